// Figures from a recorded curve. Each is NaN if the curve is too short to give it.
#pragma once

#include "app/validate/findings.hpp"

namespace wavetank {

/// The points with x from `from` to `to`.
Series part_of(const Series& curve, double from, double to = INFINITY);
double mean_of(const Series& curve);
/// The standard deviation over the mean.
double deviation_of(const Series& curve);
double highest_of(const Series& curve);
double lowest_of(const Series& curve);
/// Of the straight line that fits best.
double slope_of(const Series& curve);
/// The p in error ~ spacing^p, from points of (spacing, error).
double order_of(const Series& errors);
/// The most that the curve ever stands above an earlier value.
double largest_rise_of(const Series& curve);

/// Linear between points, and constant beyond the ends.
double value_at(const Series& curve, double x);
/// The first x from `from` on where the curve is above `level`.
double first_above(const Series& curve, double level, double from = 0);
/// The centre and the peak of each stretch above `level` that begins and ends within the curve.
std::vector<Point> crests(const Series& curve, double level);

/// A closed form from 0 to `end`, to draw beside a measurement.
template <class Function>
Series theory_curve(const std::string& name, double end, const Function& value) {
    constexpr int segments = 100;
    Series curve{name, {}, true};
    for (int k = 0; k <= segments; ++k) curve.points.push_back({end * k / segments, value(end * k / segments)});
    return curve;
}

}  // namespace wavetank
