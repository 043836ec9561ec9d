#include "scenes/readers/meshes/stl_reader.hpp"

#include "scenes/readers/meshes/stored_number.hpp"
#include "scenes/readers/meshes/vertex_words.hpp"

namespace racer {
namespace {

constexpr std::size_t kStlHeader = 84;
constexpr std::size_t kStlTriangle = 50;

std::size_t statedTriangles(std::string_view bytes) {
  return bytes.size() < kStlHeader ? 0 : storedAt<std::uint32_t>(bytes, kStlHeader - 4);
}

/// Either form may begin with "solid".
bool isTextStl(std::string_view bytes) {
  if (bytes.size() == kStlHeader + kStlTriangle * statedTriangles(bytes)) return false;
  const std::string start = decodedText(std::string(bytes.substr(0, 2 * kStlHeader)));
  if (start.find('\0') != std::string::npos) return false;
  std::string_view words = start;
  if (lowerCase(takeWord(words)).starts_with("solid")) return true;
  throw InputError("it is neither a binary STL nor a text that begins with 'solid'");
}

MapContents parseBinaryStl(std::string_view bytes) {
  const std::size_t count = statedTriangles(bytes);
  if (count > kMaxTriangles) {
    throw InputError("it states " + std::to_string(count) + " triangles, and the limit is " +
                     std::to_string(kMaxTriangles));
  }
  const std::size_t length = kStlHeader + kStlTriangle * count;
  if (length > bytes.size()) {
    throw InputError("it is truncated: the data ends before the " + std::to_string(count) +
                     " triangles that the header promises");
  }
  MapContents contents;
  contents.triangles.reserve(count);
  for (std::size_t at = kStlHeader; at < length; at += kStlTriangle) {
    const auto numbers = storedAt<std::array<float, 9>>(bytes, at + 3 * sizeof(float));
    const auto corner = [&](std::size_t first) {
      return Vec3(numbers[first], numbers[first + 1], numbers[first + 2]);
    };
    contents.addFace(Triangle{corner(0), corner(3), corner(6)});
  }
  if (bytes.size() >= length + kStlTriangle) {
    contents.remarks.doubts.push_back(std::to_string(bytes.size() - length) +
                                      " bytes follow the triangles that the header states, and are "
                                      "left out; export the file again if parts are missing");
  }
  return contents;
}

MapContents parseTextStl(std::string_view text) {
  const bool old_mac = linesEndInCarriageReturns(text);
  MapContents contents;
  std::vector<Vec3> corners;
  bool ended = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = takeLine(text, old_mac);
    std::string_view words = line;
    bool after_end = false;
    for (std::string_view word; !(word = takeWord(words)).empty(); after_end = word == "end") {
      const bool closes = after_end || word.starts_with("end");
      if (word.starts_with("solid") || word.starts_with("endsolid")) {
        ended = closes && corners.empty();
        // The name may hold any word, but a whole file may be one line too.
        const std::size_t facet = words.find("facet normal");
        if (words.find("endloop") == std::string_view::npos || facet > words.size()) break;
        words.remove_prefix(facet);
      } else if (word == "vertex") {
        corners.push_back(takeVertex(words, number, line));
        ended = false;
      } else if (!corners.empty()) {
        if (corners.size() < 3 && !text.empty()) {
          throw InputError(lineText(number, line) + " stands where a facet needs another vertex");
        }
        contents.addFace(corners);
        corners.clear();
      }
    }
  }
  if (!ended) throw InputError("it is truncated: no 'endsolid' follows its last facet");
  return contents;
}

}  // namespace

MapContents parseStl(std::string bytes) {
  if (!isTextStl(bytes)) return parseBinaryStl(bytes);
  return parseTextStl(lowerCase(decodedText(std::move(bytes))));
}

}  // namespace racer
