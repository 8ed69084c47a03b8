// Conduction (Cleary and Monaghan 1999, which Shao eq. 20 makes implicit) and the sources of heat.
// Heats and conductances are per unit volume of the smoothing kernel.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/enthalpy.hpp"
#include "sim/particles/particle_views.hpp"
#include "sim/solid/heat_tuning.hpp"

namespace wavetank {

struct HeatViews {
    ParticleViews particles;
    View<const Substance> substances;
    float coldest;  ///< of all particles and all that they exchange heat with
    float hottest;

    WT_KERNEL Thermal of(Index i) const { return {substances[particles.matter[i].substance], particles.matter[i]}; }
    WT_KERNEL float mass(Index i) const { return particles.mass(i); }
};

/// One particle's terms in (capacity + contact) dT - conduction(dT) = inflow + conduction(T).
struct HeatRow {
    float capacity;
    float contact;  ///< the conductance to bodies and the air, times the duration
    float inflow;   ///< what they would give at the present temperature
};

/// Q_i = -4 t V_i sum_j f_ij (T_j - T_i) / (1 / k_i + 1 / k_j), over the duration t and with the conductivities k.
struct Conduction {
    Pairs pairs;
    View<float> resistivity;
    View<HeatRow> rows;
    float duration;  ///< the step times the speed-up

    /// Not negative; to be multiplied by `scale`. Two materials conduct in series.
    WT_KERNEL float conductance(Index i, const Pair& pair) const {
        return -pair.factor / (resistivity[i] + resistivity[pair.j]);
    }
    WT_KERNEL float scale(Index i) const { return 4 * duration * pairs.volume[i]; }

    WT_KERNEL float from_neighbours(Index i, View<const float> temperature) const {
        return scale(i) * pairs.sum(i, [&](const Pair& pair) {
            return conductance(i, pair) * (temperature[pair.j] - temperature[i]);
        });
    }
};

struct BuildHeatRows {
    HeatViews heat;
    Conduction conduction;
    WallViews walls;
    View<const float> density;
    View<const Vec4> gradient_sum;
    View<float> temperature;
    float air_temperature;
    float air_transfer;

    WT_KERNEL void operator()(Index i) const {
        const Thermal own = heat.of(i);
        const float now = own.matter.temperature;
        const float conductivity = own.conductivity();
        const WallTerm& term = walls.terms[i];
        float contact = air_transfer * bare_faces(i) / walls.spacing;
        float inflow = contact * (air_temperature - now);
        if (term.nearest_body >= 0 && walls.bodies[term.nearest_body].has_temperature) {
            // The first layer carries the whole flux, across its distance from the wall.
            const float distance = max(term.distance / walls.spacing, HeatTuning::first_layer);
            const float wall = conductivity * clamp((1 - distance) / HeatTuning::wall_fade, 0.0F, 1.0F) /
                               (distance * square(walls.spacing));
            contact += wall;
            inflow += wall * (walls.bodies[term.nearest_body].temperature - now);
        }
        // While a particle thaws or freezes its temperature stands still, as if it had a far greater capacity.
        const float capacity =
            own.heat_capacity() + max(own.left_to_thaw() / max(heat.hottest - now, HeatTuning::least_thawing_range),
                                      own.left_to_freeze() / max(now - heat.coldest, HeatTuning::least_thawing_range));
        temperature[i] = now;
        conduction.resistivity[i] = 1 / max(conductivity, 1e-20F);
        conduction.rows[i] = {.capacity = heat.mass(i) * capacity,
                              .contact = conduction.duration * contact,
                              .inflow = conduction.duration * inflow};
    }

private:
    /// A liquid's surface particles crowd together until they lack no density, but their neighbours stay on one side.
    WT_KERNEL float bare_faces(Index i) const {
        const float by_lack =
            max(1 - HeatTuning::lack_inside - density[i] - walls.density[i], 0.0F) / HeatTuning::lack_per_face;
        if (air_transfer == 0 || heat.particles.matter[i].node >= 0) return by_lack;
        Vec4 slope = walls.spacing * gradient_sum[i];
        const Vec4 wall = normalized(walls.gradient[i]);
        slope -= min(dot(slope, wall), 0.0F) * wall;
        const float by_slope =
            (length(slope) - HeatTuning::slope_inside) / (HeatTuning::slope_of_face - HeatTuning::slope_inside);
        return max(by_lack, min(by_slope, 1.0F));
    }
};
WT_FOR_EACH(BuildHeatRows);

/// The heat that flows in at the present temperatures: all of an explicit step, and the source of an implicit one.
struct HeatInflow {
    static constexpr bool hot = true;
    Conduction conduction;
    View<const float> temperature;
    View<float> inflow;

    WT_KERNEL void operator()(Index i) const {
        inflow[i] = conduction.rows[i].inflow + conduction.from_neighbours(i, temperature);
    }
};
WT_FOR_EACH(HeatInflow);

struct HeatDiagonal {
    Conduction conduction;
    View<float> inverse_diagonal;

    WT_KERNEL void operator()(Index i) const {
        const float sum = conduction.pairs.sum(i, [&](const Pair& pair) { return conduction.conductance(i, pair); });
        inverse_diagonal[i] =
            1 / (conduction.rows[i].capacity + conduction.rows[i].contact + conduction.scale(i) * sum);
    }
};
WT_FOR_EACH(HeatDiagonal);

/// Backward Euler, for the change of temperature.
struct HeatMatrix {
    static constexpr bool hot = true;
    Conduction conduction;
    View<const float> change;
    View<float> image;

    WT_KERNEL void operator()(Index i) const {
        const HeatRow& row = conduction.rows[i];
        image[i] = (row.capacity + row.contact) * change[i] - conduction.from_neighbours(i, change);
    }
};
WT_FOR_EACH(HeatMatrix);

struct HeatBalance {
    float unplaced = 0;  ///< the heat that is due to particles and that none has got yet
    float room_to_take = 0;
    float room_to_give = 0;

    WT_KERNEL void operator+=(const HeatBalance& other) {
        unplaced += other.unplaced;
        room_to_take += other.room_to_take;
        room_to_give += other.room_to_give;
    }
};

/// An exact solve conserves heat and makes no new extremes. This and `SettleHeat` make an inexact one do so too:
/// no particle may leave the range, and what that and the solve's residual leave over is shared among all.
struct LimitHeat {
    using Result = HeatBalance;
    HeatViews heat;
    View<const HeatRow> rows;
    View<const float> change;  ///< empty after an explicit step
    View<float> gain;

    WT_KERNEL Result operator()(Index i) const {
        const bool implicit = change.size > 0;
        const float up = heat.mass(i) * heat.of(i).room_up_to(heat.hottest);
        const float down = heat.mass(i) * heat.of(i).room_down_to(heat.coldest);
        const float due = implicit ? rows[i].inflow - rows[i].contact * change[i] : gain[i];
        gain[i] = clamp(implicit ? rows[i].capacity * change[i] : gain[i], -down, up);
        return {.unplaced = due - gain[i], .room_to_take = up - gain[i], .room_to_give = down + gain[i]};
    }
};
WT_REDUCE(LimitHeat);

struct SettleHeat {
    HeatViews heat;
    View<const float> gain;
    const HeatBalance* balance;

    WT_KERNEL void operator()(Index i) const {
        const Thermal own = heat.of(i);
        const auto [unplaced, room_to_take, room_to_give] = *balance;
        float added = gain[i] / heat.mass(i);
        if (unplaced > 0) added += unplaced / max(room_to_take, unplaced) * (own.room_up_to(heat.hottest) - added);
        if (unplaced < 0) added += unplaced / max(room_to_give, -unplaced) * (own.room_down_to(heat.coldest) + added);
        own.add(added);
        own.matter.temperature = clamp(own.matter.temperature, heat.coldest, heat.hottest);
    }
};
WT_FOR_EACH(SettleHeat);

/// A heater or the torch.
struct HeatBall {
    Vec4 centre;
    float radius;
    float energy;  ///< over this step
    bool reaches_inside;

    WT_KERNEL float weight(const ParticleViews& particles, Index i) const {
        const float inside = 1 - length_squared(particles.position[i] - centre) / square(radius);
        return inside > 0 && (reaches_inside || particles.matter[i].kind != ParticleKind::solid_inner) ? inside : 0;
    }
};

struct WeighHeatBall {
    using Result = FloatSum;
    ParticleViews particles;
    HeatBall ball;

    WT_KERNEL Result operator()(Index i) const { return {ball.weight(particles, i)}; }
};
WT_REDUCE(WeighHeatBall);

struct ShareHeatBall {
    static constexpr float absolute_zero = -273.15F;
    HeatViews heat;
    HeatBall ball;
    const FloatSum* total;

    WT_KERNEL void operator()(Index i) const {
        const float weight = ball.weight(heat.particles, i);
        if (weight == 0) return;
        const Thermal own = heat.of(i);
        const float share = weight / total->value * ball.energy / heat.mass(i);
        own.add(clamp(share, -own.room_down_to(absolute_zero), own.room_up_to(HeatTuning::flame)));
    }
};
WT_FOR_EACH(ShareHeatBall);

}  // namespace wavetank
