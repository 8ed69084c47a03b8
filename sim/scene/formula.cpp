#include "sim/scene/formula.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

const std::array<Function, 32> functions{{
    {"+", 2, [](double a, double b) { return a + b; }},
    {"-", 2, [](double a, double b) { return a - b; }},
    {"*", 2, [](double a, double b) { return a * b; }},
    {"/", 2, [](double a, double b) { return a / b; }},
    {"^", 2, [](double a, double b) { return std::pow(a, b); }},
    {"<", 2, [](double a, double b) { return std::isnan(a - b) ? a - b : static_cast<double>(a < b); }},
    {">", 2, [](double a, double b) { return std::isnan(a - b) ? a - b : static_cast<double>(a > b); }},
    {"min", 2, [](double a, double b) { return std::isnan(a) || a < b ? a : b; }},
    {"max", 2, [](double a, double b) { return std::isnan(a) || a > b ? a : b; }},
    {"abs", 1, [](double a, double) { return std::abs(a); }},
    {"sqrt", 1, [](double a, double) { return std::sqrt(a); }},
    {"exp", 1, [](double a, double) { return std::exp(a); }},
    {"log", 1, [](double a, double) { return std::log(a); }},
    {"sin", 1, [](double a, double) { return std::sin(a); }},
    {"cos", 1, [](double a, double) { return std::cos(a); }},
    {"tan", 1, [](double a, double) { return std::tan(a); }},
    {"asin", 1, [](double a, double) { return std::asin(a); }},
    {"acos", 1, [](double a, double) { return std::acos(a); }},
    {"atan", 1, [](double a, double) { return std::atan(a); }},
    {"sinh", 1, [](double a, double) { return std::sinh(a); }},
    {"cosh", 1, [](double a, double) { return std::cosh(a); }},
    {"tanh", 1, [](double a, double) { return std::tanh(a); }},
    {"mean", 2, nullptr},
    {"peak", 2, nullptr},
    {"least", 2, nullptr},
    {"amplitude", 2, nullptr},
    {"period", 2, nullptr},
    {"rate", 2, nullptr},
    {"at", 2, nullptr},
    {"rms", 1, nullptr},
    {"slope", 2, nullptr},
    {"view", 2, nullptr},
}};

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_in_name(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' ||
           static_cast<unsigned char>(c) >= 0x80;
}

/// Of the name at the start of `text`, with its quotes; 0 if there is none.
std::size_t name_length(std::string_view text) {
    if (text.starts_with('\'')) return text.find('\'', 1) + 1;
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_name) - text.begin());
}

std::string_view unquoted(std::string_view name) {
    return name.starts_with('\'') ? name.substr(1, name.size() - 2) : name;
}

class Parser {
public:
    explicit Parser(std::string_view text) : whole_(trimmed(text)), rest_(whole_) {}

    Formula whole() {
        // This also bounds the depth of the recursion, here and in whatever walks the formula.
        constexpr std::size_t longest = 600;
        if (whole_.size() > longest) fail(fmt::format("it is too long; keep it within {} characters", longest));
        Formula formula = chain(0);
        if (!rest_.empty()) fail(fmt::format("{} follows where an operator such as * is due", in_quotes(rest_)));
        return formula;
    }

private:
    [[noreturn]] void fail(const std::string& problem) const {
        throw InputError(fmt::format("{} is no formula: {}", in_quotes(whole_), problem));
    }

    void skip(std::size_t count) { rest_ = trimmed(rest_.substr(count)); }

    bool takes(char c) {
        if (!rest_.starts_with(c)) return false;
        skip(1);
        return true;
    }

    static Formula operation(char sign, Formula left, Formula right) {
        Formula call{Formula::Kind::call, 0, std::string(1, sign)};
        call.arguments.push_back(std::move(left));
        call.arguments.push_back(std::move(right));
        return call;
    }

    /// Operators of one level, from left to right.
    Formula chain(std::size_t level) {
        constexpr std::array<std::string_view, 3> levels{"<>", "+-", "*/"};
        if (level == levels.size()) return power();
        Formula left = chain(level + 1);
        while (!rest_.empty() && levels.at(level).find(rest_.front()) != std::string_view::npos) {
            const char sign = rest_.front();
            skip(1);
            left = operation(sign, std::move(left), chain(level + 1));
        }
        return left;
    }

    /// -a^b is -(a^b), and a^b^c is a^(b^c).
    Formula power() {
        if (takes('-')) return operation('-', {}, power());
        Formula base = term();
        return takes('^') ? operation('^', std::move(base), power()) : std::move(base);
    }

    Formula term() {
        if (takes('(')) {
            Formula inner = chain(0);
            if (!takes(')')) fail("a bracket is not closed");
            return inner;
        }
        if (rest_.empty()) fail("it ends where a number or a name is due");
        Formula formula;
        if (is_digit(rest_.front()) || rest_.front() == '.') {
            const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), formula.number);
            if (error != std::errc()) fail(fmt::format("{} is not a number", in_quotes(rest_)));
            skip(static_cast<std::size_t>(end - rest_.data()));
            return formula;
        }
        const std::size_t length = name_length(rest_);
        if (length == 0) fail(fmt::format("{} follows where a number or a name is due", in_quotes(rest_)));
        formula = {Formula::Kind::name, 0, std::string(unquoted(rest_.substr(0, length)))};
        skip(length);
        if (takes('(')) read_arguments(formula);
        return formula;
    }

    void read_arguments(Formula& call) {
        call.kind = Formula::Kind::call;
        std::vector<std::string_view> names;
        for (const Function& function : functions) {
            if (function.name.size() > 1) names.push_back(function.name);
        }
        if (std::ranges::find(names, call.name) == names.end())
            fail(fmt::format("there is no function {}; {}", in_quotes(call.name), suggestion(call.name, names)));
        do call.arguments.push_back(chain(0));
        while (takes(','));
        if (!takes(')')) fail("a bracket is not closed");
        const std::size_t wanted = function_of(call).arguments;
        if (call.arguments.size() != wanted)
            fail(fmt::format("{} takes {}", call.name, wanted == 1 ? "one argument" : "two arguments"));
    }

    std::string_view whole_;
    std::string_view rest_;
};

std::string number_text(double value, std::optional<double> decimals) {
    if (!std::isfinite(value)) return "…";
    if (!decimals) return std::abs(value) >= 1000 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value + 0.0);
    const int digits = static_cast<int>(std::clamp(*decimals, 0.0, 12.0));
    const double grain = std::pow(10.0, -digits);
    return fmt::format("{:.{}f}", std::round(value / grain) * grain + 0.0, digits);
}

}  // namespace

Formula parse_formula(std::string_view text) {
    return Parser(text).whole();
}

const Function& function_of(const Formula& call) {
    return *std::ranges::find(functions, call.name, &Function::name);
}

bool has_part(const Formula& formula, const std::function<bool(const Formula&)>& test) {
    return test(formula) ||
           std::ranges::any_of(formula.arguments, [&](const Formula& part) { return has_part(part, test); });
}

std::vector<LabelledFormula> parse_formulas(std::string_view list) {
    std::vector<LabelledFormula> formulas;
    for (const std::string_view entry : split(list, ';')) {
        if (trimmed(entry).empty()) continue;
        const std::size_t colon = entry.rfind(':');
        const bool labelled = colon != std::string_view::npos && std::ranges::count(entry.substr(colon), '\'') % 2 == 0;
        Formula formula = parse_formula(labelled ? entry.substr(colon + 1) : entry);
        const std::string_view text = formula.kind == Formula::Kind::name ? formula.name : entry;
        std::string label(trimmed(labelled ? entry.substr(0, colon) : text));
        formulas.push_back({std::move(label), std::move(formula)});
    }
    return formulas;
}

std::string with_values(std::string_view text, const std::function<double(const Formula&)>& value_of) {
    std::string result;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos) throw InputError("a brace is not closed; write {FORMULA}");
        std::string_view inside = text.substr(open + 1, close - open - 1);
        const std::size_t colon = inside.rfind(':');
        const std::optional<double> decimals =
            colon == std::string_view::npos ? std::nullopt : parse_number(trimmed(inside.substr(colon + 1)));
        if (decimals) inside = inside.substr(0, colon);
        result.append(text.substr(0, open)).append(number_text(value_of(parse_formula(inside)), decimals));
        text.remove_prefix(close + 1);
    }
    return result.append(text);
}

std::string formula_name(std::string_view name) {
    const bool plain = !name.empty() && !is_digit(name.front()) && std::ranges::all_of(name, is_in_name);
    return plain ? std::string(name) : fmt::format("'{}'", name);
}

std::string with_name_changed(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    while (!text.empty()) {
        const std::size_t length = std::max<std::size_t>(name_length(text), 1);
        const std::string_view word = text.substr(0, length), name = length > 1 ? unquoted(word) : word;
        text.remove_prefix(length);
        const bool is_it = name.starts_with(from) && (name.size() == from.size() || name[from.size()] == '.') &&
                           !trimmed(text).starts_with('(');
        result += is_it ? formula_name(std::string(to).append(name.substr(from.size()))) : std::string(word);
    }
    return result;
}

}  // namespace wavetank
