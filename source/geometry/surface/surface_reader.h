#pragma once

#include "geometry/surface/faceted_surface.h"

#include <amphase/base/communicator.h>
#include <amphase/base/parameters.h>

#include <optional>

namespace amphase
{
struct SurfaceReading
{
  /// In metres, and not yet mended.
  FacetedSurface surface;
  bool states_unit = false;
  std::vector<std::string> warnings;
  /// The files that a script read.
  std::vector<std::string> inputs;
};

/// Collective. `unit` is in metres, and empty if the user has set none. Throws InputError on all
/// ranks; the caller names the file.
SurfaceReading read_surface(const Communicator &communicator, const InputFile &file,
                            std::optional<double> unit);
} // namespace amphase
