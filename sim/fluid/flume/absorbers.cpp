#include "sim/fluid/flume/absorbers.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/flume/tank.hpp"
#include "sim/fluid/flume/wave_theory.hpp"

namespace wavetank {
namespace {

struct AbsorberTuning {
    /// The greatest drag, in units of c / L: the box's length L, and the speed c of a wave that is as long. In shallow
    /// water, theory then has 2 to 3 % of such a wave come back. Less lets it return from the far wall; more reflects
    /// it.
    static constexpr float rate = 13.5F;
    /// Of the box's side: waves enter by a face if the tank goes on for this far beyond it.
    static constexpr float least_open_water = 0.25F;
    /// In spacings: the shortest ramp that the drag is worked out for.
    static constexpr float shortest = 2;
};

}  // namespace

void Absorbers::follow(const Scene& scene, float spacing, Vec4 up) {
    zones_.clear();
    up_ = up;
    const bool is_planar = scene.simulation.dimensions == 2;
    for (const AbsorberDef& def : scene.absorbers) {
        const Pose pose = def.pose();
        const Bounds tank = tank_at(scene, def.position, spacing);
        const Mat3 back = transposed(pose.rotation);
        const Bounds room = tank.empty() ? Bounds{Vec4(), Vec4()} : tank.placed({back, -(back * pose.position)});
        AbsorbingZone zone{{pose, 0.5F * xyz(def.size), {}, {}}, 0};
        if (is_planar) zone.box.half_size.set(2, INFINITY);
        for (int axis = 0; axis < (is_planar ? 2 : 3); ++axis) {
            if (square((back * up)[axis]) > 0.5F) continue;
            const float half = zone.box.half_size[axis];
            const float margin = AbsorberTuning::least_open_water * 2 * half;
            const bool low_is_open = room.low[axis] < -half - margin;
            const bool high_is_open = room.high[axis] > half + margin;
            if (!low_is_open && !high_is_open) continue;
            // What lies beyond the tank's wall absorbs nothing.
            const float wet = min(half, room.high[axis]) - max(-half, room.low[axis]);
            const float ramp = max(low_is_open && high_is_open ? half : wet, AbsorberTuning::shortest * spacing);
            if (low_is_open) zone.box.rise_from_low.set(axis, 1 / ramp);
            if (high_is_open) zone.box.rise_from_high.set(axis, 1 / ramp);
            zone.length = max(zone.length, ramp);
        }
        if (zone.length == 0) zone.length = max(max3(def.size), AbsorberTuning::shortest * spacing);
        zones_.push_back(zone);
    }
}

void Absorbers::absorb(const StepInput& in, const Bounds& water, View<Vec4> velocity) const {
    for (std::size_t k = 0; k < zones_.size() && !water.empty(); ++k) {
        const AbsorberDef& def = in.scene.absorbers[k];
        if (!def.enabled) continue;
        const AbsorbingZone& zone = zones_[k];
        const StillWater still{dot(abs(up_), water.size()) + in.particles.spacing,
                               wavetank::length(in.scene.simulation.gravity)};
        // With no gravity there are no waves, and the current sets the pace.
        const float speed = max(static_cast<float>(still.phase_speed(zone.length)), wavetank::length(def.current));
        for_each(in.backend(), in.count(),
                 Absorb{.particles = in.particles.now.views(),
                        .velocity = velocity,
                        .box = zone.box,
                        .current = def.current * in.pairs.kernel.axes(),
                        .rate = static_cast<float>(def.strength) * AbsorberTuning::rate * speed / zone.length,
                        .dt = in.dt});
    }
}

}  // namespace wavetank
