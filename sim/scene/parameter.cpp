#include "sim/scene/parameter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

constexpr std::size_t longest_text = 65536;

[[noreturn]] void wrong_kind(const Value& value, std::string_view wanted) {
    if (std::holds_alternative<std::monostate>(value)) throw InputError(fmt::format("has no value; give {}", wanted));
    const auto* text = std::get_if<std::string>(&value);
    const std::string shown = std::holds_alternative<Rows>(value) ? "a list of rows"
                              : text != nullptr                   ? in_quotes(*text)
                                                                  : format_value(value);
    throw InputError(fmt::format("{} does not fit here; give {}", shown, wanted));
}

template <class T>
const T& expect(const Value& value, std::string_view wanted) {
    if (!std::holds_alternative<T>(value)) wrong_kind(value, wanted);
    return std::get<T>(value);
}

double in_range(const Parameter& parameter, double number) {
    if (number >= parameter.low && number <= parameter.high) return number;
    throw InputError(fmt::format("{} is out of range; give a value from {:g} to {:g}{}{}", number, parameter.low,
                                 parameter.high, parameter.unit.empty() ? "" : " ", parameter.unit));
}

Vec4 vector_in_range(const Parameter& parameter, Vec4 vector) {
    for (int axis = 0; axis < 3; ++axis) in_range(parameter, widened(vector[axis]));
    return xyz(vector);
}

Vec4 accepted_color(const Parameter& parameter, const Value& value) {
    if (const auto* text = std::get_if<std::string>(&value);
        text != nullptr && text->size() == 7 && (*text)[0] == '#') {
        unsigned bits = 0;
        if (std::from_chars(text->data() + 1, text->data() + 7, bits, 16).ptr == text->data() + 7) {
            const auto channel = [&](unsigned shift) { return static_cast<float>((bits >> shift) & 255U) / 255; };
            return {channel(16), channel(8), channel(0)};
        }
    }
    return vector_in_range(parameter, expect<Vec4>(value, "[red, green, blue] from 0 to 1, or \"#rrggbb\""));
}

std::string accepted_choice(const Parameter& parameter, const Value& value) {
    if (!std::holds_alternative<std::string>(value)) wrong_kind(value, "one of " + joined(parameter.choices));
    const auto& typed = std::get<std::string>(value);
    std::string word = lower_case(trimmed(typed));
    std::replace(word.begin(), word.end(), '_', '-');
    std::replace(word.begin(), word.end(), ' ', '-');
    if (std::find(parameter.choices.begin(), parameter.choices.end(), word) != parameter.choices.end()) return word;
    throw InputError(fmt::format("{} is not a choice; {}", in_quotes(typed), suggestion(word, parameter.choices)));
}

std::string accepted_text(const Value& value) {
    // `--set body.a.name=7` means the text "7".
    if (std::holds_alternative<double>(value)) return format_value(value);
    const auto& text = expect<std::string>(value, "text in quotes");
    if (text.size() > longest_text) {
        throw InputError(fmt::format("the text has {} bytes; shorten it to {}", text.size(), longest_text));
    }
    if (text.find('\0') != std::string::npos) throw InputError("the text holds a NUL character; remove it");
    return text;
}

void check_finite(const Value& value) {
    bool finite = true;
    if (const auto* number = std::get_if<double>(&value)) finite = std::isfinite(*number);
    if (const auto* vector = std::get_if<Vec4>(&value)) finite = is_finite(*vector);
    if (!finite) throw InputError(fmt::format("{} is not finite; give an ordinary number", format_value(value)));
}

std::string format_text(std::string_view text) {
    const bool lines = text.find('\n') != std::string_view::npos;
    std::string result = lines ? "\"\"\"\n" : "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        const bool control = (static_cast<unsigned char>(c) < 0x20 && c != '\n') || c == 0x7F;
        result += control ? fmt::format("\\u{:04X}", static_cast<int>(c)) : std::string(1, c);
    }
    return result + (lines ? "\"\"\"" : "\"");
}

std::string format_number(double number) {
    // TOML's integers end at 2^63, and have no negative zero.
    return number == 0 && std::signbit(number) ? "-0.0" : fmt::format("{}", number);
}

std::string format_row(const std::vector<double>& row) {
    std::string result = "[";
    for (std::size_t i = 0; i < row.size(); ++i) result += (i == 0 ? "" : ", ") + format_number(row[i]);
    return result + "]";
}

std::optional<std::vector<double>> parse_row(std::string_view text) {
    std::vector<double> row;
    for (const std::string_view part : split(text, ',')) {
        const auto number = parse_number(part);
        if (!number) return std::nullopt;
        row.push_back(*number);
    }
    return row;
}

std::optional<Rows> parse_rows(std::string_view text) {
    Rows rows;
    for (text = trimmed(text); !text.empty(); text = trimmed(text)) {
        const std::size_t end = text.find(']');
        if (text.front() != '[' || end == std::string_view::npos) return std::nullopt;
        auto row = parse_row(text.substr(1, end - 1));
        if (!row) return std::nullopt;
        rows.push_back(std::move(*row));
        text = trimmed(text.substr(end + 1));
        if (text.starts_with(',')) text.remove_prefix(1);
    }
    return rows;
}

}  // namespace

Value accepted_value(const Parameter& parameter, const Value& value) {
    if (parameter.optional && (value == Value() || value == Value(std::string("auto")))) return {};
    check_finite(value);
    switch (parameter.kind) {
        case ValueKind::flag:
            if (value == Value(0.0) || value == Value(1.0)) return value == Value(1.0);
            return expect<bool>(value, "true or false, without quotes");
        case ValueKind::integer: {
            const double number = in_range(parameter, expect<double>(value, "a whole number, without quotes"));
            if (number != std::floor(number)) wrong_kind(value, "a whole number");
            return number;
        }
        case ValueKind::real:
            return in_range(parameter, expect<double>(value, "a number with a decimal point, and no quotes or unit"));
        case ValueKind::vector: return vector_in_range(parameter, expect<Vec4>(value, "three numbers, as [x, y, z]"));
        case ValueKind::color: return accepted_color(parameter, value);
        case ValueKind::text:
        case ValueKind::file: return accepted_text(value);
        case ValueKind::choice: return accepted_choice(parameter, value);
        case ValueKind::rows:
            for (const auto& row : expect<Rows>(value, "rows of numbers, as [[...], [...]]")) {
                for (const double number : row) in_range(parameter, number);
            }
            return value;
        case ValueKind::any: break;
    }
    return value;
}

std::string format_value(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
    if (const auto* number = std::get_if<double>(&value)) return format_number(*number);
    if (const auto* text = std::get_if<std::string>(&value)) return format_text(*text);
    if (const auto* v = std::get_if<Vec4>(&value)) return format_row({widened(v->x), widened(v->y), widened(v->z)});
    const auto* rows = std::get_if<Rows>(&value);
    if (rows == nullptr) return "\"auto\"";
    if (rows->size() < 2) return rows->empty() ? "[]" : fmt::format("[{}]", format_row(rows->front()));
    std::string result = "[\n";
    for (const auto& row : *rows) result += "    " + format_row(row) + ",\n";
    return result + "]";
}

Value parse_value(std::string_view text) {
    text = trimmed(text);
    if (text.size() >= 2 && (text.front() == '"' || text.front() == '\'') && text.back() == text.front()) {
        return std::string(text.substr(1, text.size() - 2));
    }
    if (text == "true" || text == "false") return text == "true";
    if (const auto number = parse_number(text)) return *number;
    const bool bracketed = text.starts_with('[') && text.ends_with(']');
    const std::string_view inside = bracketed ? text.substr(1, text.size() - 2) : text;
    if (const auto row = parse_row(inside); row && row->size() == 3) {
        return Vec4(static_cast<float>((*row)[0]), static_cast<float>((*row)[1]), static_cast<float>((*row)[2]));
    }
    if (auto rows = parse_rows(inside); rows && bracketed) return std::move(*rows);
    return std::string(text);
}

}  // namespace wavetank
