#include "scenes/readers/collada/collada_mesh.hpp"

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

/// Where x, y and z lie within an element. The order of the named <param>s counts, not their names.
std::vector<std::size_t> coordinatePlaces(const pugi::xml_node& accessor) {
  std::vector<std::size_t> places;
  std::size_t place = 0;
  for (const pugi::xml_node& param : accessor.children("param")) {
    if (*param.attribute("name").value() != '\0') places.push_back(place);
    ++place;
  }
  if (places.size() < 3) return {0, 1, 2};
  return places;
}

PointCloud positionsOf(const ColladaFile& file, const pugi::xml_node& mesh) {
  const auto input =
      mesh.child("vertices").find_child_by_attribute("input", "semantic", "POSITION");
  if (!input) throw InputError("a <mesh> has no <vertices> with a POSITION");
  const pugi::xml_node source = file.targetOf(input, "source", {"source"}, mesh);
  const pugi::xml_node accessor = source.child("technique_common").child("accessor");
  if (!accessor) throw InputError("a <source> of positions has no <accessor>");
  const std::size_t count = accessor.attribute("count").as_uint();
  if (count == 0) return {};
  const std::vector<double> numbers =
      colladaNumbers(file.targetOf(accessor, "source", {"float_array", "int_array"}, source));
  const std::vector<std::size_t> places = coordinatePlaces(accessor);
  const std::size_t offset = accessor.attribute("offset").as_uint();
  const std::size_t stride = accessor.attribute("stride").as_uint(1);
  if (stride <= places[2])
    throw InputError("an <accessor> of positions needs a stride of 3 or more");
  checkPointCount(count);
  if (offset + (count - 1) * stride + places[2] >= numbers.size()) {
    throw InputError("an <accessor> is longer than its array");
  }
  PointCloud positions(count);
  for (std::size_t index = 0; index < count; ++index) {
    const double* element = &numbers[offset + index * stride];
    positions[index] = {element[places[0]], element[places[1]], element[places[2]]};
  }
  return positions;
}

/// Each corner in a <p> has an index for each offset among the inputs.
PointCloud cornersOf(const pugi::xml_node& list, const PointCloud& positions) {
  const pugi::xml_node faces = list.parent();
  const auto vertex = faces.find_child_by_attribute("input", "semantic", "VERTEX");
  if (!vertex) throw InputError("a " + tagOf(faces) + " has no VERTEX input");
  std::size_t stride = 1;
  for (const pugi::xml_node& input : faces.children("input")) {
    stride = std::max(stride, std::size_t{input.attribute("offset").as_uint()} + 1);
  }
  const std::vector<double> indices = colladaNumbers(list);
  if (indices.size() % stride != 0) throw InputError("a <p> ends in the middle of a corner");
  PointCloud corners;
  for (std::size_t at = vertex.attribute("offset").as_uint(); at < indices.size(); at += stride) {
    const double index = indices[at];
    if (!(index >= 0 && index < static_cast<double>(positions.size())) ||
        index != std::floor(index)) {
      throw InputError("a face names a vertex that is not there");
    }
    corners.push_back(positions[static_cast<std::size_t>(index)]);
  }
  return corners;
}

/// For <triangles> and <polylist>, whose faces follow each other in one list.
void addFaceList(const pugi::xml_node& faces, const PointCloud& positions, MapContents& mesh) {
  PointCloud corners;
  for (const pugi::xml_node& list : faces.children("p")) {
    std::ranges::copy(cornersOf(list, positions), std::back_inserter(corners));
  }
  const std::vector<double> sizes = nameOf(faces) == "polylist"
                                        ? colladaNumbers(faces.child("vcount"))
                                        : std::vector<double>(corners.size() / 3, 3);
  std::span<const Vec3> rest = corners;
  std::size_t taken = 0;
  for (const double size : sizes) {
    if (!(size >= 0 && size <= static_cast<double>(rest.size()))) break;
    mesh.addFace(rest.first(static_cast<std::size_t>(size)));
    rest = rest.subspan(static_cast<std::size_t>(size));
    ++taken;
  }
  if (!rest.empty() ||
      taken < std::max<std::size_t>(sizes.size(), faces.attribute("count").as_uint())) {
    throw InputError("the <p> of a " + tagOf(faces) + " does not hold the faces that it states");
  }
}

void addStrip(const PointCloud& corners, bool is_fan, MapContents& mesh) {
  for (std::size_t at = 0; at + 2 < corners.size(); ++at) {
    Triangle triangle = {corners[is_fan ? 0 : at], corners[at + 1], corners[at + 2]};
    if (!is_fan && at % 2 == 1) std::swap(triangle[1], triangle[2]);
    mesh.addFace(triangle);
  }
}

void addFaces(const pugi::xml_node& faces, const PointCloud& positions, MapContents& mesh) {
  const std::string_view kind = nameOf(faces);
  if (faces.child("ph")) throwUnreadCollada("a polygon with a hole (<ph>)");
  if (kind == "triangles" || kind == "polylist") addFaceList(faces, positions, mesh);
  for (const pugi::xml_node& list : faces.children("p")) {
    if (kind == "polygons") mesh.addFace(cornersOf(list, positions));
    if (kind == "tristrips" || kind == "trifans") {
      addStrip(cornersOf(list, positions), kind == "trifans", mesh);
    }
  }
}

}  // namespace

MapContents readColladaMesh(const ColladaFile& file, const pugi::xml_node& geometry) {
  file.checkFrame(geometry);
  for (const char* kind : {"brep", "convex_mesh"}) {
    if (geometry.child(kind)) throwUnreadCollada("a " + tagOf(geometry.child(kind)));
  }
  MapContents mesh;
  const pugi::xml_node element = geometry.child("mesh");
  if (!element.first_child()) return mesh;
  PointCloud positions = positionsOf(file, element);
  for (const pugi::xml_node& faces : element.children()) addFaces(faces, positions, mesh);
  if (mesh.triangles.empty()) mesh.points = std::move(positions);
  return mesh;
}

}  // namespace racer
