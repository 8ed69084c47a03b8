// How a liquid's viscosity follows its temperature (Andrade 1930), the share f of it that has frozen, and its rate of
// shear s (Herschel and Bulkley 1926):
//
//     mu = rho nu exp(B / T - B / T0 + 5 f) (s x 1 second)^(n - 1) + yield stress / s
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/compute/pose.hpp"
#include "sim/particles/enthalpy.hpp"

namespace wavetank {

struct RheologyTuning {
    /// In degrees Celsius: T0, unless the melting point is higher.
    static constexpr float room = 20;
    static constexpr float kelvin_at_zero = 273.15F;
    /// The logarithm of the factor by which crystals thicken slush before it sets.
    static constexpr float slush_thickening = 5;
    /// The same for the most that cold and crystals can do together. The iterations grow with the root of the factor.
    static constexpr float most_thickening = 7;
    /// Per second: a slower shear counts as this one. So below its yield stress a liquid creeps, at less than this
    /// rate.
    static constexpr float least_shear_rate = 0.01F;
};

struct ViscosityLaw {
    /// The factor on a substance's `viscosity`. A liquid below its melting point counts as at it.
    WT_KERNEL static float by_heat(const Substance& substance, float temperature, float frozen_share) {
        const auto inverse_kelvin = [&](float celsius) {
            return 1 / max(max(celsius, substance.melting_point) + RheologyTuning::kelvin_at_zero, 1.0F);
        };
        const float exponent =
            substance.viscosity_activation * (inverse_kelvin(temperature) - inverse_kelvin(RheologyTuning::room)) +
            RheologyTuning::slush_thickening * frozen_share;
        return expf(min(exponent, RheologyTuning::most_thickening));
    }
    WT_KERNEL static bool follows_shear(const Substance& substance) {
        return substance.flow_index != 1 || substance.yield_stress > 0;
    }
};

struct HighestViscosity {
    float kinematic = 0;

    WT_KERNEL void operator+=(const HighestViscosity& other) { kinematic = max(kinematic, other.kinematic); }
};

/// The rate of shear is that of the last step, so a steady flow obeys the law exactly.
struct FollowViscosityLaw {
    using Result = HighestViscosity;
    Pairs pairs;
    WallViews walls;
    MatterViews matter;
    View<const Substance> substances;
    View<const Vec4> velocity;
    View<float> viscosity;  ///< dynamic; it comes in as the substance's own

    WT_KERNEL Result operator()(Index i) const {
        const MatterRef own = matter[i];
        if (!own.is_fluid()) return {};
        const Substance& substance = substances[own.substance];
        viscosity[i] *= ViscosityLaw::by_heat(substance, own.temperature, Thermal{substance, own}.frozen_share());
        if (ViscosityLaw::follows_shear(substance)) {
            const float rate = max(shear_rate(i), RheologyTuning::least_shear_rate);
            viscosity[i] = viscosity[i] * powf(rate, substance.flow_index - 1) + substance.yield_stress / rate;
        }
        return {viscosity[i] / own.rest_density};
    }

private:
    /// The root of 2 D : D, with D the rate of strain. Beside a wall that it sticks to, at least its slip over its
    /// distance.
    WT_KERNEL float shear_rate(Index i) const {
        // Keeps the fit's matrix invertible in 2D and in a thread.
        constexpr float least_moment = 1e-2F;
        Mat3 moment = least_moment * Mat3{};
        Mat3 change = zero_matrix();
        pairs.each(i, [&](const Pair& pair) {
            moment = moment + outer(-pair.gradient(), pair.offset);
            change = change + outer(velocity[pair.j] - velocity[i], pair.gradient());
        });
        const Mat3 adjugate{cross(moment.y, moment.z), cross(moment.z, moment.x), cross(moment.x, moment.y)};
        const Mat3 gradient = (1 + least_moment) / dot(moment.x, adjugate.x) * (change * adjugate);
        const Mat3 doubled = gradient + transposed(gradient);
        const float rate = sqrtf(0.5F * sum3(doubled.x * doubled.x + doubled.y * doubled.y + doubled.z * doubled.z));

        const WallTerm& term = walls.terms[i];
        if (term.nearest_body < 0 || !walls.bodies[term.nearest_body].no_slip) return rate;
        const Vec4 relative = velocity[i] - walls.bodies[term.nearest_body].state.velocity_at(pairs.position[i]);
        const Vec4 slip = relative - dot(relative, term.normal) * term.normal;
        return max(rate, length(slip) / max(term.distance, guard_radius * walls.spacing));
    }
};
WT_REDUCE(FollowViscosityLaw);

}  // namespace wavetank
