#include "app/sweep/series.hpp"

#include <algorithm>
#include <cmath>

#include "sim/core/words.hpp"
#include "sim/io/formats.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

/// Takes the first row off `text`, and undoes what `csv_text` did to its cells.
std::vector<Series> take_headings(std::string_view& text) {
    std::vector<Series> columns(1);
    bool quoted = false;
    std::size_t i = 0;
    for (; i < text.size() && (quoted || text[i] != '\n'); ++i) {
        if (quoted && text.substr(i).starts_with("\"\"")) {
            columns.back().name += text[i++];
        } else if (text[i] == '"') {
            quoted = !quoted;
        } else if (text[i] == ',' && !quoted) {
            columns.emplace_back();
        } else {
            columns.back().name += text[i];
        }
    }
    text.remove_prefix(i);
    for (Series& column : columns) {
        std::string& name = column.name;
        if (name.starts_with('\'') && csv_text(name.substr(1)) == csv_text(name)) name.erase(0, 1);
    }
    return columns;
}

}  // namespace

std::vector<Series> read_series(const std::string& path) {
    if (!is_file(path)) return {};
    const std::string bytes = read_file(path);
    std::string_view text = bytes;
    std::vector<Series> columns = take_headings(text);
    for (const std::string_view row : split(text, '\n')) {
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
