#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

namespace racer {

/// Keeps processes apart. The system releases it however its holder ends, and forked children do
/// not share it. On a file system without locks, taking it always succeeds.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& path)
      : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {}
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { close(file_); }

  void lock() const {
    while (lockf(file_, F_LOCK, 0) != 0 && errno == EINTR) continue;
  }
  [[nodiscard]] bool tryLock() const {
    return lockf(file_, F_TLOCK, 0) == 0 || (errno != EACCES && errno != EAGAIN);
  }

 private:
  int file_;
};

}  // namespace racer
