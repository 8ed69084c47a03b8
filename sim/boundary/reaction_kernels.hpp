// What the bodies get back from the fluid that they push.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/lanes.hpp"

namespace wavetank {

/// The kernels that exchange impulses with bodies take a run of particles at a time, which mostly touch one body.
inline constexpr Index run_length = 32;

WT_KERNEL Index run_count(Index particles) {
    return (particles + run_length - 1) / run_length;
}

/// Sets a bit for each particle of a run that touches a body, and another if such a body yields.
struct MarkContacts {
    static constexpr Index items_per_task = 32;
    View<const WallTerm> terms;
    View<std::uint32_t> touching;
    View<std::uint32_t> yielding;

    WT_KERNEL void operator()(Index run) const {
        std::uint32_t touches = 0;
        std::uint32_t yields = 0;
        for (Index k = 0; k < min(run_length, terms.size - run * run_length); ++k) {
            const WallTerm& term = terms[run * run_length + k];
            touches |= (term.count > 0 ? 1U : 0U) << k;
            yields |= (term.yields ? 1U : 0U) << k;
        }
        touching[run] = touches;
        yielding[run] = yields;
    }
};
WT_FOR_EACH(MarkContacts);

/// Hands each body the reaction to the walls' push (Koschier section 5.2; Karrer eq. 4.9). Applied at the particle,
/// it conserves angular momentum for every method.
struct PressureReaction {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 1;
    /// Atomic additions between two cores are slow, so a call on the CPU takes many runs, and sums each body's
    /// impulses for as long as it keeps its slot.
    static constexpr int slots = lane_count > 1 ? 32 : 1;
    View<const std::uint32_t> marks;
    WallViews walls;
    View<const Vec4> position;
    View<const float> volume;
    View<const float> pressure;
    PerContact<const Vec4> extra;  ///< from the walls' own pressures; may be empty
    BodyLoads loads;
    float dt;
    bool yielding_only;
    Index runs_per_call;

    WT_KERNEL void operator()(Index call) const {
        int owners[slots];    // NOLINT(modernize-avoid-c-arrays)
        Impulse sums[slots];  // NOLINT(modernize-avoid-c-arrays)
        for (int& owner : owners) owner = -1;
        const auto add = [&](int body, const Impulse& impulse) WT_INLINE {
            const int slot = body & (slots - 1);
            if (body != owners[slot]) {
                if (owners[slot] >= 0) loads.add(owners[slot], sums[slot]);
                owners[slot] = body;
                sums[slot] = {};
            }
            sums[slot].linear += impulse.linear;
            sums[slot].angular += impulse.angular;
        };
        for (Index run = call * runs_per_call; run < min((call + 1) * runs_per_call, marks.size); ++run) {
            for (std::uint32_t bits = marks[run]; bits != 0; bits &= bits - 1)
                for_each_impulse(run * run_length + lowest_bit(bits), add);
        }
        for (int slot = 0; slot < slots; ++slot) {
            if (owners[slot] >= 0) loads.add(owners[slot], sums[slot]);
        }
    }

    template <class Visit>
    WT_KERNEL void for_each_impulse(Index i, Visit visit) const {
        const WallTerm& term = walls.terms[i];
        for (int k = 0; k < term.count; ++k) {
            const BodyWall& wall = walls.bodies[walls.contacts(i, k).body];
            if (yielding_only && !wall.yields) continue;
            Vec4 load = pressure[i] * walls.contacts(i, k).gradient;
            if (!extra.empty()) load += extra(i, k);
            const Vec4 impulse = dt * volume[i] * walls.unit_volume() * load;
            visit(walls.contacts(i, k).body, Impulse{impulse, cross(position[i] - wall.state.centre, impulse)});
        }
    }
};
WT_FOR_EACH(PressureReaction);

}  // namespace wavetank
