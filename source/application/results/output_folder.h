#pragma once

#include "application/parameters/case.h"
#include "application/results/result_store.h"

#include <amphase/application/application.h>

namespace amphase
{
/// Keeps other runs out of a folder while it lives.
class FolderLock
{
public:
  /// Creates the folder if need be. Throws OutputError.
  explicit FolderLock(const std::string &directory);
  ~FolderLock();
  FolderLock(const FolderLock &) = delete;
  FolderLock &operator=(const FolderLock &) = delete;

private:
  int descriptor = -1;
};

/// Throws OutputError if the case's folder could not be written, or its results would replace one
/// of its inputs. Writes nothing.
void check_output_folder(const Case &the_case);

/// Readies the folder for the case. Results of other inputs, a finished run of another build, or
/// any results on a `restart`, are moved into a subfolder. For rank 0.
void prepare_output_folder(const Case &the_case, const ResultStore &store, bool restart,
                           const MessageHandler &log);
} // namespace amphase
