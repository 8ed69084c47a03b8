// Water in a gap between two bodies that is too narrow for particles.
//
// Real water seeps under a box on the floor, and presses on its underside. Here each patch of a dynamic body that
// another body keeps the particles from gets the force
//
//     F = -covered (1 - wetness) s max(p_0 + rho g . (x - x_0), 0) area
//
// The pressure is that of still water, fitted to the patches around the gap: its rim. s is the share of the rim that is
// wet, so a dam with water on one side gets half the lift, and a drop beside a box none.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/fluid/mechanical_pressure.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

/// Lengths are in spacings. A patch's room is the distance to the other body from where its first layer would rest.
struct SeepageTuning {
    static constexpr float first_layer = 0.5F;
    /// A patch is wholly covered up to the first room, and not at all from the second, where two layers fit. Particles
    /// enter at a room of about 0.5; if the cover faded sooner, a body would hang before they could.
    static constexpr float covered_room = 0.75F;
    static constexpr float open_room = 1.5F;
    /// Patches up to this room are the rim. More would measure the pressure further from the gap.
    static constexpr float rim_room = 2;
    /// A patch that faces the other body within this cosine is no rim below this room, since it may be dry only
    /// because particles do not fit.
    static constexpr float facing_cosine = 0.5F;
    static constexpr float facing_rim_room = 1;
    /// A rim patch with this wetness counts as wholly wet. Right at the gap the other body hides half of the water.
    static constexpr float wet_rim = 0.4F;
    /// Of the rest density: a particle that gets less from walls is as good a gauge as any. The first layer's pressure
    /// depends on the boundary method, most of all in a corner.
    static constexpr float clear_of_walls = 0.01F;
    /// How far bodies in contact may overlap without a ray between them giving the wrong answer.
    static constexpr float overlap = 0.05F;
    /// The kernel's weight on one side of a plane, which a wholly wet face finds in front of it.
    static constexpr float half_space = 0.5F;
    /// A body has sums for this many others. With more bodies some gaps share a sum, which in one pool does no harm.
    static constexpr int most_partners = 32;
};

/// In its body's frame.
struct BodyPatch {
    Vec4 centre;
    Vec4 normal;
    float area = 0;
    int body = 0;
};

/// What a patch finds in this step.
struct PatchFinding {
    int other = -1;     ///< the body that it lies near, if any
    float covered = 0;  ///< the share that lacks particles because of that body
    float rim = 0;      ///< its area in square spacings, if it is of the rim
    float wet = 0;      ///< the share of that which is wet
};

/// Over the rim of the gap between two bodies. Areas are in square spacings, and pressures in `Gaps::pressure_unit`.
struct GapSums {
    FixedSum wet_area;
    FixedSum pressure;  ///< p_0, times the wet area
    FixedSum density;   ///< rho over that of water, times the wet area
    FixedSum load;      ///< the fitted pressure times the area
    FixedSum wet_load;  ///< the part of that on the wet area
};

struct Gaps {
    static constexpr float density_unit = 1000;
    WallViews walls;
    View<const BodyPatch> patches;
    View<PatchFinding> findings;
    View<GapSums> sums;
    Vec4 gravity;

    /// Of about a spacing of water.
    WT_KERNEL float pressure_unit() const { return 10 * density_unit * walls.spacing; }
    WT_KERNEL static int partners(int bodies) { return min(bodies, SeepageTuning::most_partners); }
    WT_KERNEL GapSums& between(int a, int b) const {
        return sums[min(a, b) * partners(walls.bodies.size) + max(a, b) % partners(walls.bodies.size)];
    }
    /// g . (x - x_0), where x_0 is a point that both bodies agree on.
    WT_KERNEL float potential_drop(int a, int b, Vec4 point) const {
        return dot(gravity, point - walls.bodies[min(a, b)].state.pose.position);
    }
    WT_KERNEL Vec4 centre(const BodyPatch& patch) const {
        return walls.bodies[patch.body].state.pose.to_world(patch.centre);
    }
    WT_KERNEL Vec4 normal(const BodyPatch& patch) const {
        return walls.bodies[patch.body].state.pose.rotation * patch.normal;
    }

    /// In Pa, at a patch, once the rim has been measured.
    WT_KERNEL float still_pressure(const BodyPatch& patch, int other) const {
        const GapSums& gap = between(patch.body, other);
        if (!(gap.wet_area.value() > 0)) return 0;
        const float drop = potential_drop(patch.body, other, centre(patch));
        return max(pressure_unit() * gap.pressure.value() + density_unit * gap.density.value() * drop, 0.0F) /
               gap.wet_area.value();
    }
};

/// Finds what lies in front of each patch, and sums the pressure along the rims.
struct SurveyPatches {
    Gaps gaps;
    Pairs pairs;
    MatterViews matter;
    MechanicalPressure pressure;

    WT_KERNEL void operator()(Index k) const {
        const BodyPatch& patch = gaps.patches[k];
        PatchFinding& found = gaps.findings[k] = {};
        const float spacing = gaps.walls.spacing;
        const Place place{
            .body = patch.body, .centre = gaps.centre(patch), .normal = gaps.normal(patch), .spacing = spacing};
        const Obstacle other = nearest_obstacle(place);
        if (other.body < 0 || is_behind_own_body(place, other)) return;

        const Water water = water_before(place, other);
        const float wetness = min(water.weight / SeepageTuning::half_space, 1.0F);
        const float cover =
            (SeepageTuning::open_room - other.room) / (SeepageTuning::open_room - SeepageTuning::covered_room);
        found.other = other.body;
        // A patch that only borders on the other body is not in the gap: the dry top of a piston is one.
        const bool faces = dot(place.normal, other.normal) < -SeepageTuning::facing_cosine;
        found.covered = faces ? clamp(cover, 0.0F, 1.0F) * (1 - wetness) : 0;

        if (other.room < (faces ? SeepageTuning::facing_rim_room : 0)) return;
        found.rim = patch.area / square(spacing);
        if (water.gauge < 0) return;
        found.wet = min(wetness / SeepageTuning::wet_rim, 1.0F);
        const float wet_area = found.rim * found.wet;
        GapSums& gap = gaps.between(patch.body, other.body);
        gap.wet_area.add(wet_area);
        const float density = matter[water.gauge].rest_density;
        const float drop = gaps.potential_drop(patch.body, other.body, pairs.position[water.gauge]);
        gap.pressure.add(wet_area * (pressure(water.gauge) - density * drop) / gaps.pressure_unit());
        gap.density.add(wet_area * density / Gaps::density_unit);
    }

private:
    /// A patch in the world.
    struct Place {
        int body;
        Vec4 centre;
        Vec4 normal;
        float spacing;

        WT_KERNEL Vec4 ahead(float spacings) const { return centre + spacings * spacing * normal; }
    };

    struct Obstacle {
        int body = -1;
        float room = SeepageTuning::rim_room;  ///< negative if the first layer would lie inside it or beyond it
        Vec4 point;                            ///< its nearest, in the world
        Vec4 normal;                           ///< there, towards the patch
    };

    /// The particles in front of a patch.
    struct Water {
        float weight = 0;  ///< the sum of V W
        Index gauge = -1;  ///< the one whose pressure is read: near the patch, but as clear of walls as can be
        float gauge_merit = 0;
    };

    WT_KERNEL static bool crosses(const BodyWall& body, Vec4 from, Vec4 to) {
        const Vec4 start = body.inverse.to_world(from);
        return body.surface.raycast(start, body.inverse.to_world(to) - start, 1) < 1;
    }

    WT_KERNEL Obstacle nearest_obstacle(const Place& place) const {
        const Vec4 layer = place.ahead(SeepageTuning::first_layer);
        const float reach = SeepageTuning::rim_room * place.spacing;
        Obstacle nearest;
        gaps.walls.finder.for_each_near(layer, [&](int index) {
            const BodyWall& body = gaps.walls.bodies[index];
            const Vec4 local = body.inverse.to_world(layer);
            if (index == place.body || body.surface.is_clearly_beyond(local, reach, body.container)) return;
            const SurfacePoint near = body.surface.closest(local, reach);
            if (fabsf(near.distance) >= reach) return;
            const float side = body.container && holds(body, place.body) ? -1 : 1;
            Obstacle obstacle{.body = index,
                              .room = side * near.distance / place.spacing,
                              .point = body.state.pose.to_world(near.point),
                              .normal = body.state.pose.rotation * (side * near.normal)};
            const bool is_beyond = obstacle.room > 0 && obstacle.room < SeepageTuning::first_layer &&
                                   crosses(body, place.ahead(SeepageTuning::overlap), layer);
            if (is_beyond) {
                obstacle.room = -obstacle.room;
                obstacle.normal = -obstacle.normal;
            }
            if (obstacle.room < nearest.room) nearest = obstacle;
        });
        return nearest;
    }

    WT_KERNEL bool holds(const BodyWall& container, int body) const {
        const Vec4 local = container.inverse.to_world(gaps.walls.bodies[body].state.pose.position);
        return container.surface.closest(local, 2 * length(container.surface.half_size)).distance < 0;
    }

    /// As the floor is for the inside of a cup. The line of sight ends a little to the patch's side of the nearest
    /// point, so that it clears the patch's own edge.
    WT_KERNEL bool is_behind_own_body(const Place& place, const Obstacle& other) const {
        if (other.room <= 0) return false;
        const Vec4 along = place.normal - dot(place.normal, other.normal) * other.normal;
        const Vec4 end =
            other.point + place.spacing * (SeepageTuning::first_layer * along - SeepageTuning::overlap * other.normal);
        return crosses(gaps.walls.bodies[place.body], place.ahead(SeepageTuning::first_layer), end);
    }

    WT_KERNEL Water water_before(const Place& place, const Obstacle& other) const {
        Water water;
        pairs.grid.for_each_candidate(place.centre, [&](Index j) {
            const Vec4 position = pairs.position[j];
            const Vec4 offset = (position - place.centre) / place.spacing;
            if (length_squared(offset) >= square(SmoothingKernel::support) || dot(offset, place.normal) <= 0) return;
            // Water beyond a thin wall is not in the gap.
            if (dot(position - other.point, other.normal) < 0 &&
                crosses(gaps.walls.bodies[other.body], place.ahead(-SeepageTuning::overlap), position))
                return;
            water.weight += pairs.volume[j] * pairs.kernel.spline(length(offset));
            const float merit = (SmoothingKernel::support - length(offset)) /
                                (max(gaps.walls.density[j], 0.0F) + SeepageTuning::clear_of_walls);
            if (!matter[j].is_fluid() || merit <= water.gauge_merit) return;
            water.gauge = j;
            water.gauge_merit = merit;
        });
        return water;
    }
};
WT_FOR_EACH(SurveyPatches);

/// For s: each patch of the rim counts by the pressure that it would have, so those above the water do not count.
struct WeighRims {
    Gaps gaps;

    WT_KERNEL void operator()(Index k) const {
        const PatchFinding found = gaps.findings[k];
        if (found.rim == 0) return;
        const BodyPatch& patch = gaps.patches[k];
        const float load = found.rim * gaps.still_pressure(patch, found.other) / gaps.pressure_unit();
        if (load == 0) return;
        GapSums& gap = gaps.between(patch.body, found.other);
        gap.load.add(load);
        gap.wet_load.add(found.wet * load);
    }
};
WT_FOR_EACH(WeighRims);

/// The water in a gap pushes both bodies equally, so it conserves their momenta.
struct PressInGaps {
    Gaps gaps;
    BodyLoads loads;
    float dt;

    WT_KERNEL void operator()(Index k) const {
        const PatchFinding found = gaps.findings[k];
        if (found.covered == 0) return;
        const BodyPatch& patch = gaps.patches[k];
        const GapSums& gap = gaps.between(patch.body, found.other);
        if (!(gap.load.value() > 0)) return;
        const float pressure = gap.wet_load.value() / gap.load.value() * gaps.still_pressure(patch, found.other);
        // Two dynamic bodies each have patches in their gap, so each does half.
        const float share = gaps.walls.bodies[found.other].yields ? 0.5F : 1;
        const Vec4 impulse = -share * dt * found.covered * pressure * patch.area * gaps.normal(patch);
        push(patch.body, gaps.centre(patch), impulse);
        push(found.other, gaps.centre(patch), -impulse);
    }

private:
    WT_KERNEL void push(int body, Vec4 point, Vec4 impulse) const {
        loads.add(body, {.linear = impulse, .angular = cross(point - gaps.walls.bodies[body].next_centre, impulse)});
    }
};
WT_FOR_EACH(PressInGaps);

}  // namespace wavetank
