#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

namespace racer {

/// The priority queue of the graph searches. Ties go to the lower node, on every machine.
class OpenList {
 public:
  /// The priority must not be negative: then its bits sort as its value does.
  void push(float priority, int node) {
    heap_.push_back((std::uint64_t{std::bit_cast<std::uint32_t>(priority)} << 32) |
                    static_cast<std::uint32_t>(node));
    std::ranges::push_heap(heap_, std::greater<>());
  }
  int pop() {
    std::ranges::pop_heap(heap_, std::greater<>());
    const auto node = static_cast<int>(heap_.back() & 0xFFFFFFFFU);
    heap_.pop_back();
    return node;
  }
  [[nodiscard]] bool empty() const { return heap_.empty(); }
  void clear() { heap_.clear(); }

 private:
  std::vector<std::uint64_t> heap_;
};

}  // namespace racer
