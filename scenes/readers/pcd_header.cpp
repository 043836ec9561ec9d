#include "scenes/readers/pcd_header.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>
#include <sstream>
#include <vector>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_contents.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

constexpr std::size_t kMaxCount = 100'000;
constexpr std::size_t kMaxLineLength = 10'000;

/// The words after each keyword, all in lower case.
using Entries = std::map<std::string, std::vector<std::string>>;

Entries takeEntries(std::string_view& bytes, std::size_t& lines) {
  const std::vector<std::string> keywords = {"version", "fields", "size",      "type",   "count",
                                             "width",   "height", "viewpoint", "points", "data"};
  const bool old_mac = linesEndInCarriageReturns(bytes);
  Entries entries;
  while (!entries.contains("data")) {
    if (bytes.empty()) throw InputError("it ends before the DATA line of a PCD header");
    const std::string_view line = takeLine(bytes, old_mac);
    ++lines;
    std::istringstream words(lowerCase(line.substr(0, kMaxLineLength)));
    std::string keyword;
    if (!(words >> keyword) || keyword.starts_with('#')) continue;
    if (keyword == "columns") keyword = "fields";
    if (std::ranges::find(keywords, keyword) == keywords.end()) {
      throw InputError("line " + std::to_string(lines) + ", " + excerpt(line) +
                       ", is not part of a PCD header");
    }
    std::vector<std::string>& values = entries[keyword] = {};
    for (std::string word; words >> word && !word.starts_with('#');) values.push_back(word);
  }
  return entries;
}

std::size_t wholeNumber(const std::string& word, const std::string& keyword, std::size_t max) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || value > max) {
    throw InputError(keyword + " must be a whole number up to " + std::to_string(max) + ", not " +
                     excerpt(word));
  }
  return value;
}

/// The entry's `count` words. Old files leave entries out, and then each word is `usual`.
std::vector<std::string> wordsOf(const Entries& entries, const std::string& keyword,
                                 std::size_t count, const std::string& usual) {
  const auto entry = entries.find(lowerCase(keyword));
  if (entry == entries.end()) return {count, usual};
  if (entry->second.size() != count) {
    throw InputError(keyword + " has " + std::to_string(entry->second.size()) +
                     " values but needs " + std::to_string(count));
  }
  return entry->second;
}

std::size_t pointCount(const Entries& entries) {
  const auto number = [&](const std::string& keyword) {
    return wholeNumber(wordsOf(entries, keyword, 1, "1")[0], keyword, kMaxPoints);
  };
  if (entries.contains("points")) return number("POINTS");
  if (!entries.contains("width")) throw InputError("its header has neither POINTS nor WIDTH");
  return wholeNumber(std::to_string(number("WIDTH") * number("HEIGHT")), "WIDTH times HEIGHT",
                     kMaxPoints);
}

PcdEncoding encodingOf(const Entries& entries) {
  const std::string word = wordsOf(entries, "DATA", 1, "")[0];
  if (word == "ascii") return PcdEncoding::kAscii;
  if (word == "binary") return PcdEncoding::kBinary;
  if (word == "binary_compressed") return PcdEncoding::kCompressed;
  throw InputError("DATA must be ascii, binary or binary_compressed, not " + excerpt(word));
}

bool isNumberType(const std::string& type, std::size_t size) {
  return type == "f" ? size == 4 || size == 8
                     : (type == "i" || type == "u") && std::has_single_bit(size);
}

void locateCoordinates(const Entries& entries, PcdHeader& header) {
  if (!entries.contains("fields")) throw InputError("its header has no FIELDS line");
  const std::vector<std::string>& names = entries.at("fields");
  const auto sizes = wordsOf(entries, "SIZE", names.size(), "4");
  const auto types = wordsOf(entries, "TYPE", names.size(), "f");
  const auto counts = wordsOf(entries, "COUNT", names.size(), "1");
  std::array<bool, 3> found{};
  for (std::size_t field = 0; field < names.size(); ++field) {
    const std::size_t size = wholeNumber(sizes[field], "SIZE", 8);
    const std::size_t count = wholeNumber(counts[field], "COUNT", kMaxCount);
    if (names[field] == "x" || names[field] == "y" || names[field] == "z") {
      if (count == 0 || !isNumberType(types[field], size)) {
        throw InputError("the SIZE, TYPE and COUNT of field " + names[field] + " are no number's");
      }
      const int axis = names[field][0] - 'x';
      header.xyz[axis] = {types[field][0], size, size * count, header.point_bytes, header.columns};
      found[axis] = true;
    }
    header.point_bytes += size * count;
    header.columns += count;
  }
  if (!found[0] || !found[1] || !found[2]) throw InputError("FIELDS must include x, y and z");
}

}  // namespace

PcdHeader takePcdHeader(std::string_view& bytes) {
  PcdHeader header;
  const Entries entries = takeEntries(bytes, header.lines);
  locateCoordinates(entries, header);
  header.points = pointCount(entries);
  header.encoding = encodingOf(entries);
  return header;
}

}  // namespace racer
