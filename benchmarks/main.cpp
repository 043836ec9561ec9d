// Benchmarks are named KERNEL/SCENE/SIDE.
#include <map>

#include "benchmarks/comparison.hpp"

namespace racer {
namespace {

/// Flies each mission when a benchmark first needs it.
class FlightLibrary {
 public:
  const RecordedFlight& in(const std::string& preset, SensorKind sensor) {
    const std::pair key(preset, sensor);
    if (!flights_.contains(key)) flights_.emplace(key, recordFlight(preset, sensor));
    return flights_.at(key);
  }

 private:
  std::map<std::pair<std::string, SensorKind>, RecordedFlight> flights_;
};

void registerComparison(const std::vector<Contender>& contenders, FlightLibrary& flights) {
  for (const std::string preset : {"pillar", "office", "forest"}) {
    for (const Contender& contender : contenders) {
      const auto run = [&flights, preset, contender](benchmark::State& state) {
        const RecordedFlight& flight = flights.in(preset, contender.sensor);
        contender.run(state, flight);
        state.counters["frames"] = static_cast<double>(flight.frames.size());
      };
      const std::string name = contender.kernel + '/' + preset + '/' + contender.side;
      benchmark::RegisterBenchmark(name.c_str(), run)->Unit(benchmark::kMillisecond);
    }
  }
}

}  // namespace
}  // namespace racer

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  racer::FlightLibrary flights;
  racer::registerComparison(racer::castingContenders(), flights);
  racer::registerComparison(racer::fusionContenders(), flights);
  racer::registerComparison(racer::distanceContenders(), flights);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}
