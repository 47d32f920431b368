#pragma once

#include "mesh/cells.h"
#include "problem/features/features.h"
#include "problem/known_field.h"

namespace amphase
{
/// What drives a wave: boundary data, point sources and an incident wave. One operator serves all
/// loads whose models differ in nothing else.
class Load
{
public:
  /// The load of a problem's model. `bare` is the mesh without layers. Throws InputError for a
  /// source that is not in the fluid. Collective.
  Load(const Communicator &communicator, std::shared_ptr<const Problem> origin,
       const CoarseMesh &bare, const Cells &cells, double tolerance,
       Features::SmoothRegions smooth);

  /// The factor on one pattern round the axis, of a load whose model is an `outline_of` another.
  Load part(const Harmonic &harmonic) const;

  /// The same with another incident wave. `bare` is the mesh without layers. Throws InputError if
  /// the wave cannot live in the surroundings.
  Load with(std::shared_ptr<const IncidentWave> wave, const CoarseMesh &bare) const;

  /// For looking at what the elements carry alone.
  Load without_known_field() const;

  Dimension dimension() const { return origin->dimension; }
  const Model &model() const { return origin->model; }
  const Surroundings &surroundings() const { return origin->surroundings; }
  /// The condition that gives a face its data.
  BoundaryRole drive(const Cell &cell, const unsigned int face) const
  {
    return origin->role(cell, face);
  }

  /// The one whose data show where those of `drive` jump. A weak pattern's own are all round-off.
  BoundaryRole outline(const Cell &cell, const unsigned int face) const
  {
    return whole->role(cell, face);
  }

  const KnownField &known() const { return known_field; }
  /// Null where there is none. Only what the elements carry goes on into the layers.
  const KnownField *known_in(const Cell &cell) const
  {
    return known_field.is_empty() || cell.zone == Zone::layer ? nullptr : &known_field;
  }
  const Features &features() const { return *found_features; }

  /// True if it has what a mesh may miss altogether: a point source, or data that vary and are zero
  /// wherever they were sampled.
  bool must_sound() const;
  /// True if a problem has the same frequency and uniform media, and the same kind of condition on
  /// each boundary. Other media, and impedances, cannot be compared: the operator's own hold.
  bool fits(const Problem &problem) const;

private:
  std::shared_ptr<const Problem> origin;

  /// The same, unless this is a part.
  std::shared_ptr<const Problem> whole;
  KnownField known_field;
  std::shared_ptr<const Features> found_features;
};

using Loads = std::vector<std::shared_ptr<const Load>>;
} // namespace amphase
