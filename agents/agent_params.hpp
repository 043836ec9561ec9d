#pragma once

#include "agents/comms/map_sharing.hpp"
#include "agents/control/controller.hpp"
#include "agents/policies/tours/tour_policy.hpp"
#include "coordination/coordination_params.hpp"

namespace racer {

struct AgentParams {
  Limits limits;
  AirframeParams airframe;
  ControllerParams controller;
  CameraParams camera;
  MapParams map;
  SharingParams sharing;
  FrontierParams frontiers;
  PathParams paths;
  RoutingParams routing;
  CoordinationParams coordination;
  TourParams tour;
  ReplanParams replan;
  PilotParams pilot;
  PlusParams plus;

  void declare(ParameterList& list) {
    list.group("limits", limits);
    list.group("airframe", airframe);
    list.group("controller", controller);
    list.group("camera", camera);
    list.group("map", map);
    list.group("sharing", sharing);
    list.group("frontiers", frontiers);
    list.group("paths", paths);
    list.group("routing", routing);
    coordination.declare(list);
    tour.declare(list);
    list.group("replan", replan);
    pilot.declare(list);
    list.group("plus", plus);
  }
};

}  // namespace racer
