#include "core/random.hpp"

namespace racer {

Random::Random(std::uint64_t seed, std::string_view purpose, std::uint64_t index) : state_(seed) {
  for (const char letter : purpose) state_ = next() ^ static_cast<unsigned char>(letter);
  state_ = next() ^ index;
  state_ = next();
}

}  // namespace racer
