#pragma once

#include <string>

namespace racer {

/// Every declared parameter with its default, unit, range and meaning, as docs/parameters.md.
std::string parameterReference();

}  // namespace racer
