#pragma once

#include <array>

#include "estimation/estimator_params.hpp"

namespace racer {

enum class Localisation : std::uint8_t { kExact, kOdometry, kSwarm };
inline constexpr std::array<std::string_view, 3> kLocalisationNames = {"exact", "odometry",
                                                                       "swarm"};

/// How a drone flies on a pose that it knows to be wrong. An exact one reads none of it.
struct LocalisationParams {
  Localisation mode = Localisation::kExact;
  double submap_length = 1.5;
  double margin = 0.05;
  double stale_margin = 0.4;
  double most_doubt = 0.25;
  double unseen_share = 0.5;
  double teammate_sigmas = 2.0;
  double most_teammate_margin = 0.4;
  double image_spacing = 2.0;
  int image_size = 30'000;
  double attempt_rate = 0.3;
  EstimatorParams estimator;

  void declare(ParameterList& list) {
    list.add("localisation.mode", mode, kLocalisationNames,
             "What the drones make of their odometry; --localisation also sets the world's noise");
    list.add("localisation.submap_length", submap_length, "m", {0.5, 20},
             "Flight for each submap; up to three times that for a sensor that sees further");
    list.add("localisation.margin", margin, "m", {0, 0.3},
             "Added to each clearance, for the drift since an obstacle was seen");
    list.add("localisation.stale_margin", stale_margin, "m", {0, 0.5},
             "Further room that a drone keeps where its own sensor has not looked lately");
    list.add("localisation.most_doubt", most_doubt, "m", {0.05, 1000},
             "A drone flies by sight where its map may be off by a larger standard deviation");
    list.add("localisation.unseen_share", unseen_share, "", {0, 1},
             "Of what may stay unseen, the share that a drone allows; drift hides the rest");
    list.add("localisation.teammate_sigmas", teammate_sigmas, "", {0, 10},
             "The separation grows by so many standard deviations of a teammate's place");
    list.add("localisation.most_teammate_margin", most_teammate_margin, "m", {0, 3},
             "But by no more than this");
    list.add("localisation.image_spacing", image_spacing, "m", {0.5, 100},
             "Flight between two keyframes whose images are kept for place recognition");
    list.add("localisation.image_size", image_size, "B", {1, 1e6},
             "Of the descriptors of such an image, on the radio");
    list.add("localisation.attempt_rate", attempt_rate, "1/s", {0, 10},
             "The most attempts at place recognition");
    list.group("estimator", estimator);
  }

  [[nodiscard]] bool isExact() const { return mode == Localisation::kExact; }
};

}  // namespace racer
