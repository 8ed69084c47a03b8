#include "sim/boundary/calibration.hpp"

#include "sim/boundary/spline_tails.hpp"

namespace wavetank {
namespace {

template <class Term>
double sum_over_next_layer(const SmoothingKernel& kernel, Term term) {
    double sum = 0;
    kernel.for_each_lattice_point(1, [&](Vec4 point) { sum += point.y == 1 ? term(length(point)) : 0; });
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

double lattice_deficit(const SmoothingKernel& kernel) {
    return sum_over_next_layer(kernel, kernel.spline);
}

double lattice_slope(const SmoothingKernel& kernel) {
    return -sum_over_next_layer(kernel, [&](float q) { return kernel.spline.slope(q); });
}

double sheet_density(const SmoothingKernel& kernel, double distance) {
    return sheet_integral(kernel, static_cast<float>(std::abs(distance))).density;
}

double flat_wall_density(const SmoothingKernel& kernel, double distance, const std::function<double(double)>& weight) {
    constexpr int steps = 800;
    constexpr double step = 2.0 * SmoothingKernel::support / steps;
    double sum = 0;
    for (int k = 0; k < steps; ++k) {
        const double offset = (k + 0.5) * step - SmoothingKernel::support;
        sum += weight(distance + offset) * sheet_density(kernel, offset) * step;
    }
    return sum;
}

float distance_of_deficit(const SmoothingKernel& kernel, const WallProfile& profile) {
    const double deficit = lattice_deficit(kernel);
    return static_cast<float>(
        bisect(0, 2 * SmoothingKernel::support, [&](double at) { return profile(at) < deficit; }));
}

Calibration calibrate_by_shift(const SmoothingKernel& kernel, const WallProfile& profile, double reach, double push) {
    const double steepness = 2 * lattice_slope(kernel) / (push * lattice_deficit(kernel));
    const double distance =
        bisect(0, reach, [&](double at) { return slope_of(profile, at) > steepness * profile(at); });
    return {.shift = static_cast<float>(distance - resting_distance),
            .gain = static_cast<float>(lattice_deficit(kernel) / profile(distance))};
}

Calibration calibrate_by_scale(const SmoothingKernel& kernel, const WallProfile& profile) {
    const double steepness = 2 * lattice_slope(kernel) / lattice_deficit(kernel);
    // Any narrower, and the first layer would be all but out of reach.
    constexpr double narrowest = 0.3;
    const double scale = bisect(narrowest, 1, [&](double trial) {
        return slope_of(profile, resting_distance / trial) < trial * steepness * profile(resting_distance / trial);
    });
    return {.scale = static_cast<float>(scale),
            .gain = static_cast<float>(lattice_deficit(kernel) / profile(resting_distance / scale))};
}

WallFloor thin_wall_floor(const SmoothingKernel& kernel) {
    // Low enough to stay under every method's own field at a thick wall, and as steep as the lattice needs.
    constexpr double share = 0.7;
    return {.height = static_cast<float>(share * lattice_deficit(kernel)),
            .reach = static_cast<float>(resting_distance + 3 * lattice_deficit(kernel) / (2 * lattice_slope(kernel)))};
}

}  // namespace wavetank
