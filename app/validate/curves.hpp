// Figures from a recorded curve. Each is NaN if the curve is too short to give it.
#pragma once

#include "app/validate/findings.hpp"

namespace wavetank {

/// The points with x from `from` to `to`.
DataSeries part_of(const DataSeries& curve, double from, double to = INFINITY);
double mean_of(const DataSeries& curve);
/// The standard deviation over the mean.
double deviation_of(const DataSeries& curve);
double highest_of(const DataSeries& curve);
double lowest_of(const DataSeries& curve);
/// Of the straight line that fits best.
double slope_of(const DataSeries& curve);
/// The p in error ~ spacing^p, from points of (spacing, error).
double order_of(const DataSeries& errors);
/// The most that the curve ever stands above an earlier value.
double largest_rise_of(const DataSeries& curve);

/// Linear between points, and constant beyond the ends.
double value_at(const DataSeries& curve, double x);
/// The first x from `from` on where the curve is above `level`.
double first_above(const DataSeries& curve, double level, double from = 0);
/// The centre and the peak of each stretch above `level` that begins and ends within the curve.
std::vector<Point> crests(const DataSeries& curve, double level);

/// A closed form from 0 to `end`, to draw beside a measurement.
template <class Function>
DataSeries theory_curve(const std::string& name, double end, const Function& value) {
    constexpr int segments = 100;
    DataSeries curve{name, {}, true};
    for (int k = 0; k <= segments; ++k) curve.points.push_back({end * k / segments, value(end * k / segments)});
    return curve;
}

}  // namespace wavetank
