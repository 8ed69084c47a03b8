// Rigid bodies as the fluid's kernels see them.
#pragma once

#include "sim/compute/atomic.hpp"
#include "sim/compute/bits.hpp"
#include "sim/geometry/surface_view.hpp"
#include "sim/rigid/body_state.hpp"

namespace wavetank {

struct BodyWall {
    SurfaceView surface;
    BodyState state;  ///< the velocities are those over the step, as far as the solve has found them
    Pose inverse;     ///< from the world into the shape's frame
    Pose next;        ///< the pose at the end of the step, once that is known
    Pose next_inverse;
    Vec4 next_centre;
    Vec4 next_velocity;
    Vec4 next_angular_velocity;
    float friction = 0;
    float contact_friction = 0;
    float adhesion = 0;
    float temperature = 0;
    bool has_temperature = false;
    bool container = false;
    bool no_slip = false;
    bool moving = false;
    bool yields = false;  ///< the fluid can move it

    WT_KERNEL bool is_solid_mesh() const { return surface.kind >= SurfaceKind::mesh && !container; }

    WT_KERNEL Vec4 next_velocity_at(Vec4 point) const {
        return next_velocity + cross(next_angular_velocity, point - next_centre);
    }

    /// How fast it gives way, per unit of impulse along `normal` at `point`.
    WT_KERNEL float mobility_at(Vec4 point, Vec4 normal) const {
        const Vec4 lever = cross(point - state.centre, normal);
        return dot(normal, state.inverse_mass * normal) + dot(lever, state.inverse_inertia * lever);
    }
};

/// Finds the bodies near a point: along each axis, each slab of space has a bit for each body that reaches into it.
struct BodyFinder {
    static constexpr int slabs = 64;
    Vec4 origin;
    Vec4 slabs_per_length;
    View<const std::uint32_t> masks;
    int words = 0;
    float margin = 0;  ///< every body within this distance is found

    WT_KERNEL Vec4 slab_of(Vec4 point) const {
        return min(max((point - origin) * slabs_per_length, Vec4()), splat(slabs - 1));
    }

    template <class Visit>
    WT_KERNEL void for_each_near(Vec4 point, Visit visit) const {
        const Vec4 slab = slab_of(point);
        for (int word = 0; word < words; ++word) {
            const std::uint32_t* rows = masks.data + static_cast<std::ptrdiff_t>(word) * 3 * slabs;
            std::uint32_t bits = rows[static_cast<int>(slab[0])] & rows[slabs + static_cast<int>(slab[1])] &
                                 rows[2 * slabs + static_cast<int>(slab[2])];
            for (; bits != 0; bits &= bits - 1) visit(32 * word + lowest_bit(bits));
        }
    }
};

struct FixedImpulse {
    FixedVec linear;
    FixedVec angular;
};

/// Sums of the fluid's impulses on each body, in units that suit any scale.
struct BodyLoads {
    View<FixedImpulse> sums;
    float impulse_unit = 1;
    float length_unit = 1;

    WT_KERNEL void add(int body, const Impulse& impulse) const {
        sums[body].linear.add(impulse.linear / impulse_unit);
        sums[body].angular.add(impulse.angular / (impulse_unit * length_unit));
    }
    WT_KERNEL Impulse value(const FixedImpulse& sum) const {
        return {sum.linear.value() * impulse_unit, sum.angular.value() * (impulse_unit * length_unit)};
    }
    /// Returns a body's sum and clears it.
    WT_KERNEL Impulse take(int body) const {
        const Impulse impulse = value(sums[body]);
        sums[body] = {};
        return impulse;
    }
};

}  // namespace wavetank
