#include "scenes/readers/collada/collada_file.hpp"

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/uri.hpp"
#include "scenes/readers/words.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

/// Some exporters write numbers in their locale.
std::optional<double> localNumber(std::string_view word) {
  if (word.find(',') == std::string_view::npos) return wordAsCoordinate(word);
  std::string text(word);
  std::ranges::replace(text, ',', '.');
  return wordAsCoordinate(text);
}

double unitOf(const pugi::xml_node& asset) {
  std::string_view text = asset.child("unit").attribute("meter").as_string("1");
  const double unit = localNumber(takeWord(text)).value_or(0.0);
  if (unit > 0) return unit;
  throw InputError("its <unit> needs a length above 0, such as meter=\"0.01\"");
}

UpAxis upAxisOf(const pugi::xml_node& asset) {
  const std::string axis = lowerCase(asset.child("up_axis").text().get());
  if (axis.starts_with('x')) return UpAxis::kX;
  if (axis.starts_with('z')) return UpAxis::kZ;
  if (axis.empty() || axis.starts_with('y')) return UpAxis::kY;
  throw InputError("its <up_axis> is " + excerpt(axis) + ", and must be X_UP, Y_UP or Z_UP");
}

}  // namespace

ColladaFile::ColladaFile(std::string_view xml)
    : root_(parseXml(xml, "COLLADA", document_)),
      unit_(unitOf(root_.child("asset"))),
      up_(upAxisOf(root_.child("asset"))) {
  root_.find_node([&](const pugi::xml_node& node) {
    if (const auto id = node.attribute("id")) by_id_.try_emplace({node.name(), id.value()}, node);
    return false;
  });
}

pugi::xml_node ColladaFile::targetOf(const pugi::xml_node& holder, const char* attribute,
                                     std::initializer_list<std::string_view> kinds,
                                     const pugi::xml_node& near) const {
  const std::string url = holder.attribute(attribute).value();
  const auto what = [&] { return "its " + tagOf(holder) + " names " + excerpt(url, 200); };
  if (url.empty()) throw InputError("its " + tagOf(holder) + " has no " + attribute);
  if (!url.starts_with('#')) throw InputError(what() + " in another file, which must be merged in");
  for (const std::string& id : {url.substr(1), percentDecoded(url.substr(1))}) {
    for (const std::string_view kind : kinds) {
      const auto own = near.find_child_by_attribute(std::string(kind).c_str(), "id", id.c_str());
      if (own) return own;
      if (const auto found = by_id_.find({kind, id}); found != by_id_.end()) return found->second;
    }
  }
  throw InputError(what() + ", which is not there");
}

void ColladaFile::checkFrame(pugi::xml_node element) const {
  // An <asset> holds for all that its element encloses.
  for (; element; element = element.parent()) {
    const pugi::xml_node asset = element.child("asset");
    if ((asset.child("unit") && unitOf(asset) != unit_) ||
        (asset.child("up_axis") && upAxisOf(asset) != up_)) {
      throwUnreadCollada("a part whose <asset> has a unit or an up axis of its own");
    }
  }
}

std::vector<double> colladaNumbers(const pugi::xml_node& element) {
  std::vector<double> numbers;
  // A comment cuts the text into pieces.
  for (const pugi::xml_node& piece : element.children()) {
    std::string_view words = piece.value();
    for (std::string_view word; !(word = takeWord(words)).empty();) {
      const std::optional<double> number = localNumber(word);
      if (!number) {
        throw InputError(excerpt(word) + " in a " + tagOf(element) + " is not a number");
      }
      numbers.push_back(*number);
    }
  }
  return numbers;
}

void throwUnreadCollada(const std::string& feature) {
  throw InputError("it has " + feature +
                   ", which this version does not read, so it must be exported as plain triangles");
}

}  // namespace racer
