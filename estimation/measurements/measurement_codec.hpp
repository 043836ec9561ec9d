#pragma once

#include "core/bytes.hpp"
#include "estimation/measurements/measurement.hpp"

namespace racer {

/// Writes and reads the estimator's values for one mission. A reader fails on a value that no
/// flight could give, so that none reaches the solver.
class MeasurementCodec {
 public:
  static constexpr std::size_t kMostMeasurementBytes = 56;

  MeasurementCodec(const Box& box, int team_size) : box_(box), team_size_(team_size) {}

  static void putNumber(ByteWriter& writer, double value) { writer.put(static_cast<float>(value)); }
  static double getNumber(ByteReader& reader, double most);
  static void putWay(ByteWriter& writer, const Vec3& way);
  [[nodiscard]] Vec3 getWay(ByteReader& reader) const;
  void putPlace(ByteWriter& writer, const Vec3& place) const { putWay(writer, place - box_.min()); }
  [[nodiscard]] Vec3 getPlace(ByteReader& reader) const { return box_.min() + getWay(reader); }
  /// Not wrapped.
  static double getAngle(ByteReader& reader);

  void put(ByteWriter& writer, const Trackpoint& point) const;
  [[nodiscard]] Trackpoint getTrackpoint(ByteReader& reader) const;
  void put(ByteWriter& writer, const Measurement& measurement) const;
  [[nodiscard]] Measurement getMeasurement(ByteReader& reader) const;

 private:
  Box box_;
  int team_size_;
};

}  // namespace racer
