// The schemes, solvers and walls in plain words.
#pragma once

#include <span>
#include <string_view>

namespace wavetank {

struct MethodName {
    const char* code;   ///< as scene files spell it
    const char* label;  ///< short enough for a button
    const char* title;
    const char* idea;
    const char* weakness;
    const char* source;
};

/// The choices of `paper`, `solver` or `boundary`.
std::span<const MethodName> method_names(std::string_view key);
const MethodName& method_name(std::string_view key, std::string_view code);

}  // namespace wavetank
