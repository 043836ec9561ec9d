#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <array>

#include "core/random.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {

inline std::string mutated(std::string bytes, Random& random) {
  constexpr auto kTokens = std::to_array<std::string_view>(
      {"-1", "0", "4294967296", "99999999", "1e308", "nan",   ".inf",     "\n", "\r", " ",
       "\t", ",", ";",          ":",        "[",     "]",     "{",        "}",  "\"", "- ",
       "? ", "#", "&a ",        "*a",       "~",     "---\n", "\xFF\xFE", "1,5"});
  for (int edits = 1 + random.below(4); edits > 0 && !bytes.empty(); --edits) {
    const int at = random.below(static_cast<int>(bytes.size()));
    const int length = 1 + random.below(12);
    const std::string_view token = kTokens[random.below(kTokens.size())];
    switch (random.below(7)) {
      case 0:
        bytes[at] = static_cast<char>(random.below(256));
        break;
      case 1:
        bytes[at] = static_cast<char>(bytes[at] ^ 1 << random.below(8));
        break;
      case 2:
        bytes.erase(at, length);
        break;
      case 3:
        bytes.insert(at, token);
        break;
      case 4:
        bytes.replace(at, bytes.find_first_of(" ,]\n", at) - at, token);
        break;
      case 5:
        bytes.insert(at, bytes.substr(random.below(static_cast<int>(bytes.size())), 3 * length));
        break;
      default:
        bytes.resize(at);
    }
  }
  return bytes;
}

/// Feeds `read` damaged copies of the samples, which it must take or refuse with InputError.
/// RACER_FUZZ_ITERATIONS sets how many.
template <class Reader>
void fuzz(const std::vector<std::string>& samples, Reader read, double least_share_refused = 0.1) {
  const char* wanted = std::getenv("RACER_FUZZ_ITERATIONS");
  const int iterations = wanted == nullptr ? 1000 : std::stoi(wanted);
  for (const std::string& sample : samples) ASSERT_EQ(refusalOf([&] { read(sample); }), "accepted");
  Random random(1, "fuzz");
  int refused = 0;
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const std::string bytes = mutated(samples[iteration % samples.size()], random);
    ASSERT_NO_THROW(refused += refusalOf([&] { read(bytes); }) == "accepted" ? 0 : 1)
        << testing::PrintToString(bytes);
  }
  EXPECT_GE(refused, least_share_refused * iterations);
}

/// While it lives, the process may grow by 128 MiB at most. AddressSanitizer maps far more than
/// it uses, so under it there is no cap.
class MemoryCap {
 public:
  MemoryCap() {
    getrlimit(RLIMIT_AS, &before_);
#ifndef __SANITIZE_ADDRESS__
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlimit cap = {pages * getpagesize() + (rlim_t{128} << 20), before_.rlim_max};
    EXPECT_EQ(setrlimit(RLIMIT_AS, &cap), 0);
#endif
  }
  MemoryCap(const MemoryCap&) = delete;
  MemoryCap& operator=(const MemoryCap&) = delete;
  ~MemoryCap() { setrlimit(RLIMIT_AS, &before_); }

 private:
  rlimit before_{};
};

}  // namespace racer
