#pragma once

#include <functional>

namespace racer {

/// Shares independent jobs among OpenMP threads.
class ThreadTeam {
 public:
  /// 0 asks for all cores. The team never has more threads than `most_jobs`.
  ThreadTeam(int threads, int most_jobs);

  [[nodiscard]] int size() const { return size_; }

  /// Calls `work(job, thread)` for each job below `jobs`; a free thread takes the next one.
  /// If jobs throw, all still run, and the lowest job's exception is rethrown.
  void run(int jobs, const std::function<void(int, int)>& work) const;

 private:
  int size_;
};

}  // namespace racer
