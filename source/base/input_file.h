#pragma once

#include "base/limits.h"

#include <amphase/base/communicator.h>
#include <amphase/base/parameters.h>

#include <string>

namespace amphase
{
/// Reads a file on this rank alone. Throws InputError.
InputFile read_file(const std::string &path, std::size_t most_bytes = limits::file_bytes);

/// Collective: rank 0 reads the file and broadcasts it. Throws InputError on all ranks.
InputFile read_file(const Communicator &communicator, const std::string &path,
                    std::size_t most_bytes = limits::file_bytes);

/// `path` as written in `file`: relative to that file's folder unless it is absolute.
std::string path_beside(const std::string &file, const std::string &path);

/// A text file as UTF-8 with plain spaces, minus signs and line feeds, whichever editor saved it.
/// Throws InputError if it is not text.
std::string plain_text(const InputFile &file);
} // namespace amphase
