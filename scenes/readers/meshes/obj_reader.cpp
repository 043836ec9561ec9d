#include "scenes/readers/meshes/obj_reader.hpp"

#include "scenes/readers/meshes/vertex_words.hpp"

namespace racer {
namespace {

constexpr auto kCurvedSurfaces = std::to_array<std::string_view>({"surf", "bsp", "bzp", "cdp"});
/// Shading, grouping, and shapes without an area.
constexpr auto kWithoutSurface = std::to_array<std::string_view>(
    {"vn",         "vt",        "vp",     "g",      "o",     "s",    "usemtl",   "mtllib",
     "l",          "p",         "mg",     "cstype", "deg",   "bmat", "step",     "curv",
     "curv2",      "parm",      "trim",   "hole",   "scrv",  "sp",   "end",      "con",
     "bevel",      "lod",       "cdc",    "ctech",  "stech", "res",  "c_interp", "d_interp",
     "shadow_obj", "trace_obj", "usemap", "maplib"});

bool isOneOf(std::string_view word, std::span<const std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string_view withoutComment(std::string_view line) {
  for (std::string_view words = line; !words.empty();) {
    const std::string_view word = takeWord(words);
    if (word.starts_with('#')) return {line.data(), word.data()};
  }
  return line;
}

class ObjFile {
 public:
  void read(std::size_t number, std::string_view line) {
    std::string_view words = line;
    const std::string keyword = lowerCase(takeWord(words));
    if (keyword == "v") {
      // A weight or a colour may follow, and neither moves the vertex.
      vertices_.push_back(takeVertex(words, number, line));
      checkPointCount(vertices_.size());
    } else if (keyword == "f" || keyword == "fo") {
      readFace(words, number, line);
    } else if (isOneOf(keyword, kCurvedSurfaces)) {
      throw InputError(lineText(number, line) +
                       " is a free-form surface, which this version reads only as polygons");
    } else if (keyword == "call") {
      throw InputError(lineText(number, line) + " calls another file, which must be pasted in");
    } else if (!keyword.empty() && !isOneOf(keyword, kWithoutSurface) && strange_lines_++ == 0) {
      first_strange_line_ = lineText(number, line);
    }
  }

  MapContents contents() && {
    MapContents contents;
    std::vector<Vec3> corners;
    std::size_t at = 0;
    for (const auto& [end, line] : faces_) {
      for (corners.clear(); at < end; ++at) {
        if (corners_[at] >= vertices_.size()) {
          throw InputError("the face on line " + std::to_string(line) +
                           " names a vertex that is not there");
        }
        corners.push_back(vertices_[corners_[at]]);
      }
      contents.addFace(corners);
    }
    if (contents.triangles.empty()) {
      std::erase_if(vertices_, [](const Vec3& vertex) { return !vertex.allFinite(); });
      contents.points = std::move(vertices_);
    }
    if (strange_lines_ > 0) {
      contents.remarks.doubts.push_back(first_strange_line_ + " is not OBJ; such lines, " +
                                        std::to_string(strange_lines_) + " in all, are left out");
    }
    return contents;
  }

 private:
  struct Face {
    std::size_t end_of_corners = 0;
    std::size_t line = 0;
  };

  void readFace(std::string_view words, std::size_t number, std::string_view line) {
    for (std::string_view word; !(word = takeWord(words)).empty();) {
      const std::int32_t index = wordAs<std::int32_t>(word.substr(0, word.find('/'))).value_or(0);
      if (index == 0) {
        throw InputError(lineText(number, line) + " must number its vertices from 1, or from -1");
      }
      corners_.push_back(index > 0 ? index - 1 : std::ssize(vertices_) + index);
    }
    faces_.push_back({corners_.size(), number});
    checkTriangleCount(faces_.size());
  }

  PointCloud vertices_;
  /// A face may come before its vertices.
  std::vector<std::uint32_t> corners_;
  std::vector<Face> faces_;
  std::size_t strange_lines_ = 0;
  std::string first_strange_line_;
};

}  // namespace

MapContents parseObj(std::string_view text) {
  const bool old_mac = linesEndInCarriageReturns(text);
  ObjFile file;
  std::string joined;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = takeLine(text, old_mac);
    if (line.find('#') != std::string_view::npos) line = withoutComment(line);
    line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
    if (line.ends_with('\\') && !text.empty()) {
      joined.append(line).back() = ' ';
      continue;
    }
    file.read(number, joined.empty() ? line : joined.append(line));
    joined.clear();
  }
  return std::move(file).contents();
}

}  // namespace racer
