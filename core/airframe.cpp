#include "core/airframe.hpp"

#include "core/input_error.hpp"

namespace racer {

AirframeParams checkedAirframe(const AirframeParams& airframe) {
  const double hover = checked(airframe).hoverThrust();
  if (hover > airframe.min_thrust && hover < airframe.max_thrust) return airframe;
  throw InputError("an airframe of " + formatNumber(airframe.mass) + " kg hovers on " +
                   formatNumber(std::round(hover * 100.0) / 100.0) +
                   " N a rotor; set airframe.min_thrust below that and airframe.max_thrust above");
}

}  // namespace racer
