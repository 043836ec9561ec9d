#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace racer {

/// A mesh file in the form that Assimp reads without misreading it.
class MeshSource {
 public:
  /// `extension` is in lower case, with its dot. Throws InputError.
  MeshSource(std::string bytes, std::string_view extension);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string bytes() const { return assembled(text_); }
  /// Whether its text has a fraction so large that a float would lose millimetres of it.
  [[nodiscard]] bool hasLargeNumbers() const;
  /// The file with each of those numbers replaced.
  [[nodiscard]] std::string withLargeNumbers(const std::function<double(double)>& replace) const;

 private:
  void splitGlb(std::string bytes);
  [[nodiscard]] std::string assembled(std::string text) const;

  std::string text_;
  /// A binary STL, or what follows the JSON of a GLB.
  std::string binary_;
  bool glb_ = false;
};

}  // namespace racer
