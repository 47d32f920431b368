#pragma once

#include "geometry/gmsh/exchange.h"

namespace amphase
{
/// Gmsh gives STEP and IGES files in millimetres, whatever unit they state. This brings them to
/// metres where the request asks for it, and warns of those that are not read at their stated size.
class CadUnits
{
public:
  explicit CadUnits(const GmshRequest &request) : request(request) {}

  /// To be called as Gmsh opens any file, which is before it scales the shapes in it.
  void prepare_for(const std::string &path);

  /// True if a file was converted, though the script turns out to scale its model as well.
  bool is_scaled_twice() const;
  std::vector<std::string> warnings() const;

private:
  struct Import
  {
    std::string unit;
    /// What a millimetre of the file became in the script's coordinates.
    double scale = 1.;
    bool has_target_unit = false;
  };

  const GmshRequest &request;
  std::map<std::string, Import> imports;
  bool has_converted = false;
  bool script_dilates = false;
};
} // namespace amphase
