#include "sim/boundary/calibration.hpp"

#include "sim/boundary/spline_tails.hpp"

namespace wavetank {
namespace {

template <class Term>
double sum_over_next_layer(Term term) {
    double sum = 0;
    for (int x = -2; x <= 2; ++x) {
        for (int z = -2; z <= 2; ++z) sum += term(std::sqrt(static_cast<float>(1 + x * x + z * z)));
    }
    return sum;
}

double slope_of(const WallProfile& profile, double distance) {
    constexpr double step = 1e-2;
    return (profile(distance - step) - profile(distance + step)) / (2 * step);
}

/// Where `is_beyond` turns true between `low` and `high`.
double bisect(double low, double high, const std::function<bool(double)>& is_beyond) {
    constexpr int bits_of_a_float = 24;
    for (int k = 0; k < bits_of_a_float; ++k) (is_beyond((low + high) / 2) ? high : low) = (low + high) / 2;
    return (low + high) / 2;
}

}  // namespace

double lattice_deficit() {
    return sum_over_next_layer([](float q) { return spline(q); });
}

double lattice_slope() {
    return -sum_over_next_layer([](float q) { return spline_slope(q); });
}

double sheet_density(double distance) {
    return 2 * pi * spline_ring_tail(static_cast<float>(std::abs(distance)));
}

double flat_wall_density(double distance, const std::function<double(double)>& weight) {
    constexpr int steps = 800;
    constexpr double step = 2.0 * SmoothingKernel::support / steps;
    double sum = 0;
    for (int k = 0; k < steps; ++k) {
        const double offset = (k + 0.5) * step - SmoothingKernel::support;
        sum += weight(distance + offset) * sheet_density(offset) * step;
    }
    return sum;
}

Calibration calibrate_by_shift(const WallProfile& profile, double reach, double push) {
    const double steepness = 2 * lattice_slope() / (push * lattice_deficit());
    const double distance =
        bisect(0, reach, [&](double at) { return slope_of(profile, at) > steepness * profile(at); });
    return {.shift = static_cast<float>(distance - resting_distance),
            .gain = static_cast<float>(lattice_deficit() / profile(distance))};
}

Calibration calibrate_by_scale(const WallProfile& profile) {
    const double steepness = 2 * lattice_slope() / lattice_deficit();
    // Any narrower, and the first layer would be all but out of reach.
    constexpr double narrowest = 0.3;
    const double scale = bisect(narrowest, 1, [&](double trial) {
        return slope_of(profile, resting_distance / trial) < trial * steepness * profile(resting_distance / trial);
    });
    return {.scale = static_cast<float>(scale),
            .gain = static_cast<float>(lattice_deficit() / profile(resting_distance / scale))};
}

WallFloor thin_wall_floor() {
    // Low enough to stay under every method's own field at a thick wall, and as steep as the lattice needs.
    constexpr double share = 0.7;
    return {.height = static_cast<float>(share * lattice_deficit()),
            .reach = static_cast<float>(resting_distance + 3 * lattice_deficit() / (2 * lattice_slope()))};
}

}  // namespace wavetank
