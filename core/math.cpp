#include "core/math.hpp"

#include <sleef.h>

namespace racer::math {

// SLEEF's "cinz" family gives equal bits on all platforms, and uses no fused multiply-add.
double sin(double angle) { return Sleef_cinz_sind1_u10purec(angle); }
double cos(double angle) { return Sleef_cinz_cosd1_u10purec(angle); }
double tan(double angle) { return Sleef_cinz_tand1_u10purec(angle); }
double acos(double cosine) { return Sleef_cinz_acosd1_u10purec(cosine); }
double atan2(double y, double x) { return Sleef_cinz_atan2d1_u10purec(y, x); }
double exp(double power) { return Sleef_cinz_expd1_u10purec(power); }
double log(double value) { return Sleef_cinz_logd1_u10purec(value); }
double log10(double value) { return Sleef_cinz_log10d1_u10purec(value); }
double cbrt(double value) { return Sleef_cinz_cbrtd1_u10purec(value); }
double hypot(double x, double y) { return Sleef_cinz_hypotd1_u05purec(x, y); }

}  // namespace racer::math
