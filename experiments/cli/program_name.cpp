#include "experiments/cli/program_name.hpp"

#include <cerrno>

#include "agents/methods.hpp"

namespace racer {

std::string programName() {
  return hasAddedMethods() ? program_invocation_short_name : "racer_sim";
}

std::string withProgramName(std::string text) {
  constexpr std::string_view kOurs = "racer_sim ";
  const std::string name = programName() + ' ';
  for (auto at = text.find(kOurs); at != text.npos; at = text.find(kOurs, at + name.size())) {
    text.replace(at, kOurs.size(), name);
  }
  return text;
}

}  // namespace racer
