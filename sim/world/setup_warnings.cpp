#include "sim/world/setup_warnings.hpp"

#include <fmt/core.h>

#include <limits>

#include "sim/compute/random.hpp"
#include "sim/core/words.hpp"
#include "sim/geometry/cut.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/surface.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

// In spacings.
constexpr float smallest_body = 1.5F;       ///< its longest side; a smaller one slips between the particles
constexpr float narrowest_vessel = 2.5F;    ///< in a narrower one no particle is out of reach of both walls
constexpr float narrowest_opening = 0.95F;  ///< a particle needs half a spacing on each side
constexpr float widest_seam = 0.25F;        ///< a narrower gap is taken for a joint that is meant to be tight
constexpr float coarsest_rounding = 0.01F;  ///< of positions; at 0.05, still water jiggles and is 2 % compressed

constexpr int gap_samples_per_body = 600;
/// A gap that so few samples find is the wedge where two bodies meet.
constexpr std::size_t fewest_gap_samples = 6;

void check_fluid(const World& world, std::vector<Warning>& warnings) {
    for (const FillReport& report : fill_reports(world.parts())) {
        if (report.is_alarming()) warnings.push_back({"fluid." + report.name, report.describe()});
    }
    const bool empty = world.particle_count() == 0 && world.scene().emitters.empty() && world.steps() == 0;
    if (!empty || !warnings.empty()) return;
    warnings.push_back({"no fluid", "the scene has no fluid at all; add a [[fluid]] or an [[emitter]]"});
}

void check_bodies(const World& world, std::vector<Warning>& warnings) {
    if (world.scene().fluids.empty() && world.scene().emitters.empty()) return;
    const std::vector<BodyView> bodies = world.bodies();
    for (std::size_t b = 0; b < world.scene().bodies.size(); ++b) {
        const BodyDef& body = world.scene().bodies[b];
        const Vec4 size = bodies[b].shape->bounds.size();
        const bool is_planar = world.dimensions() == 2;
        if (is_planar && !bodies[b].shape->is_cut()) continue;
        const float side = !body.container ? max3(size) : is_planar ? min(size.x, size.y) : min3(size);
        if (side >= (body.container ? narrowest_vessel : smallest_body) * world.spacing()) continue;
        const char* effect = body.container ? "wide inside, so its walls distort the pressure everywhere"
                                            : "long, too small for the fluid to push it as it should";
        constexpr float resolving = 4;
        warnings.push_back(
            {"body." + body.name,
             fmt::format(
                 "body {} is only {:.2g} spacings {}; make it larger, or use a spacing of {:.2g} m{}",
                 in_quotes(body.name), side / world.spacing(), effect, side / resolving,
                 body.container && !is_planar ? "; for flow in a plane, set simulation.dimensions = 2 (--2d)" : "")});
    }
}

/// Only particles of fluid pass through a periodic side.
void check_periodic_sides(const World& world, std::vector<Warning>& warnings) {
    const WorldParts& parts = world.parts();
    const float reach = SmoothingKernel::support * world.spacing();
    for (std::size_t b = 0; b < parts.scene.bodies.size(); ++b) {
        const Shape& shape = *parts.rigid.shapes()[b];
        const Bounds box = shape.bounds.placed(parts.rigid.states()[b].pose);
        for (int axis = 0; axis < 3 && shape.is_cut() == parts.space.is_planar(); ++axis) {
            const float period = parts.space.period[axis];
            const bool spans = box.low[axis] <= -reach && box.high[axis] >= period + reach;
            if (period == 0 || spans || (box.low[axis] >= 0 && box.high[axis] <= period)) continue;
            const std::string& name = parts.scene.bodies[b].name;
            warnings.push_back(
                {"periodic." + name,
                 fmt::format("body {} crosses a periodic side, and does not come back through the other; "
                             "keep it between {} = 0 and {:g} m, or let it reach beyond both",
                             in_quotes(name), "xyz"[axis], period)});
        }
    }
}

void check_solids_at_sides(const World& world, std::vector<Warning>& warnings) {
    const Vec4 period = world.parts().space.period;
    const Bounds& bounds = world.stats().bounds;
    for (int axis = 0; axis < 3; ++axis) {
        const float beyond = max(-bounds.low[axis], bounds.high[axis] - period[axis]);
        if (period[axis] == 0 || beyond < world.spacing()) continue;
        warnings.push_back({"periodic solids", fmt::format("a soft solid crosses a periodic side, and does not come "
                                                           "back through the other; keep it between {} = 0 and {:g} m",
                                                           "xyz"[axis], period[axis])});
    }
}

void check_precision(const World& world, std::vector<Warning>& warnings) {
    const Bounds& bounds = world.stats().bounds;
    if (bounds.empty()) return;
    const float distance = max3(abs(bounds.centre()));
    const float rounding = distance * std::numeric_limits<float>::epsilon() / world.spacing();
    if (rounding <= coarsest_rounding) return;
    warnings.push_back(
        {"precision", fmt::format("the fluid is {:.3g} m from zero, where positions are rounded by {:.2g} "
                                  "spacings; move the scene nearer, and give the distance as `origin`",
                                  distance, rounding)});
}

/// Spread by area, in the shape's own frame.
std::vector<SurfacePoint> surface_samples(const Mesh& mesh) {
    const double area_each = area_of(mesh) / gap_samples_per_body;
    std::vector<SurfacePoint> samples;
    double owed = 0;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const Vec4 area = area_vector(mesh, t).rounded();
        const auto corner = [&](int k) { return mesh.vertices[mesh.triangles[t][k]]; };
        for (owed += length(area); owed >= area_each && area_each > 0; owed -= area_each) {
            const Vec4 random = 0.5F * (random_in_cube(1, static_cast<std::uint32_t>(samples.size())) + splat(1));
            const Vec4 weights = random[0] + random[1] > 1 ? splat(1) - random : random;
            samples.push_back({corner(0) + weights[0] * (corner(1) - corner(0)) + weights[1] * (corner(2) - corner(0)),
                               normalized(area), 0});
        }
    }
    return samples;
}

/// How far it is from a point on one wall to a parallel wall of `other`, or `limit`.
float width_towards(const BodyView& other, Vec4 point, Vec4 direction, float skin, float limit) {
    constexpr float parallel_cosine = 0.98F;
    const SurfaceView surface = host_view(*other.shape);
    const Vec4 origin = other.state.pose.to_local(point + skin * direction);
    const Vec4 along = transposed(other.state.pose.rotation) * direction;
    const float width = skin + surface.raycast(origin, along, limit);
    if (width >= limit) return limit;
    const Vec4 normal = surface.closest(origin + (width - 2 * skin) * along, limit).normal;
    return std::abs(dot(normal, along)) > parallel_cosine ? width : limit;
}

}  // namespace

std::vector<Warning> setup_warnings(const World& world) {
    std::vector<Warning> warnings;
    check_fluid(world, warnings);
    check_bodies(world, warnings);
    check_periodic_sides(world, warnings);
    check_solids_at_sides(world, warnings);
    check_precision(world, warnings);
    return warnings;
}

std::vector<std::string> setup_notes(const World& world) {
    std::vector<std::string> notes;
    for (const FillReport& report : fill_reports(world.parts())) {
        if (report.is_notable()) notes.push_back(report.describe());
    }
    return notes;
}

std::vector<NarrowGap> narrow_gaps(const World& world) {
    const std::vector<BodyDef>& defs = world.parts().scene.bodies;
    const std::vector<BodyView> bodies = world.parts().body_views();
    const float spacing = world.spacing();
    const auto placed = [&](std::size_t b) {
        return bodies[b].shape->bounds.placed(bodies[b].state.pose).padded(spacing);
    };
    // A sample counts if fluid could be there: in a vessel if there is one, and in no solid.
    const auto is_free = [&](Vec4 point) {
        bool in_a_vessel = std::ranges::none_of(defs, &BodyDef::container);
        for (std::size_t b = 0; b < defs.size(); ++b) {
            if (!placed(b).contains(point)) continue;
            if (host_view(*bodies[b].shape).closest(bodies[b].state.pose.to_local(point), 1e30F).distance > 0) continue;
            if (!defs[b].container) return false;
            in_a_vessel = true;
        }
        return in_a_vessel;
    };
    std::vector<NarrowGap> gaps;
    for (std::size_t a = 0; a < defs.size(); ++a) {
        if (defs[a].motion != Motion::fixed || defs[a].container) continue;
        const Shape& shape = *bodies[a].shape;
        const std::vector<SurfacePoint> samples =
            surface_samples(shape.is_cut() ? sides_of(shape.outline, spacing) : shape.mesh);
        for (std::size_t b = 0; b < defs.size(); ++b) {
            const bool meet = max3(max(placed(a).low - placed(b).high, placed(b).low - placed(a).high)) < 0;
            if (defs[b].motion != Motion::fixed || !meet) continue;
            NarrowGap gap;
            float narrowest = narrowest_opening * spacing;
            for (const SurfacePoint& sample : samples) {
                const Vec4 point = bodies[a].state.pose.to_world(sample.point);
                const Vec4 normal = bodies[a].state.pose.rotation * sample.normal;
                const float width =
                    width_towards(bodies[b], point, normal, 0.01F * spacing, narrowest_opening * spacing);
                const Vec4 middle = point + 0.5F * width * normal;
                if (width < widest_seam * spacing || width >= narrowest_opening * spacing || !is_free(middle)) continue;
                gap.places.push_back(middle);
                narrowest = min(narrowest, width);
            }
            if (gap.places.size() < fewest_gap_samples) continue;
            const std::string& first = defs[std::min(a, b)].name;
            const std::string& second = defs[std::max(a, b)].name;
            const std::string where = a == b ? "in body " + in_quotes(first)
                                             : "between the bodies " + in_quotes(first) + " and " + in_quotes(second);
            constexpr float resolving = 3;
            gap.warning = {
                "gap " + where,
                fmt::format("a gap of {:.2g} m {} is narrower than a particle, so no fluid passes; close it, "
                            "or use a spacing of {:.2g} m",
                            narrowest, where, narrowest / resolving)};
            gaps.push_back(std::move(gap));
        }
    }
    return gaps;
}

}  // namespace wavetank
