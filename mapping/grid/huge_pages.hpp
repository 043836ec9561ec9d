#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

namespace racer {

/// Reserves room for an array that fills from the front. Pages that are never written cost nothing,
/// whereas growing by copying touches each twice. After a start in small pages, which is all that a
/// small map needs, the array asks for huge ones: they save page faults and TLB misses.
template <class T>
void reserveInHugePages(std::vector<T>& values, std::size_t count) {
  values.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t bytes = count * sizeof(T);
  const std::size_t to_boundary = -reinterpret_cast<std::uintptr_t>(values.data()) % kHugePage;
  const std::size_t skipped = to_boundary < kHugePage / 4 ? to_boundary + kHugePage : to_boundary;
  if (skipped >= bytes) return;
  madvise(reinterpret_cast<char*>(values.data()) + skipped, bytes - skipped, MADV_HUGEPAGE);
#endif
}

}  // namespace racer
