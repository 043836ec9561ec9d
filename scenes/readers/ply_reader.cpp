#include "scenes/readers/ply_reader.hpp"

#include <bit>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

struct PlyType {
  std::string_view name;
  std::string_view sized_name;
  std::size_t size = 0;
};

constexpr auto kPlyTypes = std::to_array<PlyType>({{"char", "int8", 1},
                                                   {"uchar", "uint8", 1},
                                                   {"short", "int16", 2},
                                                   {"ushort", "uint16", 2},
                                                   {"int", "int32", 4},
                                                   {"uint", "uint32", 4},
                                                   {"int64", "int64", 8},
                                                   {"uint64", "uint64", 8},
                                                   {"float", "float32", 4},
                                                   {"double", "float64", 8}});

struct PlyProperty {
  std::string name;
  PlyType type;
  /// For a list.
  std::optional<PlyType> length_type;
};

struct PlyElement {
  std::string name;
  std::size_t count = 0;
  std::vector<PlyProperty> properties{};

  [[nodiscard]] std::size_t indexOf(std::string_view property) const {
    return std::ranges::find(properties, property, &PlyProperty::name) - properties.begin();
  }
};

struct PlyHeader {
  std::string format;
  std::vector<PlyElement> elements;
};

PlyType plyTypeOf(std::string_view word) {
  for (const PlyType& type : kPlyTypes) {
    if (word == type.name || word == type.sized_name) return type;
  }
  throw InputError(excerpt(word) + " is not a PLY number type");
}

PlyProperty plyPropertyOf(std::string_view words) {
  PlyProperty property;
  std::string_view type = takeWord(words);
  if (type == "list") {
    property.length_type = plyTypeOf(takeWord(words));
    type = takeWord(words);
  }
  property.type = plyTypeOf(type);
  property.name = takeWord(words);
  return property;
}

PlyElement plyElementOf(std::string_view words) {
  const std::string name(takeWord(words));
  const std::optional<std::size_t> count = wordAs<std::size_t>(takeWord(words));
  const std::size_t limit = name == "face" ? kMaxTriangles : kMaxPoints;
  if (!count || *count > limit) {
    throw InputError("the count of element " + excerpt(name) + " must be a whole number up to " +
                     std::to_string(limit));
  }
  return {name, *count};
}

PlyHeader takePlyHeader(std::string_view& bytes) {
  constexpr std::size_t kMaxHeaderLines = 10'000;
  const bool old_mac = linesEndInCarriageReturns(bytes);
  if (lowerCase(takeWord(bytes).substr(0, 4)) != "ply") {
    throw InputError("it does not begin with the word 'ply'");
  }
  PlyHeader header;
  for (std::size_t lines = 0; !bytes.empty() && lines < kMaxHeaderLines; ++lines) {
    const std::string line = lowerCase(takeLine(bytes, old_mac).substr(0, 1000));
    std::string_view words = line;
    const std::string_view keyword = takeWord(words);
    if (keyword == "end_header") return header;
    if (keyword == "format") {
      header.format = takeWord(words);
    } else if (keyword == "element") {
      header.elements.push_back(plyElementOf(words));
    } else if (keyword == "property" && !header.elements.empty()) {
      header.elements.back().properties.push_back(plyPropertyOf(words));
    }
  }
  throw InputError("its header has no end_header line");
}

/// The numbers after the header, one at a time.
class PlyBody {
 public:
  PlyBody(std::string_view bytes, const std::string& format)
      : rest_(bytes), ascii_(format == "ascii"), big_endian_(format == "binary_big_endian") {
    if (ascii_ || big_endian_ || format == "binary_little_endian") return;
    throw InputError("its format must be ascii, binary_little_endian or binary_big_endian, not " +
                     excerpt(format));
  }

  /// Guards an allocation: every number takes at least a byte.
  void expect(std::size_t numbers) const {
    if (numbers <= rest_.size()) return;
    throw InputError("it is truncated: the data ends before all that the header promises");
  }

  void expectEnd() {
    if (!ascii_ || takeWord(rest_).empty()) return;
    throw InputError("it has more numbers than its header states");
  }

  /// Puts each property's numbers into its place in `row`.
  void takeRow(const PlyElement& element, std::vector<std::vector<double>>& row) {
    row.resize(element.properties.size());
    for (std::size_t index = 0; index < row.size(); ++index) {
      const PlyProperty& property = element.properties[index];
      const double length = property.length_type ? take(*property.length_type) : 1;
      if (!(length >= 0 && length <= kMaxPoints)) throw InputError("a list has no valid length");
      expect(static_cast<std::size_t>(length));
      row[index].resize(static_cast<std::size_t>(length));
      for (double& value : row[index]) value = take(property.type);
    }
  }

 private:
  double take(const PlyType& type) { return ascii_ ? takeText() : takeBinary(type); }

  double takeText() {
    const std::string_view word = takeWord(rest_);
    if (word.empty()) expect(1);
    if (const std::optional<double> value = wordAs<double>(word)) return *value;
    throw InputError(excerpt(word) + " is not a number such as -1.5");
  }

  double takeBinary(const PlyType& type) {
    expect(type.size);
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < type.size; ++i) {
      bits = bits << 8 | static_cast<unsigned char>(rest_[big_endian_ ? i : type.size - 1 - i]);
    }
    rest_.remove_prefix(type.size);
    if (type.name == "float") return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    if (type.name == "double") return std::bit_cast<double>(bits);
    if (type.name.starts_with('u')) return static_cast<double>(bits);
    const std::size_t unused = 64 - 8 * type.size;
    return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
  }

  std::string_view rest_;
  bool ascii_;
  bool big_endian_;
};

PointCloud takeVertices(PlyBody& body, const PlyElement& element) {
  const std::array xyz = {element.indexOf("x"), element.indexOf("y"), element.indexOf("z")};
  for (const std::size_t index : xyz) {
    if (index < element.properties.size() && !element.properties[index].length_type) continue;
    throw InputError("its vertices must have the properties x, y and z");
  }
  PointCloud vertices(element.count);
  std::vector<std::vector<double>> row;
  for (Vec3& vertex : vertices) {
    body.takeRow(element, row);
    vertex = {row[xyz[0]][0], row[xyz[1]][0], row[xyz[2]][0]};
  }
  return vertices;
}

/// The vertex indices of each face in turn, and -1 after it. Faces may come before the vertices.
void takeFaces(PlyBody& body, const PlyElement& element, std::vector<int>& indices) {
  const std::size_t list =
      std::min(element.indexOf("vertex_indices"), element.indexOf("vertex_index"));
  if (list == element.properties.size()) throw InputError("its faces have no vertex_indices");
  std::vector<std::vector<double>> row;
  for (std::size_t face = 0; face < element.count; ++face) {
    body.takeRow(element, row);
    for (const double index : row[list]) {
      indices.push_back(static_cast<int>(index >= 0 && index < kMaxPoints ? index : kMaxPoints));
    }
    indices.push_back(-1);
  }
}

MapContents plyContents(PointCloud vertices, std::span<const int> indices) {
  MapContents contents;
  std::vector<Vec3> corners;
  for (const int index : indices) {
    if (index >= std::ssize(vertices)) throw InputError("a face names a vertex that is not there");
    if (index >= 0) {
      corners.push_back(vertices[index]);
      continue;
    }
    contents.addFace(corners);
    corners.clear();
  }
  if (!contents.triangles.empty()) return contents;
  std::erase_if(vertices, [](const Vec3& vertex) { return !vertex.allFinite(); });
  return {std::move(vertices)};
}

}  // namespace

MapContents parsePly(std::string_view bytes) {
  const PlyHeader header = takePlyHeader(bytes);
  PlyBody body(bytes, header.format);
  PointCloud vertices;
  std::vector<int> indices;
  std::vector<std::vector<double>> unused;
  for (const PlyElement& element : header.elements) {
    if (element.count == 0) continue;
    body.expect(element.count * element.properties.size());
    if (element.name == "vertex") {
      vertices = takeVertices(body, element);
    } else if (element.name == "face") {
      takeFaces(body, element, indices);
    } else if (element.name == "tristrips") {
      throw InputError("it holds triangle strips, not faces");
    } else if (!element.properties.empty()) {
      for (std::size_t row = 0; row < element.count; ++row) body.takeRow(element, unused);
    }
  }
  body.expectEnd();
  return plyContents(std::move(vertices), indices);
}

}  // namespace racer
