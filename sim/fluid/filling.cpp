#include "sim/fluid/filling.hpp"

#include <fmt/core.h>

#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/random.hpp"
#include "sim/core/words.hpp"
#include "sim/fluid/obstacles.hpp"
#include "sim/fluid/packing.hpp"
#include "sim/geometry/sampling.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

/// A lattice whose volume is right within this stays as it is, since nothing starts calmer.
constexpr double volume_tolerance = 0.01;
/// The cells of a packing take memory whether they hold fluid or not.
constexpr double most_packing_cells = 5e7;

template <class Test>
std::vector<char> test_points(const std::vector<Vec4>& points, const Test& test) {
    constexpr std::size_t batch = 1024;
    std::vector<char> results(points.size());
    parallel_tasks(static_cast<Index>((points.size() + batch - 1) / batch), [&](Index number) {
        for (std::size_t k = number * batch; k < std::min((number + 1) * batch, points.size()); ++k)
            results[k] = test(points[k]);
    });
    return results;
}

void keep_where(std::vector<Vec4>& points, const std::vector<char>& keep) {
    std::size_t kept = 0;
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (keep[k] != 0) points[kept++] = points[k];
    }
    points.resize(kept);
}

template <class Test>
double count_where(const std::vector<Vec4>& points, const Test& test) {
    return static_cast<double>(std::ranges::count(test_points(points, test), 1));
}

struct Asked {
    std::shared_ptr<const Shape> shape;  ///< null if the fluid lists its points
    std::vector<Vec4> points;            ///< in the world
};

Asked asked_for(const FluidDef& fluid, const Scene& scene, float spacing) {
    std::shared_ptr<const Shape> shape;
    std::vector<Vec4> points = fluid.points;
    if (points.empty()) {
        shape = build_checked_shape(fluid.shape, scene, spacing, "fluid \"" + fluid.name + "\"");
        check_particle_count(shape->moments.volume / std::pow(static_cast<double>(spacing), 3), spacing);
        points = lattice_points(*shape, spacing);
    }
    const Pose pose = fluid.pose();
    for (Vec4& point : points) point = pose.to_world(point);
    return {std::move(shape), std::move(points)};
}

/// If some of the points are in a container, the others are unwanted. Returns how many those are.
double keep_to_any_vessel(Obstacles& around, const std::vector<Vec4>& points) {
    const double contained = count_where(points, [&](Vec4 point) { return around.room_in_vessels(point) > 0; });
    if (contained == 0) return 0;
    around.keep_to_vessels();
    return static_cast<double>(points.size()) - contained;
}

/// Whether the walls may cost the lattice a share of its volume. A box has the particles that its sides round to.
bool is_cut_by_walls(const std::vector<Vec4>& lattice, const Shape& shape, const Obstacles& around) {
    const float reach = shape.kind == ShapeKind::box ? Obstacles::wall_clearance : 1;
    const double near = count_where(lattice, [&](Vec4 point) {
        return around.room_from_walls(point) > -0.5F && around.distance_to_walls(point) < reach;
    });
    return !shape.shell && near > volume_tolerance * static_cast<double>(lattice.size());
}

/// Replaces `points`, which are the free ones of the lattice, if their number does not match the free volume.
void pack(std::vector<Vec4>& points, const Shape& shape, const Pose& pose, const Obstacles& around, float spacing) {
    constexpr float spare_cells = 3;
    Vec4 cells;
    for (int axis = 0; axis < 3; ++axis) {
        cells.set(axis, max(1.0F, std::round(shape.bounds.size()[axis] / spacing - 1e-4F)) + 2 * spare_cells);
    }
    if (shape.is_cut()) cells.set(2, 1);
    if (static_cast<double>(cells.x) * cells.y * cells.z > most_packing_cells) return;
    const Vec4 first = xyz(shape.bounds.centre() - 0.5F * spacing * (cells - splat(1)));
    const auto to_world = [&](Vec4 place) { return pose.to_world(first + spacing * place); };
    const SurfaceView surface = host_view(shape);
    const auto room = [&](Vec4 place) {
        const float inside = -surface.closest(first + spacing * place, 1e30F).distance / spacing;
        if (inside <= -1) return inside;
        return std::min({inside, around.room_from_walls(to_world(place)), around.room_from_particles(to_world(place))});
    };
    const auto clear_of_walls = [&](Vec4 place) {
        place += transposed(pose.rotation) * around.push_from_particles(to_world(place));
        return place + transposed(pose.rotation) * around.push_from_walls(to_world(place));
    };
    const Packing packing(
        {{static_cast<int>(cells.x), static_cast<int>(cells.y), static_cast<int>(cells.z)}, room, clear_of_walls});
    if (std::abs(static_cast<double>(points.size()) - packing.volume()) <= volume_tolerance * packing.volume()) return;
    points = packing.points();
    for (Vec4& point : points) point = to_world(point);
    // What was meant for a gap too narrow for a particle is left out.
    keep_where(points, test_points(points, [&](Vec4 point) { return around.is_clear_of_walls(point); }));
}

}  // namespace

std::string FillReport::describe() const {
    const bool spilt = beyond_vessel > (asked - placed) / 2;
    return fmt::format("{} of fluid {} was left out, since it lies {}; check its position and size",
                       placed == 0 ? "all" : fmt::format("{:.0f} %", 100 * (1 - placed / asked)), in_quotes(name),
                       spilt ? "beyond its container" : "in or against bodies");
}

FillReport survey_fluid(const FluidDef& fluid, const Scene& scene, float spacing, const Shapes& shapes,
                        std::span<const BodyState> states) {
    const Asked asked = asked_for(fluid, scene, spacing);
    const std::vector<Vec4> no_particles;
    Obstacles around(scene, spacing, shapes, states, no_particles);
    const double outside = keep_to_any_vessel(around, asked.points);
    // A box is the usual way to fill a round or tilted vessel, so what is trimmed within the vessel's bounds is meant.
    Bounds vessels;
    for (std::size_t b = 0; b < shapes.size(); ++b) {
        if (scene.bodies[b].container) vessels.include(shapes[b]->bounds.placed(states[b].pose));
    }
    const auto is_trimmed = [&](Vec4 point) { return vessels.contains(point) && around.room_in_vessels(point) <= 0; };
    const double trimmed = outside > 0 ? count_where(asked.points, is_trimmed) : 0;
    // Packing makes up for the points of a shape that are free but too near a wall.
    const double free = count_where(asked.points, [&](Vec4 point) {
        return asked.shape ? around.room_from_walls(point) > 0 : around.is_clear_of_walls(point);
    });
    return {fluid.name, static_cast<double>(asked.points.size()) - trimmed, outside - trimmed, free};
}

std::vector<NewParticle> fill_fluid(const FluidDef& fluid, const Scene& scene, float spacing, const Shapes& shapes,
                                    std::span<const BodyState> states, const Substances& substances,
                                    const std::vector<Vec4>& taken) {
    Asked asked = asked_for(fluid, scene, spacing);
    std::vector<Vec4>& points = asked.points;
    Obstacles around(scene, spacing, shapes, states, taken);
    keep_to_any_vessel(around, points);
    if (asked.shape) {
        around.thicken_walls(standoff_of(boundary_setup(scene, {}, spacing)) - resting_distance);
        // A film that lies wholly within the method's wall is placed as usual, and then carried out of it.
        if (count_where(points, [&](Vec4 point) { return around.is_clear_of_walls(point); }) == 0)
            around.thicken_walls(0);
    }
    const bool is_cut = asked.shape && is_cut_by_walls(points, *asked.shape, around);
    keep_where(points, test_points(points, [&](Vec4 point) {
                   return around.is_clear_of_walls(point) && around.is_clear_of_particles(point);
               }));
    if (is_cut) pack(points, *asked.shape, fluid.pose(), around, spacing);

    if (scene.simulation.dimensions == 2) {
        for (Vec4& point : points) point.set(2, fluid.position.z);
    }

    const Matter matter = substances.matter_of("fluid." + fluid.name, fluid.material, fluid.temperature);
    const float jitter = static_cast<float>(scene.simulation.jitter) * spacing;
    const Vec4 axes = SmoothingKernel::of(spacing, scene.simulation.dimensions).axes();
    std::vector<NewParticle> born;
    born.reserve(points.size());
    for (const Vec4& point : points) {
        const Vec4 offset =
            random_in_cube(scene.simulation.seed, static_cast<std::uint32_t>(taken.size() + born.size()));
        const Vec4 swirl = cross(fluid.angular_velocity * (pi / 180), point - fluid.position);
        born.push_back({point + jitter * axes * offset, fluid.velocity + swirl, matter});
    }
    return born;
}

}  // namespace wavetank
