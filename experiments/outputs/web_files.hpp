#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace racer {

/// A source of the pages, by its path in web/, or "three.min.js".
std::string_view webFile(std::string_view name);

/// What replaces `{{name}}` in a page.
struct PageSlot {
  std::string_view name;
  std::string_view html;
};

/// An embedded page with its slots filled. A slot that is not given names another embedded file.
/// What fills a slot is never searched for more.
std::string filledPage(std::string_view name, std::initializer_list<PageSlot> slots);

}  // namespace racer
