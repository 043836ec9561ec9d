#pragma once

/// Elementary functions with the same bits on every processor and compiler. The C library's choose
/// their code by the processor, so no flight may use those.
namespace racer::math {

[[gnu::const]] double sin(double angle);
[[gnu::const]] double cos(double angle);
[[gnu::const]] double tan(double angle);
[[gnu::const]] double acos(double cosine);
[[gnu::const]] double atan2(double y, double x);
[[gnu::const]] double exp(double power);
[[gnu::const]] double log(double value);
[[gnu::const]] double log10(double value);
[[gnu::const]] double cbrt(double value);
[[gnu::const]] double hypot(double x, double y);

}  // namespace racer::math
