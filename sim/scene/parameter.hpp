// The parameter table's row. Scene files, --set, events, panels and the reference page all come from these.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

/// What a key can hold. The empty state unsets an optional key; rows of numbers hold points and keyframes.
using Rows = std::vector<std::vector<double>>;
using Value = std::variant<std::monostate, bool, double, std::string, Vec4, Rows>;

enum class ValueKind { flag, integer, real, vector, color, text, file, choice, rows, any };

/// One key of one item of a scene. `get` and `set` refer into that item and must not outlive it.
struct Parameter {
    std::string_view key;
    ValueKind kind = ValueKind::real;
    std::string_view unit;
    std::string_view help;
    double low = 0;  ///< what is accepted, per component
    double high = 0;
    double slider_low = 0;  ///< the part of the range that a slider offers
    double slider_high = 0;
    bool logarithmic = false;
    bool optional = false;
    bool restarts = false;  ///< it describes the start of the run, so a change to it shows only after a reset
    bool applies = true;    ///< false where the item's other keys make it meaningless, as `radius` on a box
    std::vector<std::string_view> choices;
    std::function<Value()> get;
    std::function<void(const Value&)> set;  ///< takes only what `accepted_value` returned
};

using Parameters = std::vector<Parameter>;

/// `value` in the form that the parameter holds. Throws InputError, with cause and remedy, if it does not fit.
Value accepted_value(const Parameter& parameter, const Value& value);

/// The value as a scene file spells it. An unset one is "auto".
std::string format_value(const Value& value);

/// Reads `true`, a number, `1,2,3`, `[1, 2, 3]` or `[[1, 2], [3, 4]]`; anything else is text, with or without quotes.
Value parse_value(std::string_view text);

}  // namespace wavetank
