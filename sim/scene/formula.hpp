// The formulas of plots and lessons, such as `1000 * g * (level - y)`.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace wavetank {

struct Formula {
    enum class Kind { number, name, call };

    Kind kind = Kind::number;
    double number = 0;
    std::string name;  ///< of a quantity, a function, or an operator such as "+"
    std::vector<Formula> arguments;
};

struct Function {
    std::string_view name;
    std::size_t arguments;
    /// Null for those that look at a whole run, such as `mean`, and that only a reader of the run can work out.
    double (*apply)(double, double);
};

/// Throws InputError, with the cause, if the text is no formula. It does not know which quantities exist.
Formula parse_formula(std::string_view text);
/// Of a call in a formula that was parsed.
const Function& function_of(const Formula& call);
/// Whether any part of the formula passes the test.
bool has_part(const Formula& formula, const std::function<bool(const Formula&)>& test);

struct LabelledFormula {
    std::string label;  ///< the formula's own text, if the list gives none
    Formula formula;
};

/// Reads `FORMULA` or `LABEL: FORMULA`, or several separated by semicolons.
std::vector<LabelledFormula> parse_formulas(std::string_view list);
/// The text with each `{FORMULA}` or `{FORMULA:DECIMALS}` replaced by its value.
std::string with_values(std::string_view text, const std::function<double(const Formula&)>& value_of);

/// The name as a formula must spell it: in single quotes if it holds more than letters, digits, dots and _.
std::string formula_name(std::string_view name);
/// The formulas in `text`, with the quantity `from` and its parts, such as `from.x`, called `to`.
std::string with_name_changed(std::string_view text, std::string_view from, std::string_view to);

}  // namespace wavetank
