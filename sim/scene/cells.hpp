// The cells of a line of a table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wavetank {

using Cells = std::vector<std::string>;

/// Without quotes, outer blanks, and empty cells at the end. The separator ' ' stands for any run of blanks.
Cells cells_of(std::string_view line, char separator);
void replace_all(std::string& text, std::string_view from, char to);

}  // namespace wavetank
