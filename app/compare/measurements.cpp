#include "app/compare/measurements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/cells.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

constexpr std::size_t most_measured_curves = 32;

std::optional<double> number_in(std::string cell) {
    replace_all(cell, "\u2212", '-');
    std::ranges::replace(cell, ',', '.');
    return parse_number(cell);
}

/// The first that makes a row of numbers of some line. Commas come late, since they may be decimal marks.
std::optional<char> separator_in(const std::vector<std::string_view>& lines) {
    for (const std::string_view line : lines) {
        for (const char separator : {';', '\t', ',', ' '}) {
            const Cells cells = cells_of(line, separator);
            const auto fits = [](const std::string& cell) { return cell.empty() || number_in(cell); };
            if (cells.size() > 1 && std::ranges::all_of(cells, fits)) return separator;
        }
    }
    return std::nullopt;
}

}  // namespace

std::vector<Curve> parse_measurements(std::string_view text, const std::string& name) {
    const std::vector<std::string_view> lines = split(text, '\n');
    const std::optional<char> separator = separator_in(lines);
    if (!separator) throw InputError(name + ": no row has two numbers; give x in the first column and y in the second");
    Cells header;
    std::vector<Curve> curves;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const Cells cells = cells_of(lines[line], *separator);
        if (cells.empty() || cells.front().starts_with('#')) continue;
        // Above the numbers, the first of the widest lines names the columns; a row of units may follow it.
        if (curves.empty() && !number_in(cells.front())) {
            if (cells.size() > header.size()) header = cells;
            continue;
        }
        const auto number = [&](const std::string& cell) {
            if (const std::optional<double> value = number_in(cell)) return *value;
            throw InputError(fmt::format("{}:{}: {} is not a number; write it plainly, with no unit", name, line + 1,
                                         in_quotes(cell)));
        };
        for (std::size_t column = 1; column < std::min(cells.size(), most_measured_curves + 1); ++column) {
            if (curves.size() < column)
                curves.push_back(
                    {.name = column < header.size() ? header[column] : "measured", .stroke = Stroke::dots});
            if (cells[column].empty()) continue;
            curves[column - 1].x.push_back(number(cells.front()));
            curves[column - 1].y.push_back(number(cells[column]));
        }
    }
    return curves;
}

const std::vector<Curve>& read_measurements(const std::string& path) {
    constexpr std::size_t largest = 16'000'000;
    struct Known {
        std::filesystem::file_time_type written;
        std::vector<Curve> curves;
        std::string problem;
    };
    static std::map<std::string, Known> files;
    std::error_code missing;
    const auto written = std::filesystem::last_write_time(path, missing);
    if (!files.contains(path) || files[path].written != written) {
        try {
            files[path] = {written, parse_measurements(read_text_file(path, largest), path)};
        } catch (const InputError& error) {
            files[path] = {written, {}, error.what()};
        }
    }
    if (!files[path].problem.empty()) throw InputError(files[path].problem);
    return files[path].curves;
}

}  // namespace wavetank
