#pragma once

#include <string_view>

namespace racer {

/// Assimp recurses without a limit, so nodes that hold themselves would overflow its stack.
/// These throw InputError for such a file, and for one that nests too deeply.
void checkColladaNesting(std::string_view xml);
void checkJsonNesting(std::string_view json);

}  // namespace racer
