// Spray, foam and bubbles (Ihmsen et al. 2012). Speeds are measured in the root of gravity times the spacing, so that
// a scene foams alike at any size.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/compute/random.hpp"
#include "sim/fluid/foam_tuning.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

enum class FleckKind : int { spray, foam, bubble };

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

    /// The thresholds are for 3D. In 2D each of the fewer neighbours counts for more.
    WT_KERNEL float neighbour_weight() const {
        return SmoothingKernel{}.particles_within(SmoothingKernel::support) /
               pairs.kernel.particles_within(SmoothingKernel::support);
    }
};

/// Where a particle has air beside it. The two values share a vector, since neighbours read both.
class Air {
public:
    WT_KERNEL Air() : packed_() {}
    WT_KERNEL Air(Vec4 normal, float exposure) : packed_(with_w(normal, exposure)) {}

    /// Out of the liquid and into the air.
    WT_KERNEL Vec4 normal() const { return xyz(packed_); }
    /// About 1 on a flat surface, and 0 inside or at a wall.
    WT_KERNEL float exposure() const { return packed_.w; }

private:
    Vec4 packed_;
};

struct FindAir {
    FoamFluid fluid;
    View<Air> air;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 inward =
            fluid.pairs.sum(i, [](const Pair& pair) { return pair.gradient(); }) + fluid.walls.gradient[i];
        // On a flat surface the gradient is about half of one over the spacing.
        air[i] = Air(-normalized(inward), 2 * fluid.spacing * length(inward));
    }
};
WT_FOR_EACH(FindAir);

/// Births are in proportion to kinetic energy times the sum of the trapped-air and wave-crest potentials.
struct CountFoamBirths {
    FoamFluid fluid;
    View<const Air> air;
    View<const Substance> substances;
    float most_births;
    std::uint32_t seed;
    View<Index> births;

    WT_KERNEL void operator()(Index i) const {
        births[i] = 0;
        const Vec4 velocity = fluid.velocity[i];
        const float speed = length(velocity);
        const float energy = FoamTuning::energy(square(speed / fluid.unit_speed));
        const MatterRef matter = fluid.matter[i];
        if (energy == 0 || !matter.is_fluid()) return;

        float collision = 0, curvature = 0, exposure = air[i].exposure();
        fluid.pairs.each(i, [&](const Pair& pair) {
            const float weight =
                fluid.neighbour_weight() * max(1 - pair.distance_in_spacings() / SmoothingKernel::support, 0.0F);
            const Vec4 relative = velocity - fluid.velocity[pair.j];
            collision += weight * (length(relative) - dot(relative, normalized(pair.offset)));
            exposure = max(exposure, air[pair.j].exposure());
            const bool convex = dot(pair.offset, air[i].normal()) > 0;
            if (convex)
                curvature +=
                    weight * min(air[pair.j].exposure(), 1.0F) * (1 - dot(air[i].normal(), air[pair.j].normal()));
        });
        const float trapped_air = FoamTuning::trapped_air(collision / fluid.unit_speed, exposure);
        const bool advances = dot(velocity, air[i].normal()) >= FoamTuning::advancing_cosine * speed;
        const float crest = advances ? FoamTuning::crest(curvature, air[i].exposure()) : 0;
        const float reynolds = speed * fluid.spacing / max(substances[matter.substance].viscosity, 1e-12F);
        const float expected =
            most_births * energy * (trapped_air + FoamTuning::crest_weight * crest) * FoamTuning::thinness(reynolds);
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
        const float room = clamp(FoamTuning::birth_wall_share * fluid.walls.terms[i].distance, 0.0F,
                                 FoamTuning::birth_radius * fluid.spacing);
        for (Index slot = starts[i]; slot < end; ++slot) {
            const std::uint32_t own =
                scramble(seed + scramble(fluid.matter[i].id)) + static_cast<std::uint32_t>(slot - starts[i]);
            const Vec4 offset =
                normalized(fluid.pairs.kernel.axes() * random_in_cube(seed, own)) * sqrtf(random_unit(seed, own, 3));
            Fleck fleck;
            fleck.position = parent + room * offset;
            fleck.velocity = xyz(fluid.velocity[i]) + FoamTuning::scatter_speed * fluid.unit_speed * offset;
            fleck.life = FoamTuning::shortest_life + FoamTuning::extra_life * square(random_unit(seed, own, 4));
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
        Vec4 flow;
        float wall_density = 0, total = 0, neighbours = 0;
        fluid.pairs.grid.for_each_candidate(position, [&](Index j) {
            const float squared =
                length_squared(fluid.pairs.between(position, fluid.pairs.position[j])) / square(fluid.spacing);
            if (squared >= square(SmoothingKernel::support) || !fluid.matter[j].is_fluid()) return;
            const float weight = fluid.pairs.kernel.spline(sqrtf(squared));
            flow += weight * fluid.velocity[j];
            wall_density += weight * fluid.walls.density[j];
            total += weight;
            neighbours += 1;
        });
        const float to_mean = 1 / max(total, 1e-12F);
        flow *= to_mean;
        neighbours *=
            fluid.neighbour_weight() * (1 + FoamTuning::neighbours_per_wall_density *
                                                clamp(wall_density * to_mean, 0.0F, FoamTuning::most_wall_density));
        fleck.kind = neighbours < FoamTuning::spray_neighbours    ? FleckKind::spray
                     : neighbours > FoamTuning::bubble_neighbours ? FleckKind::bubble
                                                                  : FleckKind::foam;
        if (fleck.kind == FleckKind::foam) fleck.velocity = xyz(flow);
        if (fleck.kind == FleckKind::bubble) {
            // Drag draws it to the speed at which it balances buoyancy.
            const float rise = FoamTuning::slowest_rise + FoamTuning::extra_rise * fleck.variety;
            const Vec4 rising = xyz(flow) + rise * fluid.unit_speed * up;
            fleck.velocity += FoamTuning::bubble_drag * (rising - fleck.velocity);
        }
    }
};
WT_FOR_EACH(SteerFoam);

struct MoveFoam {
    WallViews walls;
    Period period;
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
        fleck.position = period.wrapped(fleck.position);
    }

    /// Spray ends on a wall; foam and bubbles slide along it.
    WT_KERNEL void meet(int index, Vec4 start, Fleck& fleck) const {
        const BodyWall& body = walls.bodies[index];
        const float clearance = FoamTuning::wall_clearance * walls.spacing;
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

/// A vertex as shaders/foam.vert reads it. Its w is 4 times a whole number below 256 for the variety, plus the kind,
/// plus the strength, which is kept below 1.
WT_KERNEL Vec4 fleck_vertex(Vec4 position, FleckKind kind, float variety, float strength) {
    WT_ASSERT(variety >= 0 && variety < 1);
    const int code = 4 * floor_to_int(256 * variety) + static_cast<int>(kind);
    return with_w(position, static_cast<float>(code) + 0.99F * strength);
}

struct WriteFoam {
    View<const Fleck> flecks;
    float rewind;
    Vec4* vertices;

    WT_KERNEL void operator()(Index k) const {
        const Fleck& fleck = flecks[k];
        vertices[k] = fleck_vertex(fleck.position - rewind * fleck.travel, fleck.kind, fleck.variety,
                                   ramp(fleck.life, 0, FoamTuning::fading_time));
    }
};
WT_FOR_EACH(WriteFoam);

}  // namespace wavetank
