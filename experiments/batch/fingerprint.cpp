#include "experiments/batch/fingerprint.hpp"

#include <dlfcn.h>
#include <link.h>
#include <spdlog/fmt/fmt.h>

#include <array>
#include <fstream>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// FNV-1a.
class Fingerprint {
 public:
  void add(std::string_view bytes) {
    for (const unsigned char byte : bytes) state_ = (state_ ^ byte) * 0x100000001B3ULL;
  }
  [[nodiscard]] std::string text() const { return fmt::format("{:016x}", state_); }

 private:
  std::uint64_t state_ = 0xCBF29CE484222325ULL;
};

}  // namespace

std::string fingerprintOf(std::string_view bytes) {
  Fingerprint fingerprint;
  fingerprint.add(bytes);
  return fingerprint.text();
}

std::string fingerprintOfFile(const std::filesystem::path& path) {
  Fingerprint fingerprint;
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1 << 16> chunk{};
  while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
    fingerprint.add({chunk.data(), static_cast<std::size_t>(file.gcount())});
  }
  if (!file.eof()) throw InputError("cannot read " + inQuotes(path.string()) + "; check the path");
  return fingerprint.text();
}

std::string fingerprintOfProgram() {
  std::string program = fingerprintOfFile("/proc/self/exe");
  Dl_info symbol{};
  link_map* holder = nullptr;
  dladdr1(reinterpret_cast<void*>(&fingerprintOfProgram), &symbol,
          reinterpret_cast<void**>(&holder), RTLD_DL_LINKMAP);
  // The loader gives the program itself no name.
  if (holder == nullptr || *holder->l_name == '\0') return program;
  return fingerprintOf(program + fingerprintOfFile(holder->l_name));
}

}  // namespace racer
