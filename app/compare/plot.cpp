#include "app/compare/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "app/compare/statistics.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

struct Range {
    double low = 1e300;
    double high = -1e300;

    void include(double value) {
        if (!(std::abs(value) < 1e30)) return;
        low = std::min(low, value);
        high = std::max(high, value);
    }
    /// Ends that were asked for stand, and the range is never empty.
    void finish(std::optional<double> least, std::optional<double> most) {
        if (low > high) low = high = 0;
        low = least.value_or(std::min(low, most.value_or(low)));
        high = most.value_or(std::max(high, low));
        const double thinnest = std::max(1e-4 * std::abs(high), 1e-20);
        if (high - low < thinnest) high = low + (high == 0 ? 1 : 100 * thinnest);
    }
    /// 1, 2 or 5 times a power of ten.
    double step(double ticks) const {
        const double rough = (high - low) / std::max(ticks, 1.5);
        const double power = std::pow(10.0, std::floor(std::log10(rough)));
        return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    }
};

std::vector<double> ticks_of(const Axis& axis, double step) {
    std::vector<double> values;
    const double first = std::ceil(axis.low / step - 1e-6);
    for (int k = 0; (first + k) * step <= axis.high + 1e-6 * step; ++k) values.push_back((first + k) * step + 0.0);
    return values;
}

std::string short_number(double value) {
    return std::abs(value) >= 1e4 && std::abs(value) < 1e7 ? fmt::format("{:.0f}", value)
                                                           : fmt::format("{:.4g}", value);
}

class Drawing {
public:
    Drawing(Overlay& overlay, const Plot& plot, PlotArea area, const PlotStyle& style)
        : overlay_(overlay), plot_(plot), area_(area), style_(style), size_(style.text_size), small_(0.85F * size_) {}

    Axis draw(std::optional<float> cursor) {
        overlay_.box(area_.x, area_.y, area_.width, area_.height, style_.paper);
        y_.to = heading();
        y_.from = area_.y + area_.height - 2.4F * size_;
        if (!axes()) return x_;
        marks();
        for (const Curve& curve : plot_.curves) stroke(curve);
        if (plot_.marker && shows(*plot_.marker)) upright(*plot_.marker, soft(0.7F), 1.5F);
        problem();
        if (cursor && *cursor >= x_.from && *cursor <= x_.to) values_at(*cursor);
        return x_;
    }

private:
    Vec4 soft(float opacity) const { return with_w(style_.ink, opacity); }
    double height_of(double y) const { return plot_.logarithmic ? std::log10(std::max(y, 1e-12)) : y; }
    bool shows(double x) const { return x >= x_.low && x <= x_.high; }
    float line_width() const { return max(1.6F, size_ / 9); }
    void upright(double x, Vec4 color, float width) {
        overlay_.line(x_.pixel(x), y_.from, x_.pixel(x), y_.to, color, width);
    }

    /// A faint colour is mixed with the paper, since the ends of see-through lines would show as beads.
    Vec4 color_of(const Curve& curve) const {
        const Vec4 own = curve.color.w > 0 ? curve.color : style_.ink;
        return curve.faint ? with_w(0.5F * (own + style_.paper), 1) : own;
    }

    void dot(float x, float y, float radius, Vec4 color) {
        overlay_.box(x - radius, y - radius, 2 * radius, 2 * radius, color, radius);
    }

    /// The title, the y axis's name and the legend, on as many lines as it takes. Returns the bottom.
    float heading() {
        const float left = area_.x + 0.6F * size_;
        float x = left, y = area_.y + 0.3F * size_;
        const auto make_room = [&](float width) {
            if (x > left && x + width > area_.x + area_.width) {
                x = left;
                y += 1.15F * size_;
            }
            return std::exchange(x, x + width + 0.8F * size_);
        };
        if (!plot_.title.empty())
            overlay_.text(make_room(text_width(plot_.title, size_)), y, plot_.title, size_, style_.ink);
        if (!plot_.y_title.empty()) {
            if (x > left) x = area_.x + area_.width;
            const float at = make_room(text_width(plot_.y_title, small_));
            overlay_.text(at, y + 0.1F * size_, plot_.y_title, small_, soft(0.85F));
        }
        for (const bool faint : {false, true}) {
            for (const Curve& curve : plot_.curves) {
                if (plot_.curves.size() == 1 || curve.name.empty() || curve.faint != faint) continue;
                const float at = make_room(text_width(curve.name, small_) + 1.3F * size_);
                sample(curve, at, y + 0.55F * size_);
                overlay_.text(at + 1.3F * size_, y + 0.1F * size_, curve.name, small_, soft(faint ? 0.65F : 0.9F));
            }
        }
        return y + (x > left ? 1.7F : 0.5F) * size_;
    }

    void sample(const Curve& curve, float x, float y) {
        const Vec4 color = color_of(curve);
        const auto piece = [&](float from, float to) {
            overlay_.line(x + from * size_, y, x + to * size_, y, color, line_width());
        };
        if (curve.stroke == Stroke::dots || curve.stroke == Stroke::beaded)
            dot(x + 0.5F * size_, y, 0.2F * size_, color);
        if (curve.stroke == Stroke::solid || curve.stroke == Stroke::beaded) piece(0, 1);
        if (curve.stroke != Stroke::dashed) return;
        piece(0, 0.35F);
        piece(0.65F, 1);
    }

    /// Returns false if there is no room for a plot.
    bool axes() {
        std::tie(x_.low, x_.high) = x_range_of(plot_);
        Range range;
        for (const Curve& curve : plot_.curves) {
            for (std::size_t i = 0; i < curve.x.size(); ++i) {
                if (shows(curve.x[i])) range.include(height_of(curve.y[i]));
            }
        }
        if (!plot_.logarithmic && range.low > 0 && range.low < 0.5 * range.high) range.include(0);
        range.finish(plot_.y_min, plot_.y_max);
        const double y_step = std::max(range.step((y_.from - y_.to) / (1.4F * size_)), plot_.logarithmic ? 1.0 : 0.0);
        y_.low = plot_.y_min.value_or(std::floor(range.low / y_step) * y_step);
        y_.high = plot_.y_max.value_or(std::ceil(range.high / y_step) * y_step);

        const auto label = [&](double tick) {
            return fmt::format("{:.6g}", plot_.logarithmic ? std::pow(10, tick) : tick);
        };
        float margin = 1.5F * size_;
        for (const double tick : ticks_of(y_, y_step)) margin = max(margin, text_width(label(tick), small_));
        x_.from = area_.x + margin + size_;
        x_.to = area_.x + area_.width - 1.2F * size_;
        if (x_.to <= x_.from || y_.from <= y_.to) return false;
        const double x_step = Range{x_.low, x_.high}.step((x_.to - x_.from) / (3.2F * size_));

        for (const double tick : ticks_of(y_, y_step)) {
            const float y = y_.pixel(tick);
            overlay_.line(x_.from, y, x_.to, y, soft(0.12F));
            overlay_.text(x_.from - 0.4F * size_, y - 0.5F * small_, label(tick), small_, soft(0.8F), TextAlign::right);
        }
        for (const double tick : ticks_of(x_, std::max(x_step, plot_.whole_x ? 1.0 : 0.0))) {
            upright(tick, soft(0.12F), 1);
            overlay_.text(x_.pixel(tick), y_.from + 0.25F * size_, fmt::format("{:.6g}", tick), small_, soft(0.8F),
                          TextAlign::centre);
        }
        overlay_.line(x_.from, y_.from, x_.to, y_.from, soft(0.7F));
        upright(x_.low, soft(0.7F), 1);
        footer();
        return true;
    }

    /// Of the part of a curve that shows.
    std::vector<std::string> summary_of(const Curve& curve) const {
        if (!plot_.over_time || curve.stroke != Stroke::solid || curve.faint) return {};
        const Stretch part = Stretch{curve.x, curve.y}.between(x_.low, x_.high);
        std::vector<std::string> figures;
        if (std::isfinite(part.mean()))
            figures = {"mean " + short_number(part.mean()), "peak " + short_number(part.peak())};
        if (std::isfinite(part.period())) figures.push_back(fmt::format("period {:.3g} s", part.period()));
        return figures;
    }

    /// The name of the x axis, and beside it as much of the first curve's summary as fits.
    void footer() {
        const float y = y_.from + 1.25F * size_, left = area_.x + 0.6F * size_;
        const auto is_live = [](const Curve& curve) { return !curve.faint; };
        const auto first = std::ranges::find_if(plot_.curves, is_live);
        std::vector<std::string> figures =
            first != plot_.curves.end() ? summary_of(*first) : std::vector<std::string>();
        const auto line = [&] { return joined({figures.begin(), figures.end()}, " · "); };
        const float room = x_.to - left - text_width(plot_.x_title, small_) - 0.5F * size_;
        while (!figures.empty() && text_width(line(), small_) > room) figures.erase(figures.begin());
        if (figures.empty())
            return overlay_.text(0.5F * (x_.from + x_.to), y, plot_.x_title, small_, soft(0.85F), TextAlign::centre);
        overlay_.text(left, y, line(), small_, color_of(*first));
        overlay_.text(x_.to, y, plot_.x_title, small_, soft(0.85F), TextAlign::right);
    }

    /// Labels take turns on two lines, and one that finds no room is left out.
    void marks() {
        constexpr std::size_t most_marks = 40;
        std::array<float, 2> taken{};
        const auto count = std::ranges::count_if(plot_.marks, [&](const PlotMark& mark) { return shows(mark.x); });
        if (static_cast<std::size_t>(count) > most_marks) return;
        for (const PlotMark& mark : plot_.marks) {
            if (!shows(mark.x)) continue;
            upright(mark.x, soft(0.4F), 1);
            const float width = text_width(mark.label, small_);
            const float left = min(x_.pixel(mark.x) + 0.25F * size_, x_.to - width);
            const auto line = std::ranges::find_if(taken, [&](float right) { return right < left; });
            if (line == taken.end() || left < x_.from) continue;
            overlay_.text(left, y_.to + static_cast<float>(line - taken.begin()) * size_, mark.label, small_,
                          soft(0.7F));
            *line = left + width + 0.4F * size_;
        }
    }

    /// The part of a line that lies within the axes.
    void clipped_line(Vec4 a, Vec4 b, const Curve& curve) {
        const Vec4 low(x_.from, y_.to - 1, 0), high(x_.to, y_.from + 1, 0), along = b - a;
        float enter = 0, leave = 1;
        for (int axis = 0; axis < 2; ++axis) {
            if (along[axis] == 0 && (a[axis] < low[axis] || a[axis] > high[axis])) return;
            if (along[axis] == 0) continue;
            const float first = (low[axis] - a[axis]) / along[axis], second = (high[axis] - a[axis]) / along[axis];
            enter = max(enter, min(first, second));
            leave = min(leave, max(first, second));
        }
        if (!(enter <= leave)) return;
        const auto piece = [&](float from, float to) {
            const Vec4 p = a + from * along, q = a + to * along;
            overlay_.line(p.x, p.y, q.x, q.y, color_of(curve), line_width());
        };
        if (curve.stroke != Stroke::dashed) return piece(enter, leave);
        const float dash = 0.4F * size_, span = length(along) * (leave - enter);
        for (float done = 0; done < span;) {
            const float next = min(span, done + max((dashed_ < dash ? dash : 2 * dash) - dashed_, 0.01F));
            if (dashed_ < dash) piece(std::lerp(enter, leave, done / span), std::lerp(enter, leave, next / span));
            dashed_ = std::fmod(dashed_ + next - done, 2 * dash);
            done = next;
        }
    }

    Vec4 pixel_of(const Curve& curve, std::size_t i) const {
        return {x_.pixel(curve.x[i]), y_.pixel(height_of(curve.y[i])), 0};
    }

    void dots(const Curve& curve) {
        constexpr std::size_t most_dots = 600;
        const float radius = (curve.x.size() == 1 ? 0.33F : curve.x.size() < 60 ? 0.19F : 0.1F) * size_;
        for (std::size_t i = 0; i < curve.x.size(); i += curve.x.size() / most_dots + 1) {
            const Vec4 point = pixel_of(curve, i);
            if (shows(curve.x[i]) && point.y >= y_.to - 1 && point.y <= y_.from + 1)
                dot(point.x, point.y, radius, color_of(curve));
        }
    }

    /// Samples within two pixels merge into their extremes, so that no peak is lost.
    void stroke(const Curve& curve) {
        if (curve.stroke == Stroke::dots || (curve.stroke == Stroke::beaded && !curve.faint)) dots(curve);
        if (curve.stroke == Stroke::dots) return;
        dashed_ = 0;
        std::optional<Vec4> last;
        const auto reach = [&](std::size_t i) {
            const Vec4 point = pixel_of(curve, i);
            if (is_finite(point)) clipped_line(last.value_or(point), point, curve);
            last = is_finite(point) ? std::optional(point) : std::nullopt;
        };
        const auto column = [&](std::size_t i) { return std::floor(x_.pixel(curve.x[i]) / 2); };
        for (std::size_t first = 0, end = 0; first < curve.x.size(); first = end) {
            std::size_t lowest = first, highest = first;
            for (end = first + 1; end < curve.x.size() && column(end) == column(first); ++end) {
                if (curve.y[end] < curve.y[lowest]) lowest = end;
                if (curve.y[end] > curve.y[highest]) highest = end;
            }
            reach(std::min(lowest, highest));
            if (lowest != highest) reach(std::max(lowest, highest));
        }
    }

    void problem() {
        std::string line;
        float y = y_.to + 0.3F * size_;
        const auto flush = [&] {
            overlay_.text(x_.from + 0.5F * size_, y, std::exchange(line, {}), small_, curve_color(6));
            y += 1.1F * size_;
        };
        for (const std::string_view word : split(plot_.problem, ' ')) {
            if (text_width(line + std::string(word), small_) > x_.to - x_.from - size_) flush();
            line.append(word).append(" ");
        }
        if (!plot_.problem.empty()) flush();
    }

    /// Interpolated if x ascends, and otherwise that of the nearest sample.
    static double value_at(const Curve& curve, double x, double reach) {
        if (curve.x.size() > 1 && std::ranges::is_sorted(curve.x)) return Stretch{curve.x, curve.y}.at(x);
        const auto nearest = std::ranges::min_element(curve.x, {}, [&](double own) { return std::abs(own - x); });
        const bool near = nearest != curve.x.end() && std::abs(*nearest - x) < reach;
        return near ? curve.y[static_cast<std::size_t>(nearest - curve.x.begin())] : NAN;
    }

    void values_at(float cursor) {
        const double where = plot_.whole_x ? std::round(x_.value(cursor)) : x_.value(cursor);
        const float at = x_.pixel(where);
        upright(where, soft(0.5F), 1);
        std::vector<std::pair<std::string, Vec4>> lines{{plot_.x_title + ": " + short_number(where), style_.ink}};
        for (const Curve& curve : plot_.curves) {
            const double value = value_at(curve, where, x_.value(at + size_) - where);
            if (!std::isfinite(value)) continue;
            dot(at, clamp(y_.pixel(height_of(value)), y_.to, y_.from), 0.22F * size_, color_of(curve));
            std::string line = (curve.name.empty() ? "earlier" : curve.name) + ": " + short_number(value);
            for (const std::string& figure : summary_of(curve)) {
                if (text_width(line + " · " + figure, small_) < area_.width - 2 * size_) line += " · " + figure;
            }
            lines.emplace_back(line, color_of(curve));
        }
        float width = 0;
        for (const auto& line : lines) width = max(width, text_width(line.first, small_) + small_);
        const float left = at + small_ + width < x_.to ? at + 0.6F * small_ : max(at - 0.6F * small_ - width, area_.x);
        const float height = (1.15F * static_cast<float>(lines.size()) + 0.5F) * small_;
        float top = max(min(y_.to, y_.from - height), area_.y);
        overlay_.box(left, top, width, height, with_w(style_.paper, 0.92F), 0.3F * small_);
        for (const auto& [text, color] : lines) {
            overlay_.text(left + 0.5F * small_, top + 0.3F * small_, text, small_, color);
            top += 1.15F * small_;
        }
    }

    Overlay& overlay_;
    const Plot& plot_;
    PlotArea area_;
    PlotStyle style_;
    float size_;
    float small_;
    Axis x_, y_;
    float dashed_ = 0;  ///< how far the pen is into a dash and its gap
};

}  // namespace

Vec4 curve_color(std::size_t number) {
    static const std::array<Vec4, 8> colors{{{0.18F, 0.58F, 0.95F, 1},
                                             {0.95F, 0.55F, 0.10F, 1},
                                             {0.05F, 0.70F, 0.52F, 1},
                                             {0.85F, 0.42F, 0.70F, 1},
                                             {0.75F, 0.68F, 0.10F, 1},
                                             {0.55F, 0.47F, 0.92F, 1},
                                             {0.88F, 0.30F, 0.25F, 1},
                                             {0.52F, 0.57F, 0.63F, 1}}};
    return colors.at(number % colors.size());
}

std::pair<double, double> x_range_of(const Plot& plot) {
    Range range;
    for (const Curve& curve : plot.curves) {
        // A long table of measurements or a long earlier run must not squeeze the run that goes on.
        if (plot.x_end > 0 && (curve.faint || curve.stroke == Stroke::dots)) continue;
        for (const double value : curve.x) range.include(value);
    }
    if (plot.x_end > 0) range.include(plot.x_end);
    if (plot.x_end > 0 && (range.low < 0.05 * range.high || range.low == range.high)) range.include(0);
    range.finish(plot.x_min, plot.x_max);
    return {range.low, range.high};
}

Axis draw_plot(Overlay& overlay, const Plot& plot, PlotArea area, const PlotStyle& style, std::optional<float> cursor) {
    return Drawing(overlay, plot, area, style).draw(cursor);
}

}  // namespace wavetank
