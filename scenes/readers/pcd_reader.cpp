#include "scenes/readers/pcd_reader.hpp"

#include <lzf.h>
#include <sys/mman.h>

#include <array>
#include <charconv>
#include <cstring>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/mapped_file.hpp"
#include "scenes/readers/pcd_header.hpp"

namespace racer {
namespace {

/// Three bytes of LZF give at most 264.
constexpr std::size_t kMaxLzfRatio = 88;

[[noreturn]] void throwTruncated(const PcdHeader& header) {
  throw InputError("it is truncated: the data ends before the " + std::to_string(header.points) +
                   " points that the header promises");
}

/// In small pages, the faults on a large cloud take as long as parsing it.
PointCloud cloudWithRoomFor(std::size_t points) {
  constexpr std::size_t kPage = 4096;
  constexpr std::size_t kPointsPerHugePage = (2 << 20) / sizeof(Vec3);
  const bool large = points > kPointsPerHugePage / 2;
  PointCloud cloud;
  cloud.reserve(large ? points + kPointsPerHugePage : points);  // so that the last page is whole
#ifdef MADV_HUGEPAGE
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(cloud.data()) % kPage;
  char* const start = reinterpret_cast<char*>(cloud.data()) - into_page;
  if (large) madvise(start, cloud.capacity() * sizeof(Vec3), MADV_HUGEPAGE);
#endif
  return cloud;
}

/// Any other file needs `readInputFile`, to decode it or to say what is wrong.
bool readableInPlace(std::string_view bytes) {
  return bytes.size() <= kMaxMapMebibytes << 20 &&
         (bytes.starts_with("# .PCD") || bytes.starts_with("VERSION"));
}

bool isBlank(char letter) { return letter == ' ' || letter == '\t'; }
bool endsLine(char letter) { return letter == '\n' || letter == '\r'; }

/// As std::from_chars, but quicker for a short number without an exponent. Its digits and its power
/// of ten are then both exact doubles, so their quotient is rounded correctly.
std::from_chars_result parseNumber(const char* first, const char* end, double& value) {
  static constexpr std::array kPowersOfTen = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                              1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const bool negative = first != end && *first == '-';
  const char* at = first + static_cast<int>(negative);
  std::uint64_t digits = 0;
  const auto take_digits = [&] {
    const char* const start = at;
    for (; at != end && *at >= '0' && *at <= '9'; ++at) digits = 10 * digits + (*at - '0');
    return at - start;
  };
  const std::ptrdiff_t whole = take_digits();
  std::ptrdiff_t decimals = 0;
  if (at != end && *at == '.') {
    ++at;
    decimals = take_digits();
  }
  if (whole == 0 || whole + decimals >= std::ssize(kPowersOfTen) ||
      (at != end && (*at == 'e' || *at == 'E'))) {
    return std::from_chars(first, end, value);
  }
  const double size = static_cast<double>(digits) / kPowersOfTen[decimals];
  value = negative ? -size : size;
  return {at, std::errc()};
}

/// Reads the body of an ASCII file, a point a line.
class TextRows {
 public:
  TextRows(std::string_view body, const PcdHeader& header)
      : header_(header),
        at_(body.data()),
        end_(body.data() + body.size()),
        line_(header.lines + 1) {}

  /// Moves past blank lines and comments. False at the end of the text.
  bool findRow() {
    for (bool comment = false; at_ != end_; ++at_) {
      comment = *at_ == '#' || (comment && !endsLine(*at_));
      if (*at_ == '\n') ++line_;
      // DOS ends a text with Ctrl-Z, and some writers pad with zeros.
      if (!comment && static_cast<unsigned char>(*at_) > ' ') return true;
    }
    return false;
  }

  Vec3 takeRow() {
    const char* const row = at_;
    Vec3 point = Vec3::Zero();
    for (std::size_t column = 0; column < header_.columns; ++column) {
      if (at_ == end_) throwTruncated(header_);
      if (endsLine(*at_)) throwBadRow(row);
      int axis = 0;
      while (axis < 3 && header_.xyz[axis].column != column) ++axis;
      if (axis < 3) {
        const auto [next, error] = parseNumber(at_ + (*at_ == '+' ? 1 : 0), end_, point[axis]);
        at_ = next;
        if (error != std::errc() || !atWordEnd()) throwBadRow(row);
      }
      while (!atWordEnd()) ++at_;
      while (at_ != end_ && isBlank(*at_)) ++at_;
    }
    if (!atWordEnd() && *at_ != '#') throwBadRow(row);
    return point;
  }

 private:
  [[nodiscard]] bool atWordEnd() const { return at_ == end_ || isBlank(*at_) || endsLine(*at_); }

  [[noreturn]] void throwBadRow(const char* row) const {
    throw InputError("line " + std::to_string(line_) + ", " + excerpt({row, end_}) + ", must be " +
                     std::to_string(header_.columns) +
                     " numbers such as -1.5, separated by spaces");
  }

  const PcdHeader& header_;
  const char* at_;
  const char* end_;
  std::size_t line_;
};

PointCloud parseAscii(std::string_view body, const PcdHeader& header) {
  if (body.size() + 1 < 2 * header.points * header.columns) throwTruncated(header);
  PointCloud cloud = cloudWithRoomFor(header.points);
  TextRows rows(body, header);
  for (std::size_t index = 0; index < header.points; ++index) {
    if (!rows.findRow()) throwTruncated(header);
    if (const Vec3 point = rows.takeRow(); point.allFinite()) cloud.push_back(point);
  }
  if (rows.findRow()) {
    throw InputError("it has more rows than the " + std::to_string(header.points) +
                     " that POINTS states");
  }
  return cloud;
}

template <class T>
T load(const char* bytes) {
  T value{};
  std::memcpy(&value, bytes, sizeof(T));
  return value;
}

double loadCoordinate(const char* bytes, const PcdCoordinate& field) {
  if (field.type == 'f') return field.size == 4 ? load<float>(bytes) : load<double>(bytes);
  std::uint64_t bits = 0;
  std::memcpy(&bits, bytes, field.size);
  if (field.type == 'u') return static_cast<double>(bits);
  const std::size_t unused = 64 - 8 * field.size;
  return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
}

/// Plain files store point after point, and compressed ones field after field.
PointCloud parseBinary(std::string_view body, const PcdHeader& header) {
  if (body.size() < header.points * header.point_bytes) throwTruncated(header);
  const bool by_field = header.encoding == PcdEncoding::kCompressed;
  PointCloud cloud = cloudWithRoomFor(header.points);
  for (std::size_t index = 0; index < header.points; ++index) {
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis) {
      const PcdCoordinate& field = header.xyz[axis];
      const std::size_t offset = by_field
                                     ? field.byte_offset * header.points + index * field.field_bytes
                                     : index * header.point_bytes + field.byte_offset;
      point[axis] = loadCoordinate(body.data() + offset, field);
    }
    if (point.allFinite()) cloud.push_back(point);
  }
  return cloud;
}

std::string decompressed(std::string_view body, const PcdHeader& header) {
  if (body.size() < 8) throwTruncated(header);
  const auto packed_size = load<std::uint32_t>(body.data());
  const auto size = load<std::uint32_t>(body.data() + 4);
  body.remove_prefix(8);
  if (body.size() < packed_size) throwTruncated(header);
  if (size != header.points * header.point_bytes || size > kMaxLzfRatio * packed_size) {
    throw InputError("the size of its compressed data does not match its header");
  }
  std::string bytes(size, '\0');
  if (lzf_decompress(body.data(), packed_size, bytes.data(), size) != size) {
    throw InputError("its compressed data is damaged");
  }
  return bytes;
}

}  // namespace

PointCloud parsePcd(std::string_view bytes) {
  const PcdHeader header = takePcdHeader(bytes);
  if (header.points == 0) return {};
  if (header.encoding == PcdEncoding::kAscii) return parseAscii(bytes, header);
  if (header.encoding == PcdEncoding::kBinary) return parseBinary(bytes, header);
  return parseBinary(decompressed(bytes, header), header);
}

PointCloud readPcd(const std::filesystem::path& path) {
  const MappedFile file(path);
  const bool in_place = readableInPlace(file.bytes());
  const std::string copy = in_place ? "" : readInputFile(path, kMaxMapMebibytes);
  return namingFile(path, [&] { return parsePcd(in_place ? file.bytes() : copy); });
}

}  // namespace racer
