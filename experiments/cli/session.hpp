#pragma once

#include <cstdint>
#include <functional>
#include <iostream>
#include <stdexcept>
#include <string>

namespace racer {

enum ExitCode : std::uint8_t {
  kSuccess = 0,
  /// Also the verdict of `compare` that the new runs are worse.
  kFailure = 1,
  kBadInput = 2,
  kNotComplete = 3,
  kInterrupted = 130,
};

/// What the program lends to a subcommand.
struct Session {
  /// Logs a message for the user.
  std::function<void(const std::string&)> tell;
  /// From this call on, Ctrl-C ends `keep_going` instead of the process.
  std::function<void()> catch_interrupts;
  std::function<bool()> keep_going;
};

inline void print(const std::string& text) {
  if (!(std::cout << text << std::flush)) throw std::runtime_error("cannot write to stdout");
}

}  // namespace racer
