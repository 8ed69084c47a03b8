#include "app/compare/readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <numeric>
#include <set>

#include "sim/core/words.hpp"
#include "sim/scene/differences.hpp"
#include "sim/scene/probe_kinds.hpp"

namespace wavetank {
namespace {

bool is_measure(std::string_view name) {
    const auto is_it = [&](const Measure& measure) { return measure.id == name; };
    return name == "potential" || (name != "residual" && std::ranges::any_of(measures(), is_it));
}

/// 0, 1 or 2 if the name ends in .x, .y or .z.
std::optional<int> axis_in(std::string_view name) {
    if (name.size() < 3 || name[name.size() - 2] != '.' || name.back() < 'x' || name.back() > 'z') return std::nullopt;
    return name.back() - 'x';
}

template <class Function>
Column for_each_sample(const Samples& samples, const Function& value_at) {
    Column column(samples.times.size());
    for (std::size_t i = 0; i < column.size(); ++i) column[i] = value_at(i);
    return column;
}

double statistic(const std::string& name, const Stretch& stretch) {
    if (name == "mean") return stretch.mean();
    if (name == "peak") return stretch.peak();
    if (name == "least") return stretch.least();
    if (name == "amplitude") return stretch.amplitude();
    return name == "period" ? stretch.period() : stretch.slope();
}

}  // namespace

Samples Samples::along(const ProbeDef& row, double time) {
    const auto count = static_cast<std::size_t>(row.points);
    Samples samples{Column(count, time), &row, std::vector<int>(count)};
    std::iota(samples.points.begin(), samples.points.end(), 0);
    return samples;
}

const ProbeDef* Readings::probe_of(std::string_view name) const {
    const auto found = std::ranges::find(run_.scene->probes, name.substr(0, name.find('.')), &ProbeDef::name);
    // A probe may be called "body" or "fluid", like a section.
    if (found == run_.scene->probes.end() || name == "t") return nullptr;
    const std::string_view rest = name.substr(found->name.size());
    return rest.find_first_not_of(".0123456789xyz") == std::string_view::npos ? &*found : nullptr;
}

const ProbeDef* Readings::row_in(const Formula& formula) const {
    if (formula.kind == Formula::Kind::name) {
        const ProbeDef* probe = probe_of(formula.name);
        const bool whole =
            probe != nullptr && formula.name.size() == probe->name.size() + (axis_in(formula.name) ? 2 : 0);
        return whole && is_row(*probe) ? probe : nullptr;
    }
    if (formula.name == "rms" || formula.name == "slope") return nullptr;
    for (const Formula& part : formula.arguments) {
        if (const ProbeDef* row = row_in(part)) return row;
    }
    return nullptr;
}

bool Readings::is_measured(const Formula& formula) const {
    if (formula.kind == Formula::Kind::name) return probe_of(formula.name) != nullptr || is_measure(formula.name);
    const auto measured = [&](const Formula& part) { return is_measured(part); };
    return formula.name != "at" && std::ranges::any_of(formula.arguments, measured);
}

std::string Readings::quantity_of(const Formula& formula) const {
    if (formula.kind != Formula::Kind::name) return {};
    if (const ProbeDef* probe = probe_of(formula.name)) {
        const std::string kind = probe->kind == ProbeKind::pose ? "position" : name_of(probe->kind);
        return fmt::format("{} ({})", kind, unit_of(probe->kind, run_.scene->simulation.dimensions));
    }
    for (const Measure& measure : measures()) {
        if (formula.name == measure.id)
            return fmt::format("{} ({})", lower_case(measure.name), measure.unit_in(run_.scene->simulation.dimensions));
    }
    return {};
}

Column Readings::evaluate(const Formula& formula, const Samples& samples) const {
    if (formula.kind == Formula::Kind::number) return Column(samples.times.size(), formula.number);
    if (formula.kind == Formula::Kind::name) return named(formula.name, samples);
    if (formula.name == "rms" || formula.name == "slope") return over_row(formula, samples);
    if (formula.name == "view") {
        const double number = value(formula.arguments[0]);
        if (!(number >= 1 && number <= static_cast<double>(views_.size()))) return Column(samples.times.size(), NAN);
        return Readings(views_[static_cast<std::size_t>(number) - 1], views_).evaluate(formula.arguments[1], samples);
    }
    if (formula.name == "at") {
        // One moment serves all samples.
        const double time = value(formula.arguments[1]);
        if (samples.row == nullptr) return Column(samples.times.size(), value(formula.arguments[0], time));
        return evaluate(formula.arguments[0], {Column(samples.times.size(), time), samples.row, samples.points});
    }
    const Function& function = function_of(formula);
    if (function.apply == nullptr) return over_time(formula, samples);
    const Column first = evaluate(formula.arguments.front(), samples);
    const Column second = function.arguments == 2 ? evaluate(formula.arguments.back(), samples) : first;
    return for_each_sample(samples, [&](std::size_t i) { return function.apply(first[i], second[i]); });
}

Column Readings::named(const std::string& name, const Samples& samples) const {
    if (name == "t") return samples.times;
    if (const ProbeDef* probe = probe_of(name)) return probed(*probe, name, samples);
    if (samples.row != nullptr && (name == "x" || name == "y" || name == "z" || name == "s")) {
        const std::vector<Vec4> places = points_of(*samples.row);
        return for_each_sample(samples, [&](std::size_t i) {
            const Vec4 place = places[static_cast<std::size_t>(samples.points[i])];
            return widened(name == "s" ? length(place - places.front()) : place[name.front() - 'x']);
        });
    }
    if (name == "x" && samples.abscissa.size() == samples.times.size()) return samples.abscissa;
    if (name == "pi" || name == "deg") return Column(samples.times.size(), std::numbers::pi / (name == "pi" ? 1 : 180));
    if (!is_measure(name)) return setting(name == "g" ? "simulation.gravity" : name, samples);
    const Stretch series = run_.trace->series(name);
    return for_each_sample(samples, [&](std::size_t i) { return series.at(samples.times[i]); });
}

Column Readings::probed(const ProbeDef& probe, const std::string& name, const Samples& samples) const {
    const std::vector<std::string> columns = columns_of(probe);
    const auto series_of = [&](const std::string& column) {
        if (std::ranges::find(columns, column) != columns.end())
            return run_.trace->series(std::string(probe_prefix) + column);
        throw InputError(fmt::format("the probe {} has no reading {}; write, for example, {}", in_quotes(probe.name),
                                     in_quotes(name), formula_name(columns.front())));
    };
    const bool along = samples.row != nullptr && row_in({Formula::Kind::name, 0, name}) != nullptr;
    std::vector<Stretch> series;
    for (int k = 1; k <= (along ? samples.row->points : 1); ++k) {
        series.push_back(
            series_of(along ? fmt::format("{}.{}{}", probe.name, k, name.substr(probe.name.size())) : name));
    }
    // The first step ends a moment after the start, and stands for it.
    const double first = run_.trace->times().empty() ? 0 : run_.trace->times().front();
    return for_each_sample(samples, [&](std::size_t i) {
        const double time = samples.times[i];
        return series[along ? static_cast<std::size_t>(samples.points[i]) : 0].at(time == 0 ? first : time);
    });
}

/// A parameter has, at each time, the value that it had then. A vector counts by its length, or by one component.
Column Readings::setting(const std::string& name, const Samples& samples) const {
    const std::optional<int> axis = axis_in(name);
    const std::string path = axis ? name.substr(0, name.size() - 2) : name;
    if (path.find('.') == std::string::npos) {
        std::vector<std::string_view> known{"t", "g", "pi"};
        for (const ProbeDef& probe : run_.scene->probes) known.emplace_back(probe.name);
        throw InputError(fmt::format("there is no probe {}; {}", in_quotes(path), suggestion(path, known)));
    }
    const auto number = [&](const Value& value) -> double {
        if (const auto* vector = std::get_if<Vec4>(&value)) return widened(axis ? (*vector)[*axis] : length(*vector));
        if (const auto* flag = std::get_if<bool>(&value)) return *flag ? 1 : 0;
        if (const auto* real = std::get_if<double>(&value)) return *real;
        if (value == Value()) return NAN;
        throw InputError(path + " is not a number");
    };
    Column ends, values;
    for (const Trace::Change& change : run_.trace->changes()) {
        if (change.setting.path != path) continue;
        ends.push_back(change.time);
        values.push_back(number(change.before));
    }
    values.push_back(number(get_parameter(*run_.scene, path)));
    return for_each_sample(samples, [&](std::size_t i) {
        return values[static_cast<std::size_t>(std::ranges::lower_bound(ends, samples.times[i]) - ends.begin())];
    });
}

/// Such as mean(FORMULA, SECONDS): over the steps of that many seconds before each sample.
Column Readings::over_time(const Formula& call, const Samples& samples) const {
    Column column(samples.times.size(), NAN);
    if (column.empty()) return evaluate(call.arguments[0], samples);
    const Column seconds = evaluate(call.arguments[1], samples);
    const auto [earliest, latest] = std::ranges::minmax(samples.times);
    const Stretch all{run_.trace->times(), run_.trace->times()};
    const std::span<const double> times = all.between(earliest - std::ranges::max(seconds), latest).x;
    const auto point_of = [&](std::size_t i) { return samples.row != nullptr ? samples.points[i] : 0; };
    std::set<int> points;
    for (std::size_t i = 0; i < column.size(); ++i) points.insert(point_of(i));
    for (const int point : points) {
        const Samples steps{{times.begin(), times.end()}, samples.row, std::vector<int>(times.size(), point)};
        const Column values = evaluate(call.arguments[0], steps);
        for (std::size_t i = 0; i < column.size(); ++i) {
            if (point_of(i) != point) continue;
            const double time = samples.times[i];
            column[i] = statistic(call.name, Stretch{times, values}.between(time - seconds[i], time));
        }
    }
    return column;
}

/// rms(FORMULA) and slope(Y, X): over the points of a row.
Column Readings::over_row(const Formula& call, const Samples& samples) const {
    const ProbeDef* row = row_in(call.arguments.front());
    if (row == nullptr) throw InputError(call.name + " needs a row of probes; give a probe the key `to`");
    return for_each_sample(samples, [&](std::size_t i) {
        const Samples along = Samples::along(*row, samples.times[i]);
        const Column y = evaluate(call.arguments.front(), along);
        if (call.name == "slope") return Stretch{evaluate(call.arguments.back(), along), y}.slope();
        return std::sqrt(std::inner_product(y.begin(), y.end(), y.begin(), 0.0) / static_cast<double>(y.size()));
    });
}

}  // namespace wavetank
