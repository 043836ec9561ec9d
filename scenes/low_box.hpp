#pragma once

#include "core/geometry.hpp"
#include "core/parameters.hpp"
#include "scenes/remarks.hpp"

namespace racer {

/// A drone keeps clear of all that it has not seen, and maps only the box. So a box that is too low
/// for that grows up and down, though not under `ground`, and `remarks` then say so. Either side
/// alone gives room enough, as the other may be solid.
Box highEnoughToFly(const Box& given, double body_radius, Remarks& remarks,
                    double ground = -kUnlimited);

}  // namespace racer
