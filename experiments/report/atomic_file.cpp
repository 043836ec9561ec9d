#include "experiments/report/atomic_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// Processes on several hosts may share the folder.
std::string draftNameOf(const std::filesystem::path& path) {
  std::array<char, 65> host{};
  gethostname(host.data(), host.size() - 1);
  return path.string() + '.' + host.data() + '-' + std::to_string(getpid()) + ".part";
}

std::error_code lastError() { return {errno, std::generic_category()}; }

std::error_code writeToDisk(const std::string& name, std::string_view bytes) {
  const int file = open(name.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) return lastError();
  std::error_code error;
  if (!writeAll(file, bytes) || fsync(file) != 0) error = lastError();
  if (close(file) != 0 && !error) error = lastError();
  return error;
}

}  // namespace

void writeAtomically(const std::filesystem::path& path, std::string_view bytes) {
  const std::string draft = draftNameOf(path);
  std::error_code error;
  std::filesystem::create_directories(path.parent_path(), error);
  if (!error) error = writeToDisk(draft, bytes);
  if (!error) std::filesystem::rename(draft, path, error);
  if (!error) return;
  unlink(draft.c_str());
  throw std::runtime_error("cannot write " + inQuotes(path.string()) + " (" + error.message() +
                           "); make room or fix that, and the same command resumes");
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

}  // namespace racer
