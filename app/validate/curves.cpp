#include "app/validate/curves.hpp"

#include <algorithm>

namespace wavetank {
namespace {

template <class Value>
double mean_of_points(const DataSeries& curve, const Value& value) {
    double sum = 0;
    for (const auto& [x, y] : curve.points) sum += value(x, y);
    return sum / static_cast<double>(curve.points.size());
}

}  // namespace

DataSeries part_of(const DataSeries& curve, double from, double to) {
    DataSeries part = curve;
    std::erase_if(part.points, [&](const Point& point) { return point[0] < from || point[0] > to; });
    return part;
}

double mean_of(const DataSeries& curve) {
    return mean_of_points(curve, [](double, double y) { return y; });
}

double deviation_of(const DataSeries& curve) {
    const double mean = mean_of(curve);
    return std::sqrt(mean_of_points(curve, [&](double, double y) { return std::pow(y / mean - 1, 2); }));
}

double highest_of(const DataSeries& curve) {
    if (std::isnan(mean_of(curve))) return NAN;
    return std::ranges::max(curve.points, {}, [](const Point& point) { return point[1]; })[1];
}

double lowest_of(const DataSeries& curve) {
    if (std::isnan(mean_of(curve))) return NAN;
    return std::ranges::min(curve.points, {}, [](const Point& point) { return point[1]; })[1];
}

double slope_of(const DataSeries& curve) {
    const double middle = mean_of_points(curve, [](double x, double) { return x; });
    return mean_of_points(curve, [&](double x, double y) { return (x - middle) * y; }) /
           mean_of_points(curve, [&](double x, double) { return std::pow(x - middle, 2); });
}

double order_of(const DataSeries& errors) {
    DataSeries logarithms;
    for (const auto& [spacing, error] : errors.points)
        logarithms.points.push_back({std::log(spacing), std::log(std::abs(error))});
    return slope_of(logarithms);
}

double largest_rise_of(const DataSeries& curve) {
    if (std::isnan(mean_of(curve))) return NAN;
    double lowest = INFINITY;
    double rise = 0;
    for (const Point& point : curve.points) {
        lowest = std::min(lowest, point[1]);
        rise = std::max(rise, point[1] - lowest);
    }
    return rise;
}

double value_at(const DataSeries& curve, double x) {
    if (curve.points.empty()) return NAN;
    const auto after =
        std::partition_point(curve.points.begin(), curve.points.end(), [&](const auto& p) { return p[0] < x; });
    if (after == curve.points.begin()) return curve.points.front()[1];
    if (after == curve.points.end()) return curve.points.back()[1];
    const auto& before = *(after - 1);
    return std::lerp(before[1], (*after)[1], (x - before[0]) / ((*after)[0] - before[0]));
}

double first_above(const DataSeries& curve, double level, double from) {
    const auto found = std::find_if(curve.points.begin(), curve.points.end(),
                                    [&](const auto& p) { return p[0] >= from && p[1] > level; });
    return found == curve.points.end() ? NAN : (*found)[0];
}

std::vector<Point> crests(const DataSeries& curve, double level) {
    std::vector<Point> found;
    double moment = 0;
    double area = 0;
    double highest = level;
    bool has_dipped = false;
    for (const auto& [x, y] : curve.points) {
        if (y > level) {
            moment += x * (y - level);
            area += y - level;
            highest = std::max(highest, y);
            continue;
        }
        if (has_dipped && area > 0) found.push_back({moment / area, highest});
        has_dipped = true;
        moment = area = 0;
        highest = level;
    }
    return found;
}

}  // namespace wavetank
