#include "sim/thread_team.hpp"

#include <omp.h>

#include <algorithm>
#include <exception>
#include <vector>

namespace racer {

ThreadTeam::ThreadTeam(int threads, int most_jobs)
    : size_(std::max(1, std::min(threads > 0 ? threads : omp_get_max_threads(), most_jobs))) {}

void ThreadTeam::run(int jobs, const std::function<void(int, int)>& work) const {
  std::vector<std::exception_ptr> errors(jobs);
#pragma omp parallel for schedule(monotonic : dynamic) num_threads(size_)
  for (int job = 0; job < jobs; ++job) {
    try {
      work(job, omp_get_thread_num());
    } catch (...) {
      errors[job] = std::current_exception();
    }
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace racer
