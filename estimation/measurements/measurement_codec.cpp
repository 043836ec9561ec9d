#include "estimation/measurements/measurement_codec.hpp"

namespace racer {
namespace {

constexpr double kLongestFlight = 1e7;
constexpr double kMostTurn = 1e4;
/// Metres beyond the box.
constexpr double kMostDrift = 1e3;

}  // namespace

double MeasurementCodec::getNumber(ByteReader& reader, double most) {
  const double value = reader.get<float>();
  if (std::abs(value) <= most) return value;
  reader.fail();
  return 0.0;
}

void MeasurementCodec::putWay(ByteWriter& writer, const Vec3& way) {
  for (const double metres : way) putNumber(writer, metres);
}

Vec3 MeasurementCodec::getWay(ByteReader& reader) const {
  Vec3 way;
  for (double& metres : way) metres = getNumber(reader, box_.diagonal().norm() + kMostDrift);
  return way;
}

double MeasurementCodec::getAngle(ByteReader& reader) { return getNumber(reader, kMostTurn); }

void MeasurementCodec::put(ByteWriter& writer, const Trackpoint& point) const {
  writer.putVarint(point.drone);
  putNumber(writer, point.flown);
  putPlace(writer, point.position);
}

Trackpoint MeasurementCodec::getTrackpoint(ByteReader& reader) const {
  return {reader.getBelow(team_size_), std::abs(getNumber(reader, kLongestFlight)),
          getPlace(reader)};
}

void MeasurementCodec::put(ByteWriter& writer, const Measurement& measurement) const {
  writer.putVarint(static_cast<std::uint64_t>(measurement.kind));
  put(writer, measurement.from);
  put(writer, measurement.to);
  if (measurement.isRange()) return putNumber(writer, measurement.way.x());
  putWay(writer, measurement.way);
  if (measurement.kind == Measurement::Kind::kMatch) putNumber(writer, measurement.turn);
}

Measurement MeasurementCodec::getMeasurement(ByteReader& reader) const {
  Measurement measurement = {static_cast<Measurement::Kind>(reader.getBelow(Measurement::kKinds)),
                             getTrackpoint(reader), getTrackpoint(reader)};
  if (measurement.isRange()) {
    measurement.way.x() = getNumber(reader, box_.diagonal().norm() + kMostDrift);
    return measurement;
  }
  measurement.way = getWay(reader);
  if (measurement.kind == Measurement::Kind::kMatch) measurement.turn = getAngle(reader);
  return measurement;
}

}  // namespace racer
