#pragma once

#include <string>
#include <string_view>

namespace racer {

// Each of these makes any bytes plain text in its format.

/// Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string escapedForCsv(std::string_view text);
/// Takes that apostrophe off again.
std::string_view withoutFormulaGuard(std::string_view text);

std::string escapedForMarkdown(std::string_view text);
std::string escapedForLatex(std::string_view text);
/// One word of a shell command.
std::string escapedForShell(std::string_view text);

}  // namespace racer
