#pragma once

// All that a deal.II program needs to solve on its own mesh.

#include <amphase/adapter/nodal_field.h>
#include <amphase/adapter/triangulation.h>
#include <amphase/base/create.h>
#include <amphase/base/error.h>
#include <amphase/base/version.h>
#include <amphase/discretization/solver.h>
