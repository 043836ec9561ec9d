#pragma once

#include <map>
#include <pugixml.hpp>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The elements of a DAE file, and what its references name. All of this throws InputError.
class ColladaFile {
 public:
  explicit ColladaFile(std::string_view xml);

  [[nodiscard]] pugi::xml_node root() const { return root_; }
  [[nodiscard]] double metresPerUnit() const { return unit_; }
  [[nodiscard]] UpAxis up() const { return up_; }

  /// The element of one of these kinds that the holder's attribute names. Exporters repeat ids, so
  /// a child of `near` goes first.
  [[nodiscard]] pugi::xml_node targetOf(const pugi::xml_node& holder, const char* attribute,
                                        std::initializer_list<std::string_view> kinds,
                                        const pugi::xml_node& near = {}) const;
  /// Refuses an element that has another unit or up axis than the file.
  void checkFrame(pugi::xml_node element) const;

 private:
  pugi::xml_document document_;
  pugi::xml_node root_;
  double unit_;
  UpAxis up_;
  /// By the element's name and its id.
  std::map<std::pair<std::string_view, std::string_view>, pugi::xml_node> by_id_;
};

/// The numbers in an element's text, which may have decimal commas.
std::vector<double> colladaNumbers(const pugi::xml_node& element);

[[noreturn]] void throwUnreadCollada(const std::string& feature);

}  // namespace racer
