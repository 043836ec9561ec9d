#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace racer {

/// Calls `check()` once for each Highway target that this machine runs, the scalar one included.
template <class Check>
void forEachHighwayTarget(Check&& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace racer
