#pragma once

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "scenes/readers/input_file.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {

using Arguments = std::vector<std::string>;

inline Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Runs the real program in a scratch folder.
class Program : public testing::Test {
 protected:
  pid_t start(Arguments arguments, const std::string& working_folder = ".") {
    const std::filesystem::path program =
        std::filesystem::canonical("/proc/self/exe").parent_path() / "../racer_sim";
    EXPECT_TRUE(std::filesystem::exists(program)) << "build the racer_sim target first";
    arguments.insert(arguments.begin(), program);
    std::vector<char*> argv;
    for (std::string& argument : arguments) argv.push_back(argument.data());
    argv.push_back(nullptr);
    const pid_t child = fork();
    if (child != 0) return child;
    dup2(creat((folder.path() / "stdout").c_str(), 0600), STDOUT_FILENO);
    dup2(creat((folder.path() / "stderr").c_str(), 0600), STDERR_FILENO);
    if (chdir((folder.path() / working_folder).c_str()) == 0) execv(argv[0], argv.data());
    _exit(127);
  }

  static int exitCodeOf(pid_t child) {
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  int run(const Arguments& arguments, const std::string& working_folder = ".") {
    return exitCodeOf(start(arguments, working_folder));
  }

  std::string file(const std::string& name) { return readInputFile(folder.path() / name, 64); }
  nlohmann::json summary(const std::string& out) {
    return nlohmann::json::parse(file(out + "/summary.json"));
  }

  void expectSameRun(const std::string& first, const std::string& second) {
    for (const char* name :
         {"/config.yaml", "/trajectories.csv", "/progress.csv", "/map.pcd", "/paths.svg"}) {
      EXPECT_TRUE(file(first + name) == file(second + name)) << name;
    }
    std::array summaries = {summary(first), summary(second)};
    for (nlohmann::json& each : summaries) each.erase("timing");
    EXPECT_EQ(summaries[0], summaries[1]);
  }

  /// A pole in a 6 x 6 x 2 m box, which two corner points mark out.
  void writeMap(const std::string& name) {
    std::string map = "FIELDS x y z\nPOINTS 22\nDATA ascii\n0 0 0\n6 6 2\n";
    for (int i = 0; i < 20; ++i) map += "3.05 3.05 " + std::to_string(0.05 + 0.1 * i) + "\n";
    folder.write(name, map);
  }

  ScratchFolder folder;
};

}  // namespace racer
