#pragma once

#include <spdlog/fmt/fmt.h>

// fmt 11 moved fmt::join to a header that the oldest spdlog we take does not have.
#if FMT_VERSION >= 110000
#include <spdlog/fmt/ranges.h>
#endif
