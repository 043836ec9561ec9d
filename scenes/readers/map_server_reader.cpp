#include "scenes/readers/map_server_reader.hpp"

#include <map>

#include "core/input_error.hpp"
#include "core/parameters.hpp"
#include "scenes/readers/image_reader.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/yaml_file.hpp"

namespace racer {
namespace {

constexpr std::size_t kMaxPixelRuns = 20'000'000;
constexpr int kSavedUnknown = 205;

enum class Pixel : std::uint8_t { kUnknown, kFree, kOccupied };

struct PlanDescription {
  std::filesystem::path image;
  double resolution = 0.0;
  /// x, y and yaw of the image's lower left corner.
  Vec3 origin = Vec3::Zero();
  bool negate = false;
  double occupied_thresh = 0.65;
  double free_thresh = 0.196;
  std::string mode = "trinary";

  [[nodiscard]] Pixel pixelOf(double shade, double white, int opacity = 255) const {
    const bool translucent = opacity < 255;
    // map_server takes the opacity for a fourth colour.
    if (translucent && mode == "trinary") shade = (3 * shade + white * opacity / 255) / 4;
    if (negate) shade = white - shade;
    const double chance = mode == "raw" ? 255 * shade / white / 100 : (white - shade) / white;
    if (chance > 1 || (mode == "scale" && translucent)) return Pixel::kUnknown;
    if (chance > occupied_thresh) return Pixel::kOccupied;
    if (chance < free_thresh) return Pixel::kFree;
    if (mode == "trinary") return Pixel::kUnknown;
    return 2 * chance >= free_thresh + occupied_thresh ? Pixel::kOccupied : Pixel::kFree;
  }
};

/// The top-level entries, by their keys in lower case.
std::multimap<std::string, YAML::Node> planEntries(const std::filesystem::path& path) {
  std::multimap<std::string, YAML::Node> entries;
  for (const YAML::Node& document : readYamlFile(path)) {
    if (!document.IsMap()) continue;
    for (const auto& entry : document) {
      entries.emplace(lowerCase(entry.first.Scalar()), entry.second);
    }
  }
  return entries;
}

/// map_saver writes in its locale, where [-12,5, 3,0, 0,0] is three numbers.
std::vector<std::string> originTexts(const YAML::Node& list) {
  if (!list.IsSequence() || (list.size() != 3 && list.size() != 6)) {
    throw InputError("origin must be [x, y, yaw], such as [-12.5, -12.5, 0]");
  }
  std::vector<std::string> texts;
  for (std::size_t index = 0; index < list.size(); index += list.size() / 3) {
    texts.push_back(list.size() == 3 ? withDecimalPoint(list[index].Scalar())
                                     : list[index].Scalar() + '.' + list[index + 1].Scalar());
  }
  return texts;
}

/// Other keys are left alone, as map_server leaves them.
void assignPlanKey(const std::string& key, const YAML::Node& value, PlanDescription& plan) {
  const auto assign = [&](auto& field, Range range, const std::string& text) {
    Parameter{key, &field, "", range, ""}.assign(withDecimalPoint(text));
  };
  if (key == "image") plan.image = value.Scalar();
  if (key == "resolution") assign(plan.resolution, {1e-4, 1e3}, value.Scalar());
  if (key == "negate") assign(plan.negate, {0, 1}, value.Scalar());
  if (key == "occupied_thresh") assign(plan.occupied_thresh, {0, 1}, value.Scalar());
  if (key == "free_thresh") assign(plan.free_thresh, {0, 1}, value.Scalar());
  if (key == "mode") plan.mode = lowerCase(value.Scalar());
  if (plan.mode != "trinary" && plan.mode != "scale" && plan.mode != "raw") {
    throw InputError("mode must be trinary, scale or raw, not " + excerpt(plan.mode));
  }
  if (key != "origin") return;
  const std::vector<std::string> texts = originTexts(value);
  for (int axis = 0; axis < 3; ++axis) {
    // map_saver writes a yaw of nan for a map whose orientation was never set.
    if (axis == 2 && lowerCase(texts[axis]).ends_with("nan")) continue;
    assign(plan.origin[axis], {-1e9, 1e9}, texts[axis]);
  }
}

PlanDescription describePlan(const std::filesystem::path& path) {
  PlanDescription plan;
  const auto entries = planEntries(path);
  for (const auto& [key, value] : entries) {
    try {
      if (entries.count(key) > 1) throw InputError(key + " is set twice; remove one");
      assignPlanKey(key, value, plan);
    } catch (const InputError& error) {
      throw InputError(yamlOrigin(path, value.Mark()) + ": " + error.what());
    }
  }
  if (plan.image.empty() || plan.resolution == 0 || !entries.contains("origin")) {
    throw InputError(inQuotes(path.string()) +
                     " lacks one of map_server's image, resolution and origin; add it");
  }
  if (plan.free_thresh > plan.occupied_thresh) {
    throw InputError(inQuotes(path.string()) + " has free_thresh above occupied_thresh; swap them");
  }
  plan.image = pathFrom(path.parent_path(), plan.image.string());
  return plan;
}

/// The grey in which map savers write unknown space, if the plan's free_thresh would make it free.
/// Nav2's saver wrote such thresholds for years. A plan with nothing lighter does mean it as free.
std::optional<int> misreadUnknownShade(const GreyImage& image, const PlanDescription& plan) {
  const int grey = image.white / 255 * kSavedUnknown;
  const bool is_misread = plan.mode == "trinary" && !plan.negate && image.white % 255 == 0 &&
                          plan.pixelOf(grey, image.white) == Pixel::kFree &&
                          std::ranges::count(image.shades, grey) > 0 &&
                          std::ranges::max(image.shades) > grey;
  return is_misread ? std::optional(grey) : std::nullopt;
}

std::vector<Pixel> classifyPixels(const GreyImage& image, const PlanDescription& plan,
                                  Remarks& remarks) {
  std::vector<Pixel> opaque(image.white + 1);
  for (int shade = 0; shade <= image.white; ++shade)
    opaque[shade] = plan.pixelOf(shade, image.white);
  if (const std::optional<int> grey = misreadUnknownShade(image, plan)) {
    opaque[*grey] = Pixel::kUnknown;
    remarks.notes.push_back(
        "grey 205 is read as unknown, as map savers mean it, though free_thresh " +
        formatNumber(plan.free_thresh) +
        " would make it free; --set import.unknown_is_solid=false opens it");
  }
  std::vector<Pixel> pixels(image.shades.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    pixels[i] = image.opacities.empty() || image.opacities[i] == 255
                    ? opaque[image.shades[i]]
                    : plan.pixelOf(image.shades[i], image.white, image.opacities[i]);
  }
  return pixels;
}

/// A cell for each run of like pixels in a row.
OccupancyCells cellsOfImage(const GreyImage& image, const PlanDescription& plan, Remarks& remarks) {
  OccupancyCells cells;
  cells.origin << plan.origin.head<2>(), 0;
  cells.yaw = plan.origin.z();
  cells.extruded = true;
  const std::vector<Pixel> pixels = classifyPixels(image, plan, remarks);
  for (int y = 0; y < image.height; ++y) {
    const Pixel* row = &pixels[static_cast<std::size_t>(image.height - 1 - y) * image.width];
    for (int first = 0, end = 0; first < image.width; first = end) {
      while (end < image.width && row[end] == row[first]) ++end;
      const Box run(plan.resolution * Vec3(first, y, 0), plan.resolution * Vec3(end, y + 1, 0));
      if (row[first] == Pixel::kFree) cells.free.push_back(run);
      if (row[first] != Pixel::kOccupied) continue;
      cells.occupied.push_back(run);
      cells.occupied_count += end - first;
    }
    if (cells.free.size() + cells.occupied.size() > kMaxPixelRuns) {
      throw InputError("it has more than " + std::to_string(kMaxPixelRuns) + " runs of pixels");
    }
  }
  return cells;
}

}  // namespace

bool isMapServerFile(const std::filesystem::path& path) {
  const auto entries = planEntries(path);
  return entries.contains("image") || entries.contains("resolution");
}

std::filesystem::path mapServerImage(const std::filesystem::path& path) {
  return describePlan(path).image;
}

MapContents readMapServer(const std::filesystem::path& path) {
  const PlanDescription plan = describePlan(path);
  const std::string bytes = readInputFile(plan.image, kMaxMapMebibytes);
  MapContents contents;
  contents.cells = namingFile(
      plan.image, [&] { return cellsOfImage(parseImage(bytes), plan, contents.remarks); });
  if (contents.cells.free.empty()) {
    throw InputError("no pixel of " + inQuotes(plan.image.string()) +
                     " is free; check negate and free_thresh in " + inQuotes(path.string()));
  }
  return contents;
}

}  // namespace racer
