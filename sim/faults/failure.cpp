#include "sim/faults/failure.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "core/parameters.hpp"

namespace racer {
namespace {

constexpr Range kFailingDrones = {0, 1e6};
constexpr Range kFailureTimes = {0, 1e6};

FailureKind failureKindNamed(std::string_view name) {
  const auto* found = std::ranges::find(kFailureKindNames, lowerCase(name));
  if (found == kFailureKindNames.end()) {
    throw InputError("unknown kind of failure '" + std::string(name) +
                     "'; write dead, frozen or mute");
  }
  return static_cast<FailureKind>(found - kFailureKindNames.begin());
}

}  // namespace

Failure parseFailure(std::string_view text) {
  const std::size_t at = text.find('@');
  if (at == std::string_view::npos) {
    throw InputError("fail must be DRONE@TIME[:KIND], such as 1@20:frozen, not '" +
                     std::string(text) + "'");
  }
  const std::string_view rest = text.substr(at + 1);
  const std::size_t colon = rest.find(':');
  Failure failure;
  Parameter{"the drone of fail", &failure.drone, "", kFailingDrones, ""}.assign(text.substr(0, at));
  Parameter{"the time of fail", &failure.time, "s", kFailureTimes, ""}.assign(
      rest.substr(0, colon));
  if (colon != std::string_view::npos) failure.kind = failureKindNamed(rest.substr(colon + 1));
  return failure;
}

std::string failureText(const Failure& failure) {
  return std::to_string(failure.drone) + '@' + formatNumber(failure.time) + ':' +
         std::string(nameOf(failure.kind));
}

void checkFailures(std::span<const Failure> failures, int drones) {
  for (const Failure& failure : failures) {
    if (failure.drone >= 0 && failure.drone < drones) continue;
    throw InputError("fail " + failureText(failure) +
                     " names a drone that the team lacks; drones "
                     "count from 0, so choose at most " +
                     std::to_string(drones - 1) + " or raise --drones");
  }
}

}  // namespace racer
