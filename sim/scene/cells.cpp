#include "sim/scene/cells.hpp"

#include "sim/core/words.hpp"

namespace wavetank {

void replace_all(std::string& text, std::string_view from, char to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + 1)) {
        text[at] = to;
        text.erase(at + 1, from.size() - 1);
    }
}

Cells cells_of(std::string_view line, char separator) {
    Cells cells(1);
    bool quoted = false;
    for (const char c : separator == ' ' ? trimmed(line) : line) {
        if (c == '"') {
            quoted = !quoted;
        } else if (quoted || (c != separator && (separator != ' ' || c != '\t'))) {
            cells.back() += c;
        } else if (separator != ' ' || !cells.back().empty()) {
            cells.emplace_back();
        }
    }
    for (std::string& cell : cells) {
        replace_all(cell, "\u00A0", ' ');
        cell = std::string(trimmed(cell));
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

}  // namespace wavetank
