// Weakly compressible SPH (Monaghan 1994; Becker and Teschner 2007): the pressure follows from the density alone.
#pragma once

#include "sim/fluid/pressure/pressure_kernels.hpp"

namespace wavetank {

struct StateEquationTuning {
    /// Tait's, for water.
    static constexpr float exponent = 7;
    /// The speed of sound over that of the flow. The density then varies by about 1 %.
    static constexpr float sound_over_flow = 10;
    /// Monaghan's alpha. It damps sound; with less the water rings, and with more it is as thick as syrup.
    static constexpr float viscosity = 0.05F;
    /// In square spacings: keeps the viscosity of two particles at one place finite.
    static constexpr float softening = 0.01F;
    /// Of the rest density. The equation is so steep that more would throw a particle out of any scene.
    static constexpr float densest = 1.3F;
};

/// p = (rho_0 c^2 / 7) ((rho / rho_0)^7 - 1), and no less than zero. The force takes p / rho^2, so the solver's unknown
/// is p (rho_0 / rho)^2.
struct StateEquation {
    MatterViews matter;
    View<const float> density;
    View<const float> wall_density;
    View<const float> source;  ///< tells which particles have a pressure
    PairField<float> pressure;
    float sound_speed;

    WT_KERNEL void operator()(Index i) const {
        using Tuning = StateEquationTuning;
        const float ratio = clamp(density[i] + wall_density[i], 1.0F, Tuning::densest);
        const float stiffness = matter[i].rest_density * square(sound_speed) / Tuning::exponent;
        const bool has_pressure = source[i] > 0.5F * BeginPressure::inactive;
        pressure.set(i, has_pressure ? stiffness * (powf(ratio, Tuning::exponent) - 1) / square(ratio) : 0.0F);
    }
};
WT_FOR_EACH(StateEquation);

/// a_i = sum_j V_j alpha s c min(v_ij . r_ij, 0) / (r_ij^2 + 0.01 s^2) grad W_ij, shared out by the two masses
struct ArtificialViscosity {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<Vec4> result;
    float sound_speed;
    float dt;

    WT_KERNEL void operator()(auto i) const {
        using Tuning = StateEquationTuning;
        const float spacing = pairs.kernel.spacing;
        const auto sum = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto approach = min(dot(velocity[pair.i] - velocity[pair.j], pair.offset), 0.0F);
            const auto share = 2 * mobility[pair.i] / (mobility[pair.i] + mobility[pair.j] + 1e-30F);
            return share * approach / (dot(pair.offset, pair.offset) + Tuning::softening * square(spacing)) *
                   pair.gradient();
        });
        result[i] = velocity[i] + dt * Tuning::viscosity * spacing * sound_speed * sum;
    }
};
WT_FOR_EACH(ArtificialViscosity);

}  // namespace wavetank
