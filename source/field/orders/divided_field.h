#pragma once

#include <amphase/discretization/field.h>

namespace amphase
{
/// A field that every rank holds whole, as one of which each owns a share.
std::shared_ptr<const Field> divided_among(const Communicator &ranks,
                                           std::shared_ptr<const Field> whole);
} // namespace amphase
