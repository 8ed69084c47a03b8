#include "app/sweep/series.hpp"

#include <algorithm>
#include <cmath>

#include "sim/core/words.hpp"
#include "sim/io/csv_log.hpp"
#include "sim/io/formats.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

/// Undoes `csv_text`.
std::string text_of_cell(std::string_view cell) {
    if (cell.size() >= 2 && cell.starts_with('"')) cell = cell.substr(1, cell.size() - 2);
    std::string text;
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) text += cell[i];
    const bool guarded = text.starts_with('\'') && csv_text(text.substr(1)) == csv_text(text);
    return guarded ? text.substr(1) : text;
}

}  // namespace

std::vector<Series> read_series(const std::string& path) {
    if (!is_file(path)) return {};
    const std::string bytes = read_file(path);
    std::vector<Series> columns;
    for (const std::string& cell : csv_cells(bytes.substr(0, bytes.find('\n'))))
        columns.push_back({text_of_cell(cell), {}});
    for (const std::string_view row : split(bytes, '\n')) {
        const std::vector<std::string_view> cells = split(row, ',');
        if (cells.size() != columns.size() || !parse_number(cells.front())) continue;
        for (std::size_t c = 0; c < cells.size(); ++c)
            columns[c].values.push_back(parse_number(cells[c]).value_or(NAN));
    }
    return columns;
}

Measures measure(const Series& time, const Series& series, double after) {
    const std::vector<double>& t = time.values;
    const std::vector<double>& y = series.values;
    Measures result{NAN, NAN, NAN};
    double integral = 0;
    double span = 0;
    for (std::size_t i = 0; i < y.size(); ++i) {
        if (t[i] < after || std::isnan(y[i])) continue;
        if (!(std::abs(y[i]) <= std::abs(result.peak))) result.peak = y[i];
        result.last = y[i];
        if (i == 0 || std::isnan(y[i - 1]) || t[i] <= t[i - 1]) continue;
        // The trapezoidal rule, with the first interval cut at `after`.
        const double from = std::max(t[i - 1], after);
        const double start = std::lerp(y[i - 1], y[i], (from - t[i - 1]) / (t[i] - t[i - 1]));
        integral += 0.5 * (start + y[i]) * (t[i] - from);
        span += t[i] - from;
    }
    result.mean = span > 0 ? integral / span : result.last;
    return result;
}

}  // namespace wavetank
