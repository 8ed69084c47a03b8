#pragma once

#include "sim/compute/archive.hpp"

namespace wavetank {

/// A list of texts as one chunk, each ended by a zero byte.
inline void archive_names(Archive& archive, const std::string& chunk, std::vector<std::string>& names) {
    std::vector<char> joined;
    for (const std::string& name : names) joined.insert(joined.end(), name.c_str(), name.c_str() + name.size() + 1);
    archive.list(chunk, joined);
    if (!archive.is_reading()) return;
    names.assign(1, "");
    for (const char letter : joined) {
        if (letter == '\0') {
            names.emplace_back();
        } else {
            names.back() += letter;
        }
    }
    names.pop_back();
}

}  // namespace wavetank
