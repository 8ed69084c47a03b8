#include "sim/scene/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

constexpr double widest = 1e6;

Parameter row_of(Table::Text key, ValueKind kind, Table::Text unit, Table::Text help) {
    Parameter row{.key = key, .kind = kind, .unit = unit, .help = help};
    row.low = -widest;
    row.high = widest;
    row.slider_low = -1;
    row.slider_high = 1;
    return row;
}

template <class T>
Parameter bound(Parameter row, T& field) {
    row.get = [&field] { return Value(field); };
    row.set = [&field](const Value& value) { field = std::get<T>(value); };
    return row;
}

template <class T>
Parameter bound(Parameter row, std::optional<T>& field) {
    row.optional = true;
    row.get = [&field] { return field ? Value(*field) : Value(); };
    row.set = [&field](const Value& value) {
        field = std::holds_alternative<T>(value) ? std::optional(std::get<T>(value)) : std::nullopt;
    };
    return row;
}

}  // namespace

Row Row::range(double low, double high) const {
    parameter_->low = low;
    parameter_->high = high;
    return slider(low, high);
}

Row Row::slider(double low, double high) const {
    parameter_->slider_low = low;
    parameter_->slider_high = high;
    return *this;
}

Row Row::log_slider(double low, double high) const {
    parameter_->logarithmic = true;
    return slider(low, high);
}

Row Row::restarts(bool whether) const {
    parameter_->restarts = whether;
    return *this;
}

Row Row::applies(bool whether) const {
    parameter_->applies = whether;
    return *this;
}

Row Table::add(Parameter parameter) {
    if (parameters_.empty()) parameters_.reserve(48);
    parameter.restarts = restarting_;
    return Row(parameters_.emplace_back(std::move(parameter)));
}

Row Table::flag(Text key, bool& field, Text help) {
    return add(bound(row_of(key, ValueKind::flag, "", help), field));
}

Row Table::number(Text key, double& field, Text unit, Text help) {
    return add(bound(row_of(key, ValueKind::real, unit, help), field));
}

Row Table::number(Text key, std::optional<double>& field, Text unit, Text help) {
    return add(bound(row_of(key, ValueKind::real, unit, help), field));
}

Row Table::number(Text key, int& field, Text unit, Text help) {
    Parameter row = row_of(key, ValueKind::integer, unit, help);
    row.get = [&field] { return Value(static_cast<double>(field)); };
    row.set = [&field](const Value& value) { field = static_cast<int>(std::get<double>(value)); };
    return add(std::move(row));
}

Row Table::vector(Text key, Vec4& field, Text unit, Text help) {
    return add(bound(row_of(key, ValueKind::vector, unit, help), field));
}

Row Table::vector(Text key, std::optional<Vec4>& field, Text unit, Text help) {
    return add(bound(row_of(key, ValueKind::vector, unit, help), field));
}

Row Table::color(Text key, Vec4& field, Text help) {
    return add(bound(row_of(key, ValueKind::color, "", help), field)).range(0, 1);
}

Row Table::text(Text key, std::string& field, Text help) {
    return add(bound(row_of(key, ValueKind::text, "", help), field));
}

Row Table::file(Text key, std::string& field, Text help) {
    return add(bound(row_of(key, ValueKind::file, "", help), field));
}

Row Table::rows(Text key, std::function<Value()> get, std::function<void(const Value&)> set, Text help) {
    Parameter row = row_of(key, ValueKind::rows, "", help);
    row.get = std::move(get);
    row.set = std::move(set);
    return add(std::move(row));
}

Row Table::points(Text key, std::vector<Vec4>& field, int per_row, Text help) {
    const auto width = static_cast<std::size_t>(3 * per_row);
    const auto get = [&field, width] {
        Rows result;
        for (const Vec4 point : field) {
            if (result.empty() || result.back().size() == width) result.emplace_back();
            for (int axis = 0; axis < 3; ++axis) result.back().push_back(widened(point[axis]));
        }
        return Value(std::move(result));
    };
    const auto set = [&field, width](const Value& value) {
        std::vector<Vec4> result;
        for (const auto& row : std::get<Rows>(value)) {
            if (row.size() != width) {
                throw InputError(fmt::format("a row has {} numbers; give {} in each", row.size(), width));
            }
            for (std::size_t i = 0; i < width; i += 3) result.emplace_back(row[i], row[i + 1], row[i + 2]);
        }
        field = std::move(result);
    };
    return rows(key, get, set, help);
}

Row Table::choice_at(Text key, void* field, Names names, Text help) {
    Parameter row = row_of(key, ValueKind::choice, "", help);
    row.choices.assign(names.begin(), names.end());
    row.get = [field, choices = row.choices] {
        unsigned index = 0;
        std::memcpy(&index, field, sizeof index);
        return Value(std::string(index < choices.size() ? choices[index] : "?"));
    };
    row.set = [field, choices = row.choices](const Value& value) {
        const auto found = std::find(choices.begin(), choices.end(), std::get<std::string>(value));
        const auto index = static_cast<int>(found - choices.begin());
        std::memcpy(field, &index, sizeof index);
    };
    return add(std::move(row));
}

}  // namespace wavetank
