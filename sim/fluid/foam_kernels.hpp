// Spray, foam and bubbles (Ihmsen et al. 2012). Speeds are measured in the root of gravity times the spacing, so that
// a scene foams alike at any size.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/compute/random.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

enum class FleckKind : int { spray, foam, bubble };

/// Its layout is part of the state format.
struct Fleck {
    Vec4 position;
    Vec4 velocity;
    Vec4 travel;        ///< over the last step
    float life = 0;     ///< seconds left
    float variety = 0;  ///< a random number below 1 that it keeps
    FleckKind kind = FleckKind::spray;
    int tank = -1;  ///< the container that it was born in
};

/// What foam reads of the fluid.
struct FoamFluid {
    Pairs pairs;
    View<const Vec4> velocity;
    MatterViews matter;
    WallViews walls;
    float spacing;
    float unit_speed;
};

WT_KERNEL float foam_ramp(float value, float from, float to) {
    return clamp((value - from) / (to - from), 0.0F, 1.0F);
}

/// Out of the liquid and into the air; w is about 1 on a flat surface and 0 inside or at a wall.
struct FindAir {
    FoamFluid fluid;
    View<Vec4> air;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 inward =
            fluid.pairs.sum(i, [](const Pair& pair) { return pair.gradient(); }) + fluid.walls.gradient[i];
        air[i] = with_w(-normalized(inward), 2 * fluid.spacing * length(inward));
    }
};
WT_FOR_EACH(FindAir);

/// Births are in proportion to kinetic energy times the sum of the trapped-air and wave-crest potentials.
struct CountFoamBirths {
    FoamFluid fluid;
    View<const Vec4> air;
    View<const Substance> substances;
    float most_births;
    std::uint32_t seed;
    View<Index> births;

    WT_KERNEL void operator()(Index i) const {
        births[i] = 0;
        const Vec4 velocity = fluid.velocity[i];
        const float speed = length(velocity);
        const float energy = foam_ramp(square(speed / fluid.unit_speed), 2, 20);
        const MatterRef matter = fluid.matter[i];
        if (energy == 0 || !matter.is_fluid()) return;

        float collision = 0, curvature = 0, exposure = air[i][3];
        fluid.pairs.each(i, [&](const Pair& pair) {
            const float weight = max(1 - pair.distance_in_spacings() / SmoothingKernel::support, 0.0F);
            const Vec4 relative = velocity - fluid.velocity[pair.j];
            collision += weight * (length(relative) - dot(relative, normalized(pair.offset)));
            exposure = max(exposure, air[pair.j][3]);
            const bool convex = dot(pair.offset, air[i]) > 0;
            if (convex) curvature += weight * min(air[pair.j][3], 1.0F) * (1 - dot(air[i], air[pair.j]));
        });
        const float trapped_air = foam_ramp(collision / fluid.unit_speed, 7, 22) * foam_ramp(exposure, 0.6F, 1);
        const bool advances = dot(velocity, air[i]) >= 0.6F * speed;
        const float crest = advances ? foam_ramp(curvature, 1.2F, 4) * foam_ramp(air[i][3], 0.4F, 0.9F) : 0;
        // Honey does not foam.
        const float reynolds = speed * fluid.spacing / max(substances[matter.substance].viscosity, 1e-12F);
        const float expected = most_births * energy * (trapped_air + 0.5F * crest) * foam_ramp(reynolds, 8, 20);
        births[i] = floor_to_int(expected + random_unit(seed, matter.id, 0));
    }
};
WT_FOR_EACH(CountFoamBirths);

/// New flecks fill a ball of one particle's size around their parent.
struct BearFoam {
    FoamFluid fluid;
    View<const BodyWall> bodies;
    View<const Index> starts;
    std::uint32_t seed;
    View<Fleck> flecks;

    WT_KERNEL void operator()(Index i) const {
        const Index end = min(starts[i + 1], flecks.size);
        if (starts[i] >= end) return;
        const Vec4 parent = xyz(fluid.pairs.position[i]);
        const int tank = tank_around(parent);
        const float room = clamp(0.9F * fluid.walls.terms[i].distance, 0.0F, 0.6F * fluid.spacing);
        for (Index slot = starts[i]; slot < end; ++slot) {
            const std::uint32_t own =
                scramble(seed + scramble(fluid.matter[i].id)) + static_cast<std::uint32_t>(slot - starts[i]);
            const Vec4 offset = normalized(random_in_cube(seed, own)) * sqrtf(random_unit(seed, own, 3));
            Fleck fleck;
            fleck.position = parent + room * offset;
            fleck.velocity = xyz(fluid.velocity[i]) + 0.6F * fluid.unit_speed * offset;
            fleck.life = 2 + 3 * square(random_unit(seed, own, 4));
            fleck.variety = random_unit(seed, own, 5);
            fleck.tank = tank;
            flecks[slot] = fleck;
        }
    }

    WT_KERNEL int tank_around(Vec4 point) const {
        int tank = -1;
        float nearest = 1e30F;
        for (int body = 0; body < bodies.size; ++body) {
            if (!bodies[body].container) continue;
            const float depth = -bodies[body].surface.closest(bodies[body].inverse.to_world(point), 1e15F).distance;
            if (depth <= 0 || depth >= nearest) continue;
            tank = body;
            nearest = depth;
        }
        return tank;
    }
};
WT_FOR_EACH(BearFoam);

/// The number of fluid neighbours says what a fleck is, and how it follows them.
struct SteerFoam {
    FoamFluid fluid;
    Vec4 up;
    View<Fleck> flecks;

    WT_KERNEL void operator()(Index k) const {
        Fleck& fleck = flecks[k];
        const Vec4 position = fleck.position;
        Vec4 flow;  // w sums the walls' density
        float total = 0, neighbours = 0;
        fluid.pairs.grid.for_each_candidate(position, [&](Index j) {
            const float squared = length_squared(position - fluid.pairs.position[j]) / square(fluid.spacing);
            if (squared >= square(SmoothingKernel::support) || !fluid.matter[j].is_fluid()) return;
            const float weight = spline(sqrtf(squared));
            flow += weight * with_w(fluid.velocity[j], fluid.walls.density[j]);
            total += weight;
            neighbours += 1;
        });
        flow = flow / max(total, 1e-12F);
        // A wall takes the place of neighbours, but is not air.
        neighbours *= 1 + 4 * clamp(flow[3], 0.0F, 0.4F);
        fleck.kind = neighbours < 6 ? FleckKind::spray : neighbours > 20 ? FleckKind::bubble : FleckKind::foam;
        if (fleck.kind == FleckKind::foam) fleck.velocity = xyz(flow);
        if (fleck.kind == FleckKind::bubble) {
            // Drag draws it to the speed at which it balances buoyancy.
            const Vec4 rising = xyz(flow) + (0.3F + 0.6F * fleck.variety) * fluid.unit_speed * up;
            fleck.velocity += 0.7F * (rising - fleck.velocity);
        }
    }
};
WT_FOR_EACH(SteerFoam);

struct MoveFoam {
    WallViews walls;
    Vec4 gravity;
    float dt;
    View<Fleck> flecks;

    WT_KERNEL void operator()(Index k) const {
        Fleck& fleck = flecks[k];
        if (fleck.life <= 0) return;
        const Vec4 start = fleck.position;
        if (fleck.kind == FleckKind::spray) fleck.velocity += dt * xyz(gravity);
        fleck.position += dt * fleck.velocity;
        fleck.life -= dt;
        walls.finder.for_each_near(start, [&](int body) { meet(body, start, fleck); });
        fleck.travel = fleck.position - start;
    }

    /// Spray ends on a wall; foam and bubbles slide along it.
    WT_KERNEL void meet(int index, Vec4 start, Fleck& fleck) const {
        const BodyWall& body = walls.bodies[index];
        const float clearance = 0.15F * walls.spacing;
        const float reach = walls.spacing + length(fleck.position - start);
        const SurfacePoint near = body.surface.closest(body.inverse.to_world(fleck.position), reach);
        const float side = body.container && index == fleck.tank ? -1 : 1;
        if (fabsf(near.distance) >= reach) {
            if (side * near.distance < 0 && length_squared(near.normal) > 0) fleck.life = 0;
            return;
        }
        const float gap = side * near.distance;
        if (gap < clearance) {
            const Vec4 normal = body.state.pose.rotation * (side * near.normal);
            fleck.position += (clearance - gap) * normal;
            fleck.velocity -= min(dot(fleck.velocity - body.state.velocity_at(start), normal), 0.0F) * normal;
        }
        const Vec4 from = body.inverse.to_world(start);
        const bool through =
            !body.moving && body.surface.raycast(from, body.inverse.to_world(fleck.position) - from, 1) < 1;
        if (through || (gap < clearance && fleck.kind == FleckKind::spray)) fleck.life = 0;
    }
};
WT_FOR_EACH(MoveFoam);

struct MarkLivingFoam {
    View<const Fleck> flecks;
    View<Index> living;

    WT_KERNEL void operator()(Index k) const {
        living[k] = flecks[k].life > 0 && is_finite(flecks[k].position) ? 1 : 0;
    }
};
WT_FOR_EACH(MarkLivingFoam);

struct KeepLivingFoam {
    View<const Fleck> flecks;
    View<const Index> starts;
    View<Fleck> kept;

    WT_KERNEL void operator()(Index k) const {
        if (starts[k] < starts[k + 1] && starts[k] < kept.size) kept[starts[k]] = flecks[k];
    }
};
WT_FOR_EACH(KeepLivingFoam);

struct WriteFoam {
    View<const Fleck> flecks;
    float rewind;
    Vec4* vertices;

    WT_KERNEL void operator()(Index k) const {
        const Fleck& fleck = flecks[k];
        const int code = 4 * floor_to_int(256 * fleck.variety) + static_cast<int>(fleck.kind);
        const float strength = 0.99F * foam_ramp(fleck.life, 0, 1.5F);
        vertices[k] = with_w(fleck.position - rewind * fleck.travel, static_cast<float>(code) + strength);
    }
};
WT_FOR_EACH(WriteFoam);

}  // namespace wavetank
