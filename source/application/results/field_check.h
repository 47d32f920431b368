#pragma once

#include <amphase/postprocess/postprocessor.h>

#include <filesystem>
#include <string>

namespace amphase
{
/// The attachments of a result that name a file in the output folder.
inline constexpr std::array file_attachments{"field file", "grid file", "ray file"};

/// That file and its pieces, relative to the folder.
std::vector<std::filesystem::path> files_of(const std::filesystem::path &directory,
                                            const std::filesystem::path &name);

/// The first of a result's VTK files, or of their pieces, that is missing from `directory` or cut
/// short. Empty if all are whole.
std::string find_broken_file(const std::string &directory, const FrequencyResult &result);
} // namespace amphase
