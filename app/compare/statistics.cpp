#include "app/compare/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

namespace wavetank {
namespace {

/// The mean of f(y), by trapezoids.
template <class Function>
double mean_of(const Stretch& stretch, const Function& f) {
    const auto& [x, y] = stretch;
    if (x.empty()) return NAN;
    if (x.back() == x.front()) return f(y.front());
    double area = 0;
    for (std::size_t i = 1; i < x.size(); ++i) area += 0.5 * (f(y[i - 1]) + f(y[i])) * (x[i] - x[i - 1]);
    return area / (x.back() - x.front());
}

}  // namespace

Stretch Stretch::between(double low, double high) const {
    if (!(low <= high)) return {};
    const auto first = static_cast<std::size_t>(std::ranges::lower_bound(x, low) - x.begin());
    const auto end = static_cast<std::size_t>(std::ranges::upper_bound(x, high) - x.begin());
    return {x.subspan(first, end - first), y.subspan(first, end - first)};
}

double Stretch::at(double where) const {
    if (x.empty() || !(where >= x.front() && where <= x.back())) return NAN;
    const auto i = static_cast<std::size_t>(std::ranges::lower_bound(x, where) - x.begin());
    return x[i] == where ? y[i] : std::lerp(y[i - 1], y[i], (where - x[i - 1]) / (x[i] - x[i - 1]));
}

double Stretch::mean() const {
    return mean_of(*this, [](double value) { return value; });
}

double Stretch::peak() const {
    return y.empty() ? NAN : std::ranges::max(y);
}

double Stretch::least() const {
    return y.empty() ? NAN : std::ranges::min(y);
}

double Stretch::amplitude() const {
    const double middle = mean();
    return std::sqrt(2 * mean_of(*this, [&](double value) { return (value - middle) * (value - middle); }));
}

double Stretch::period() const {
    // A crossing counts once the curve has gone this far beyond the mean, so that noise makes none.
    const double middle = mean(), band = 0.35 * amplitude();
    std::array<std::vector<double>, 2> crossings;  // downward, upward
    int side = 0;
    double latest = 0;
    for (std::size_t i = 1; i < x.size(); ++i) {
        const double before = y[i - 1] - middle, now = y[i] - middle;
        if ((before < 0) != (now < 0)) latest = std::lerp(x[i - 1], x[i], before / (before - now));
        const int reached = now > band ? 1 : now < -band ? -1 : side;
        if (side != 0 && reached != side) crossings.at(reached > 0 ? 1 : 0).push_back(latest);
        side = reached;
    }
    double time = 0, cycles = 0;
    for (const std::vector<double>& times : crossings) {
        if (times.empty()) continue;
        time += times.back() - times.front();
        cycles += static_cast<double>(times.size() - 1);
    }
    return cycles > 0 ? time / cycles : NAN;
}

double Stretch::slope() const {
    if (x.size() < 2) return NAN;
    const double centre = std::accumulate(x.begin(), x.end(), 0.0) / static_cast<double>(x.size());
    double spread = 0, together = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        spread += (x[i] - centre) * (x[i] - centre);
        together += (x[i] - centre) * y[i];
    }
    return together / spread;
}

}  // namespace wavetank
