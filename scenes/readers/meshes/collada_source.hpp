#pragma once

#include <functional>
#include <pugixml.hpp>
#include <string>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// A COLLADA file in a form that Assimp reads rightly.
class ColladaSource {
 public:
  /// Throws InputError, which names any feature of the scene that Assimp would skip or misread.
  explicit ColladaSource(std::string_view xml);

  [[nodiscard]] UpAxis up() const { return up_; }
  /// Whether a coordinate is so large that a float would lose millimetres of it.
  [[nodiscard]] bool hasLargeNumbers() const { return !large_lists_.empty(); }
  /// The file, with each of those numbers replaced.
  std::string text(const std::function<double(double)>& replace);

 private:
  pugi::xml_document document_;
  UpAxis up_ = UpAxis::kY;
  /// The lists of numbers that hold a large one, each with its original text.
  std::vector<std::pair<pugi::xml_text, std::string>> large_lists_;
};

}  // namespace racer
