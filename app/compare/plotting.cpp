#include "app/compare/plotting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "app/compare/measurements.hpp"
#include "sim/scene/differences.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

/// Enough for a smooth line, where each sample is dear or there are no steps to follow.
constexpr std::size_t sparse_samples = 300;

Column evenly(double from, double to) {
    Column values(sparse_samples);
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = std::lerp(from, to, static_cast<double>(i) / (sparse_samples - 1));
    return values;
}

Curve sorted_by_x(Curve curve) {
    std::vector<std::pair<double, double>> points;
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
        if (std::isfinite(curve.x[i])) points.emplace_back(curve.x[i], curve.y[i]);
    }
    std::ranges::sort(points, {}, &std::pair<double, double>::first);
    curve.x.clear();
    curve.y.clear();
    for (const auto& [x, y] : points) {
        curve.x.push_back(x);
        curve.y.push_back(y);
    }
    return curve;
}

/// The axis along which a row runs, or else the distance from its start.
std::string coordinate_of(const ProbeDef& row) {
    const Vec4 span = abs(row.to.value_or(Vec4()) - row.position);
    for (int axis = 0; axis < 3; ++axis) {
        if (span[axis] == span.x + span.y + span.z) return std::string(1, static_cast<char>('x' + axis));
    }
    return "s";
}

/// Slider drags and the like are one mark, with the last value.
std::vector<PlotMark> marks_of(const Trace& trace) {
    constexpr double one_gesture = 0.15;  // s
    std::vector<PlotMark> marks;
    const Trace::Change* last = nullptr;
    for (const Trace::Change& change : trace.changes()) {
        const bool goes_on = last != nullptr && change.time - last->time < one_gesture;
        if (goes_on && change.setting.path != last->setting.path) continue;
        if (!goes_on) marks.push_back({change.time});
        marks.back().label = describe_setting(change.setting);
        last = &change;
    }
    return marks;
}

class Plotter {
public:
    Plotter(const PlotDef& def, std::span<const Run> views) : def_(def), views_(views) {}

    void fill(Plot& plot, std::span<const Run> earlier) {
        measured_ = parse_formulas(def_.y);
        const std::vector<LabelledFormula> theories = parse_formulas(def_.theory);
        const Readings first(views_.front());
        const ProbeDef* row = measured_.empty() ? nullptr : first.row_in(measured_.front().formula);
        if (row != nullptr) row_ = *row;
        x_ = parse_formula(!def_.x.empty() ? def_.x : row != nullptr ? coordinate_of(*row) : "t");
        name_axes(plot, first);
        for (const Run& run : earlier) add_earlier(plot, run, static_cast<std::size_t>(&run - earlier.data()));
        for (const Run& run : views_) add_view(plot, run);
        if (!def_.data.empty()) add_data(plot);
        for (const LabelledFormula& theory : theories) add_theory(plot, theory);
        if (plot.over_time) plot.marks = marks_of(*views_.front().trace);
    }

private:
    void name_axes(Plot& plot, const Readings& readings) const {
        plot.over_time = x_.kind == Formula::Kind::name && x_.name == "t" && !row_ && !def_.dots;
        plot.x_title = !def_.x_label.empty() ? def_.x_label : readings.quantity_of(x_);
        if (plot.x_title.empty())
            plot.x_title = x_.name == "t" ? "time (s)" : def_.x.empty() ? x_.name + " (m)" : def_.x;
        plot.y_title = def_.y_label;
        if (plot.y_title.empty() && !measured_.empty()) plot.y_title = readings.quantity_of(measured_.front().formula);
        if (plot.over_time) plot.x_end = std::ceil(views_.front().now + 1e-9);
        plot.x_min = def_.x_min;
        plot.x_max = def_.x_max;
        plot.y_min = def_.y_min;
        plot.y_max = def_.y_max;
    }

    Samples samples_for(const Run& run, const Formula& formula) const {
        if (row_) return Samples::along(*row_, run.now);
        if (def_.dots) return {{run.now}};
        const std::span<const double> times = run.trace->times();
        const auto is_dear = [](const Formula& part) {
            return part.kind == Formula::Kind::call && function_of(part).apply == nullptr && part.name != "at";
        };
        if (times.size() > sparse_samples && (has_part(formula, is_dear) || has_part(x_, is_dear)))
            return {evenly(times.front(), times.back())};
        return {{times.begin(), times.end()}};
    }

    Curve curve_of(const Run& run, const Formula& formula) const {
        const Readings readings(run, views_);
        Samples samples = samples_for(run, formula);
        samples.abscissa = readings.evaluate(x_, samples);
        Curve curve{.x = samples.abscissa, .y = readings.evaluate(formula, samples)};
        curve.stroke = def_.dots ? Stroke::dots : row_ ? Stroke::beaded : Stroke::solid;
        return row_ ? sorted_by_x(std::move(curve)) : curve;
    }

    void add_view(Plot& plot, const Run& run) const {
        const auto view = static_cast<std::size_t>(&run - views_.data());
        for (std::size_t k = 0; k < measured_.size(); ++k) {
            Curve curve = curve_of(run, measured_[k].formula);
            const std::string& label = measured_[k].label;
            curve.name = views_.size() == 1 ? label : measured_.size() == 1 ? run.label : run.label + ": " + label;
            curve.color = curve_color(view + k * views_.size());
            plot.curves.push_back(std::move(curve));
        }
    }

    void add_earlier(Plot& plot, const Run& run, std::size_t age) const {
        for (std::size_t k = 0; k < measured_.size(); ++k) {
            try {
                Curve curve = curve_of(run, measured_[k].formula);
                // Several curves keep their own colours, and one entry of the legend stands for them all.
                const bool by_run = measured_.size() == 1 && !def_.dots;
                curve.name = def_.dots || k > 0 ? "" : run.label;
                curve.color = curve_color(by_run ? views_.size() + age : k * views_.size());
                curve.faint = true;
                if (std::ranges::any_of(curve.y, [](double y) { return std::isfinite(y); }))
                    plot.curves.push_back(std::move(curve));
            } catch (const InputError&) {
                continue;  // that run did not have the probe yet
            }
        }
    }

    void add_data(Plot& plot) const {
        std::size_t number = measured_.size() * views_.size();
        for (Curve curve : read_measurements(resolve_path(views_.front().scene->folder, def_.data))) {
            curve.color = curve_color(number++);
            plot.curves.push_back(std::move(curve));
        }
    }

    /// What needs no measurement is drawn across the whole plot, ahead of the run.
    Curve predicted(const Plot& plot, const Run& run, const Formula& formula) const {
        const Readings readings(run, views_);
        const auto is_x = [](const Formula& part) { return part.kind == Formula::Kind::name && part.name == "x"; };
        const bool ahead = plot.over_time ? !readings.is_measured(formula) : !row_ && has_part(formula, is_x);
        if (!ahead) return curve_of(run, formula);
        const auto [low, high] = x_range_of(plot);
        const Column x = evenly(low, high);
        return {.x = x,
                .y = readings.evaluate(formula, {plot.over_time ? x : Column(x.size(), run.now), nullptr, {}, x})};
    }

    /// Views for which theory says the same share one curve.
    void add_theory(Plot& plot, const LabelledFormula& theory) const {
        const std::size_t first = plot.curves.size();
        const bool measured = Readings(views_.front()).is_measured(theory.formula);
        for (const Run& run : views_.first(measured ? 1 : views_.size())) {
            Curve curve = predicted(plot, run, theory.formula);
            const auto same = [&](const Curve& other) { return other.y == curve.y; };
            if (std::any_of(plot.curves.begin() + static_cast<std::ptrdiff_t>(first), plot.curves.end(), same))
                continue;
            const auto is_theory = [](const Curve& other) { return other.stroke == Stroke::dashed; };
            const auto theories = static_cast<std::size_t>(std::ranges::count_if(plot.curves, is_theory));
            curve.name = plot.curves.size() == first ? theory.label : theory.label + ", " + run.label;
            curve.color = theories == 0 ? Vec4() : curve_color(8 - theories % 8);
            curve.stroke = Stroke::dashed;
            plot.curves.push_back(std::move(curve));
        }
    }

    const PlotDef& def_;
    std::span<const Run> views_;
    std::vector<LabelledFormula> measured_;
    std::optional<ProbeDef> row_;
    Formula x_;
};

void add_series(Plot& plot, const std::string& name, const Stretch& series) {
    plot.curves.push_back({name,
                           curve_color(plot.curves.size()),
                           {series.x.begin(), series.x.end()},
                           {series.y.begin(), series.y.end()}});
}

Plot residual_plot(std::span<const Run> views) {
    Plot plot{.title = "Residual in a step (%)", .x_title = "iteration", .over_time = false, .logarithmic = true};
    plot.whole_x = true;
    for (const Run& run : views) {
        Column percent;
        for (const float residual : run.world->residuals()) percent.push_back(100.0 * residual);
        Column iteration(percent.size());
        std::iota(iteration.begin(), iteration.end(), 1.0);
        add_series(plot, run.label, {iteration, percent});
    }
    return plot;
}

Plot stages_plot(std::span<const Run> views) {
    Plot plot{.title = views.size() == 1 ? "Time per stage (ms per step)" : "Time (ms per step)"};
    const Trace& first = *views.front().trace;
    if (views.size() == 1) {
        for (const std::string& stage : first.stages()) add_series(plot, stage, first.series("stage-" + stage));
    } else {
        for (const Run& run : views) add_series(plot, run.label, run.trace->series("stages"));
    }
    return plot;
}

/// A row is one choice for each axis, and not one for each point.
std::vector<std::string> readings_of(ProbeDef probe) {
    probe.to.reset();
    return columns_of(probe);
}

}  // namespace

std::vector<PlotChoice> plot_choices(const Scene& scene) {
    std::vector<PlotChoice> choices;
    choices.reserve(scene.plots.size() + measures().size());
    for (const PlotDef& plot : scene.plots)
        choices.push_back({std::string(plot_prefix) + plot.name, plot.title.empty() ? plot.name : plot.title});
    for (const Measure& measure : measures()) choices.push_back({measure.id, measure.name});
    for (const ProbeDef& probe : scene.probes) {
        for (const std::string& column : readings_of(probe))
            choices.push_back({std::string(probe_prefix) + column, "Probe " + column});
    }
    return choices;
}

std::optional<PlotDef> definition_of(const std::string& id, const Scene& scene) {
    for (PlotDef plot : scene.plots) {
        if (plot.title.empty()) plot.title = plot.name;
        if (id == std::string(plot_prefix) + plot.name) return plot;
    }
    for (const Measure& measure : measures()) {
        if (id != measure.id || id == "residual" || id == "stages") continue;
        return PlotDef{.title = fmt::format("{} ({})", measure.name, measure.unit_in(scene.simulation.dimensions)),
                       .y = id};
    }
    for (const ProbeDef& probe : scene.probes) {
        for (const std::string& column : readings_of(probe)) {
            if (id != std::string(probe_prefix) + column) continue;
            return PlotDef{.title = fmt::format("{} ({})", column, unit_of(probe.kind, scene.simulation.dimensions)),
                           .y = formula_name(column)};
        }
    }
    return std::nullopt;
}

Plot plot_of(const std::string& id, std::span<const Run> views, std::span<const Run> earlier) {
    std::optional<PlotDef> def = definition_of(id, *views.front().scene);
    if (!def) return id == "residual" ? residual_plot(views) : stages_plot(views);
    if (id == "energy" && views.size() == 1 && earlier.empty()) def->y = "total: energy; kinetic; potential";
    Plot plot{.title = def->title};
    try {
        Plotter(*def, views).fill(plot, earlier);
    } catch (const InputError& error) {
        plot.problem = error.what();
    }
    // The title of a standard plot says it all.
    if (def->name.empty()) plot.y_title.clear();
    return plot;
}

}  // namespace wavetank
