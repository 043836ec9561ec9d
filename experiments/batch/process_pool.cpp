#include "experiments/batch/process_pool.hpp"

#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <list>
#include <system_error>
#include <thread>
#include <vector>

#include "core/input_error.hpp"
#include "experiments/report/atomic_file.hpp"

namespace racer {
namespace {

constexpr int kPollMilliseconds = 100;

/// A child's exit status, which says what the text in its pipe is.
enum ChildExit : std::uint8_t { kChildDone = 0, kChildBadInput = 100, kChildThrew, kChildCutOff };

[[noreturn]] void workAsChild(const std::function<std::string()>& work, int pipe, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(kChildCutOff);
  // Ctrl-C reaches the whole group, and the parent decides what it means.
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGTERM, SIG_DFL);
  const auto leave = [&](ChildExit status, std::string_view text) {
    _exit(writeAll(pipe, text) ? status : kChildCutOff);
  };
  try {
    leave(kChildDone, work());
  } catch (const InputError& error) {
    leave(kChildBadInput, error.what());
  } catch (const std::bad_alloc&) {
    leave(kChildThrew, "out of memory");
  } catch (const std::exception& error) {
    leave(kChildThrew, error.what());
  } catch (...) {
    leave(kChildThrew, "unknown exception");
  }
  std::abort();
}

class ChildProcess {
 public:
  ChildProcess(std::size_t job, const std::function<std::string()>& work) : job_(job) {
    std::array<int, 2> ends{};
    const pid_t parent = getpid();
    if (::pipe(ends.data()) != 0 || (id_ = fork()) < 0) {
      throw std::system_error(errno, std::generic_category(),
                              "cannot start a process; lower --jobs");
    }
    if (id_ == 0) workAsChild(work, ends[1], parent);
    close(ends[1]);
    pipe_ = ends[0];
  }
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess() {
    if (id_ > 0) {
      kill(id_, SIGKILL);
      reap();
    }
    close(pipe_);
  }

  [[nodiscard]] std::size_t job() const { return job_; }
  [[nodiscard]] int pipe() const { return pipe_; }

  /// Reads what is waiting. False once the child has closed its end.
  bool receive() {
    std::array<char, 1 << 16> chunk{};
    const ssize_t size = read(pipe_, chunk.data(), chunk.size());
    if (size > 0) text_.append(chunk.data(), size);
    return size > 0 || (size < 0 && errno == EINTR);
  }

  JobOutcome outcome() {
    using enum JobOutcome::Kind;
    const int status = reap();
    if (WIFSIGNALED(status)) {
      return {kCrashed, "ended by signal " + std::to_string(WTERMSIG(status)) + " (" +
                            strsignal(WTERMSIG(status)) + ")"};
    }
    const int code = WEXITSTATUS(status);
    if (code == kChildDone) return {kDone, text_};
    if (code == kChildBadInput) return {kBadInput, text_};
    return {kCrashed, code == kChildThrew ? text_ : "exit status " + std::to_string(code)};
  }

 private:
  int reap() {
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
    id_ = -1;
    return status;
  }

  std::size_t job_;
  pid_t id_ = -1;
  int pipe_ = -1;
  std::string text_;
};

/// Waits a moment for children to end, and takes those out of the list.
std::vector<std::pair<std::size_t, JobOutcome>> collectEnded(std::list<ChildProcess>& children) {
  std::vector<pollfd> pipes;
  pipes.reserve(children.size());
  for (const ChildProcess& child : children) pipes.push_back({child.pipe(), POLLIN, 0});
  poll(pipes.data(), pipes.size(), kPollMilliseconds);
  std::vector<std::pair<std::size_t, JobOutcome>> ended;
  auto child = children.begin();
  for (const pollfd& pipe : pipes) {
    if (pipe.revents == 0 || child->receive()) {
      ++child;
    } else {
      ended.emplace_back(child->job(), child->outcome());
      child = children.erase(child);
    }
  }
  return ended;
}

}  // namespace

bool ProcessPool::run(std::size_t jobs, const std::function<std::string(std::size_t)>& work,
                      const std::function<void(std::size_t, const JobOutcome&)>& finish) const {
  // If whoever started us ignores this signal, the children's exit statuses would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  std::list<ChildProcess> children;
  std::size_t next = 0;
  const auto fill = [&] {
    for (; next < jobs && std::ssize(children) < processes; ++next) {
      children.emplace_back(next, [&] { return work(next); });
    }
  };
  for (fill(); !children.empty();) {
    const auto ended = collectEnded(children);
    const bool going = keep_going();
    // The cores get new work before the disk is waited for.
    if (going) fill();
    for (const auto& [job, outcome] : ended) {
      // The signal that stops us may have ended the child too, which is no crash.
      if (going || outcome.kind == JobOutcome::Kind::kDone) finish(job, outcome);
    }
    if (!going) return false;
  }
  return true;
}

int usableCores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace racer
