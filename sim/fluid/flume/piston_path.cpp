#include "sim/fluid/flume/piston_path.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sim/compute/random.hpp"

namespace wavetank {
namespace {

constexpr double whole_cycle = 2 * std::numbers::pi;

struct PistonTuning {
    /// A sea is the sum of this many waves. With fewer, its heights would not follow Rayleigh's distribution.
    static constexpr int sea_waves = 200;
    /// In multiples of the peak's frequency. The band holds 98 % of the energy; shorter waves could not be resolved.
    static constexpr double lowest_frequency = 0.5;
    static constexpr double highest_frequency = 2.5;
    /// In standard deviations: the furthest that a sea is taken to draw the piston back.
    static constexpr double furthest_excursion = 4;
    /// H L^2 / h^3, beyond which the second harmonic of Stokes's theory is too large to be true.
    static constexpr double highest_ursell_number = 8 * std::numbers::pi * std::numbers::pi / 3;
    /// In decay lengths from the crest: where a solitary wave is cut off, at 0.2 % of its height.
    static constexpr double solitary_tail = 3.8;
    /// In periods: the least ramp. A piston that started at full speed would slap the water.
    static constexpr double shortest_ramp = 0.25;
};

}  // namespace

double eased_in(double share) {
    return 0.5 - 0.5 * std::cos(std::numbers::pi * std::clamp(share, 0.0, 1.0));
}

PistonPath::PistonPath(const WavemakerDef& def, const StillWater& water, double room_behind) {
    if (def.kind == WaveKind::solitary) {
        // Rayleigh's profile, which leaves less of a tail than Boussinesq's (Guizien and Barthelemy 2002).
        const double h = water.depth;
        const double height = std::min(def.height, h);
        if (!(height > 0)) return;
        const double decay = std::sqrt(3 * height / (4 * h * h * (h + height)));
        solitary_ = {height / (decay * h), decay, water.solitary_speed(height)};
        gentle_time_ = 4 * PistonTuning::solitary_tail / (decay * solitary_.speed);
        return;
    }
    ramp_time_ = std::max(def.ramp, PistonTuning::shortest_ramp) * def.period;
    gentle_time_ = 2 * def.period;
    if (def.kind == WaveKind::regular) {
        add_regular(def, water);
    } else {
        add_sea(def, water);
    }
    double sum = 0;
    double variance = 0;
    for (const Sinusoid& sinusoid : sinusoids_) {
        sum += std::abs(sinusoid.amplitude);
        variance += 0.5 * sinusoid.amplitude * sinusoid.amplitude;
    }
    middle_ = std::max(std::min(sum, PistonTuning::furthest_excursion * std::sqrt(variance)) - room_behind, 0.0);
}

/// The second term cancels the free wave of twice the frequency, which would make the height vary along the tank:
///   X = (H / 2m) sin wt + (H^2 / 32h) (3 cosh kh / sinh^3 kh - 2 / m) sin 2wt,   m = H / S      Madsen 1971
void PistonPath::add_regular(const WavemakerDef& def, const StillWater& water) {
    const double h = water.depth;
    const double height = std::min(def.height, 2 * water.highest_wave(def.period));
    const double frequency = whole_cycle / def.period;
    const double m = water.height_per_stroke(def.period);
    const double kh = water.wavenumber(def.period) * h;
    const double ursell = height * std::pow(water.wavelength(def.period), 2) / std::pow(h, 3);
    const double trust = PistonTuning::highest_ursell_number / std::max(ursell, PistonTuning::highest_ursell_number);
    const double bound = 3 / (std::tanh(kh) * std::pow(std::sinh(kh), 2));
    sinusoids_ = {{height / (2 * m), frequency, 0},
                  {trust * height * height / (32 * h) * (bound - 2 / m), 2 * frequency, 0}};
}

/// Each wave has a random frequency within its band, so that the sea never repeats. H_s = 4 sqrt(sum a^2 / 2).
void PistonPath::add_sea(const WavemakerDef& def, const StillWater& water) {
    constexpr double band =
        (PistonTuning::highest_frequency - PistonTuning::lowest_frequency) / PistonTuning::sea_waves;
    double variance = 0;
    for (int wave = 0; wave < PistonTuning::sea_waves; ++wave) {
        const auto random = [&](std::uint32_t draw) -> double { return random_unit(def.seed, wave, draw); };
        const double frequency = PistonTuning::lowest_frequency + band * (wave + random(0));
        const double energy = jonswap_shape(frequency, def.peakedness);
        variance += 0.5 * energy;
        sinusoids_.push_back({std::sqrt(energy) / water.height_per_stroke(def.period / frequency),
                              whole_cycle * frequency / def.period, whole_cycle * random(1)});
    }
    const double height = std::min(def.height, water.highest_wave(def.period));
    for (Sinusoid& sinusoid : sinusoids_) sinusoid.amplitude *= height / (4 * std::sqrt(variance));
}

/// The piston moves with the water under the wave, dX/dt = c eta / (h + eta) (Goring 1979), which integrates to
///   X = (H / decay h) [tanh(decay (c t - X) - tail) + tanh(tail)]
double PistonPath::solitary_offset(double age) const {
    constexpr int newton_rounds = 12;
    const auto [half_stroke, decay, speed] = solitary_;
    double offset = half_stroke;
    for (int round = 0; round < newton_rounds; ++round) {
        const double tanh = std::tanh(decay * (speed * age - offset) - PistonTuning::solitary_tail);
        offset -= (offset - half_stroke * (tanh + std::tanh(PistonTuning::solitary_tail))) /
                  (1 + half_stroke * decay * (1 - tanh * tanh));
    }
    return offset;
}

double PistonPath::offset(double age, double lifetime) const {
    if (age <= 0) return 0;
    if (solitary_.half_stroke > 0) return solitary_offset(age);
    double sum = middle_;
    for (const Sinusoid& sinusoid : sinusoids_)
        sum += sinusoid.amplitude * std::sin(sinusoid.frequency * age + sinusoid.phase);
    return eased_in(age / ramp_time_) * eased_in(1 - (age - lifetime) / ramp_time_) * sum;
}

}  // namespace wavetank
