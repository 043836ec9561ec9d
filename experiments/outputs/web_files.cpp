#include "experiments/outputs/web_files.hpp"

#include <algorithm>
#include <stdexcept>

#include "experiments/embedded_files.hpp"

namespace racer {

std::string_view webFile(std::string_view name) {
  const std::span<const EmbeddedFile> files = webFiles();
  const auto file = std::ranges::find(files, name, &EmbeddedFile::name);
  if (file == files.end()) throw std::logic_error("no embedded file " + std::string(name));
  return file->text;
}

std::string filledPage(std::string_view name, std::initializer_list<PageSlot> slots) {
  std::string_view rest = webFile(name);
  std::string page;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    const std::string_view key = rest.substr(open + 2, close - open - 2);
    const auto* slot = std::ranges::find(slots, key, &PageSlot::name);
    page += rest.substr(0, open);
    page += slot == slots.end() ? webFile(key) : slot->html;
    rest.remove_prefix(close + 2);
  }
  return page += rest;
}

}  // namespace racer
