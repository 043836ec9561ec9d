#include "scenes/readers/mesh_source.hpp"

#include <cstring>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_contents.hpp"
#include "scenes/readers/mesh_nesting.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

/// Below this, a float is right to half a millimetre.
constexpr double kLargeNumber = 16384;
constexpr std::size_t kStlHeader = 84;
constexpr std::size_t kStlTriangle = 50;
constexpr std::size_t kGlbHeader = 20;

std::uint32_t wordAt(std::string_view bytes, std::size_t at) {
  std::uint32_t word = 0;
  std::memcpy(&word, bytes.data() + at, sizeof(word));
  return word;
}

/// Calls `visit(word, value)` for each. Whole numbers may be indices, and floats hold them exactly.
template <class Visitor>
void forEachLargeNumber(std::string_view text, Visitor visit) {
  const auto separates = [](unsigned char letter) {
    return letter <= ' ' || letter == ',' || letter == '<' || letter == '>' || letter == '[' ||
           letter == ']';
  };
  for (const char* at = text.begin(); at != text.end();) {
    const char* first = std::find_if_not(at, text.end(), separates);
    at = std::find_if(first, text.end(), separates);
    const std::string_view word(first, at);
    if (word.find('.') == std::string_view::npos) continue;
    const double value = wordAs<double>(word).value_or(0.0);
    if (std::abs(value) >= kLargeNumber && std::abs(value) < 1e12) visit(word, value);
  }
}

/// The length of a binary STL, or 0 for a text. Either may begin with "solid".
std::size_t binaryStlLength(std::string_view bytes) {
  const std::size_t count = bytes.size() < kStlHeader ? 0 : wordAt(bytes, kStlHeader - 4);
  const std::size_t length = kStlHeader + kStlTriangle * count;
  if (length != bytes.size()) {
    const std::string start = decodedText(std::string(bytes.substr(0, 2 * kStlHeader)));
    std::string_view words = start;
    const bool is_text = start.find('\0') == std::string::npos;
    if (is_text && lowerCase(takeWord(words)).starts_with("solid")) return 0;
    if (is_text) throw InputError("it is neither a binary STL nor a text that begins with 'solid'");
  }
  if (count > kMaxTriangles) {
    throw InputError("it states " + std::to_string(count) + " triangles, and the limit is " +
                     std::to_string(kMaxTriangles));
  }
  if (length > bytes.size()) {
    throw InputError("it is truncated: the data ends before the " + std::to_string(count) +
                     " triangles that the header promises");
  }
  return length;
}

/// Assimp stops at a decimal comma, or takes it for a point, depending on the format.
void checkVertexLines(std::string_view text, std::string_view keyword) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = takeLine(text);
    std::string_view words = line;
    if (takeWord(words) != keyword || line.find('\\') != std::string_view::npos) continue;
    for (int axis = 0; axis < 3; ++axis) {
      if (wordAs<double>(takeWord(words))) continue;
      throw InputError("line " + std::to_string(number) + ", " + excerpt(line) +
                       ", must have three numbers such as -1.5");
    }
  }
}

/// Assimp skips an OBJ line that is indented, and knows the words of STL in lower case only.
std::string plainLines(std::string_view text) {
  const bool old_mac = linesEndInCarriageReturns(text);
  std::string plain;
  plain.reserve(text.size() + 1);
  while (!text.empty()) {
    std::string_view words = takeLine(text, old_mac);
    const std::size_t start = plain.size();
    for (std::string_view word; !(word = takeWord(words)).empty() && !word.starts_with('#');) {
      plain.append(plain.size() > start ? " " : "").append(word);
    }
    plain += '\n';
  }
  return lowerCase(plain);
}

}  // namespace

MeshSource::MeshSource(std::string bytes, std::string_view extension) {
  if (extension == ".glb") {
    splitGlb(std::move(bytes));
    return;
  }
  if (const std::size_t length = extension == ".stl" ? binaryStlLength(bytes) : 0; length > 0) {
    binary_ = std::move(bytes);
    binary_.resize(length);
    return;
  }
  text_ = decodedText(std::move(bytes));
  if (extension == ".dae") checkColladaNesting(text_);
  if (extension == ".gltf") checkJsonNesting(text_);
  if (extension != ".stl" && extension != ".obj") return;
  text_ = plainLines(text_);
  if (extension == ".stl" && text_.find("endsolid", text_.rfind("facet") + 1) == text_.npos) {
    throw InputError("it is truncated: no 'endsolid' follows its last facet");
  }
  checkVertexLines(text_, extension == ".stl" ? "vertex" : "v");
}

void MeshSource::splitGlb(std::string bytes) {
  if (bytes.size() < kGlbHeader || !bytes.starts_with("glTF") || wordAt(bytes, 4) != 2) {
    throw InputError("it does not begin as binary glTF 2 does");
  }
  const std::size_t json_length = wordAt(bytes, 12);
  if (bytes.size() < std::max<std::size_t>(wordAt(bytes, 8), kGlbHeader + json_length)) {
    throw InputError("it is truncated: it is shorter than its header states");
  }
  glb_ = true;
  text_ = bytes.substr(kGlbHeader, json_length);
  checkJsonNesting(text_);
  binary_ = std::move(bytes.erase(0, kGlbHeader + json_length));
}

bool MeshSource::hasLargeNumbers() const {
  bool found = false;
  forEachLargeNumber(text_, [&](std::string_view, double) { found = true; });
  return found;
}

std::string MeshSource::withLargeNumbers(const std::function<double(double)>& replace) const {
  std::string text;
  const char* copied = text_.data();
  forEachLargeNumber(text_, [&](std::string_view word, double value) {
    text.append(copied, word.data()).append(std::to_string(replace(value)));
    copied = word.data() + word.size();
  });
  return assembled(text.append(copied, text_.data() + text_.size()));
}

std::string MeshSource::assembled(std::string text) const {
  if (!glb_) return text.append(binary_);
  text.append((4 - text.size() % 4) % 4, ' ');
  const std::array<std::uint32_t, 3> header = {
      2, static_cast<std::uint32_t>(kGlbHeader + text.size() + binary_.size()),
      static_cast<std::uint32_t>(text.size())};
  return std::string("glTF")
      .append(reinterpret_cast<const char*>(header.data()), sizeof(header))
      .append("JSON")
      .append(text)
      .append(binary_);
}

}  // namespace racer
