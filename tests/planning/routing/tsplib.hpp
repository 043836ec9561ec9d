#pragma once

#include <cmath>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "planning/routing/routing_problem.hpp"

namespace racer::tsplib {

/// Reads the number after a keyword, whether or not the colon stands apart.
inline int readValue(std::istream& in) {
  if ((in >> std::ws).peek() == ':') in.get();
  int value = 0;
  in >> value;
  return value;
}

inline void readCoordinates(std::istream& in, CostMatrix& costs) {
  std::vector<double> x(costs.size());
  std::vector<double> y(costs.size());
  for (int node = 0, label = 0; node < costs.size(); ++node) in >> label >> x[node] >> y[node];
  for (int a = 0; a < costs.size(); ++a) {
    for (int b = 0; b < costs.size(); ++b) {
      costs(a, b) = std::llround(std::hypot(x[a] - x[b], y[a] - y[b]));
    }
  }
}

inline void readMatrix(std::istream& in, CostMatrix& costs) {
  for (int a = 0; a < costs.size(); ++a) {
    for (int b = 0; b < costs.size(); ++b) in >> costs(a, b);
  }
}

/// Reads an EUC_2D or FULL_MATRIX file as exactly `vehicles` closed routes from its first node.
inline RoutingProblem read(const std::filesystem::path& file, int vehicles) {
  RoutingProblem problem;
  problem.vehicles.assign(vehicles, {0, 0});
  problem.use_every_vehicle = true;
  std::ifstream in(file);
  for (std::string word; in >> word;) {
    if (word.starts_with("DIMENSION")) problem.costs = CostMatrix(readValue(in));
    if (word.starts_with("CAPACITY")) problem.capacity = readValue(in);
    if (word == "NODE_COORD_SECTION") readCoordinates(in, problem.costs);
    if (word == "EDGE_WEIGHT_SECTION") readMatrix(in, problem.costs);
    if (word == "DEMAND_SECTION") {
      problem.demands.resize(problem.costs.size());
      for (std::int64_t& demand : problem.demands) in >> word >> demand;
    }
  }
  if (!in.eof()) throw std::runtime_error("cannot read " + file.string());
  return problem;
}

}  // namespace racer::tsplib
