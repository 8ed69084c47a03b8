#include "sim/fluid/flume/wave_theory.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace wavetank {
namespace {

constexpr double radians_per_cycle = 2 * std::numbers::pi;

}  // namespace

double StillWater::wavenumber(double period) const {
    // Newton's method on x tanh x = y, from Eckart's approximation, which is within 5 %.
    constexpr int rounds = 5;
    const double deep = std::pow(radians_per_cycle / period, 2) * depth / gravity;
    double kh = deep / std::sqrt(std::tanh(deep));
    for (int round = 0; round < rounds; ++round) {
        const double tanh = std::tanh(kh);
        kh -= (kh * tanh - deep) / (tanh + kh * (1 - tanh * tanh));
    }
    return kh / depth;
}

double StillWater::wavelength(double period) const {
    return radians_per_cycle / wavenumber(period);
}

double StillWater::phase_speed(double wavelength) const {
    const double k = radians_per_cycle / wavelength;
    return std::sqrt(gravity / k * std::tanh(k * depth));
}

double StillWater::height_per_stroke(double period) const {
    // Divided through by sinh 2kh, which overflows in deep water.
    const double kh = wavenumber(period) * depth;
    return 2 * std::tanh(kh) / (1 + 2 * kh / std::sinh(2 * kh));
}

double StillWater::highest_wave(double period) const {
    constexpr double steepest = 0.142;
    return std::min(steepest * wavelength(period) * std::tanh(wavenumber(period) * depth), highest_solitary_wave());
}

double StillWater::highest_solitary_wave() const {
    constexpr double share_of_depth = 0.78;
    return share_of_depth * depth;
}

double StillWater::solitary_speed(double height) const {
    return std::sqrt(gravity * (depth + height));
}

double jonswap_shape(double frequency, double peakedness) {
    constexpr double width_below = 0.07;
    constexpr double width_above = 0.09;
    const double from_peak = (frequency - 1) / (frequency < 1 ? width_below : width_above);
    return std::pow(frequency, -5) * std::exp(-1.25 * std::pow(frequency, -4)) *
           std::pow(peakedness, std::exp(-0.5 * from_peak * from_peak));
}

}  // namespace wavetank
