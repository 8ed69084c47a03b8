#include "sim/fluid/filling.hpp"

#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/random.hpp"
#include "sim/compute/sort.hpp"
#include "sim/geometry/sampling.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

/// In spacings. A lattice that fits a tank stands half a spacing from its walls, and a whole one from other fluid.
constexpr float wall_clearance = 0.42F;
constexpr float particle_clearance = 0.9F;

std::vector<Vec4> fluid_points(const FluidDef& fluid, const Scene& scene, float spacing) {
    std::vector<Vec4> points = fluid.points;
    if (points.empty()) {
        const auto shape = build_checked_shape(fluid.shape, scene, spacing, "fluid \"" + fluid.name + "\"");
        check_particle_count(shape->moments.volume / std::pow(static_cast<double>(spacing), 3), spacing);
        points = lattice_points(*shape, spacing);
    }
    const Pose pose = fluid.pose();
    for (Vec4& point : points) point = pose.to_world(point);
    return points;
}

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

void clear_walls(std::vector<Vec4>& points, const Scene& scene, float spacing, const Shapes& shapes,
                 std::span<const BodyState> states) {
    const float clearance = wall_clearance * spacing;
    const auto distance = [&](std::size_t b, Vec4 point) {
        const Vec4 local = states[b].pose.to_local(point);
        return shapes[b]->bounds.padded(spacing).contains(local) ? host_view(*shapes[b]).closest(local, 1e30F).distance
                                                                 : spacing;
    };
    const auto contained = [&](Vec4 point) {
        bool inside = false;
        for (std::size_t b = 0; b < shapes.size() && !inside; ++b) {
            inside = scene.bodies[b].container && scene.bodies[b].motion != Motion::dynamic && distance(b, point) < 0;
        }
        return inside;
    };
    const std::vector<char> inside = test_points(points, contained);
    if (std::count(inside.begin(), inside.end(), 1) > 0) keep_where(points, inside);
    keep_where(points, test_points(points, [&](Vec4 point) {
                   bool free = true;
                   for (std::size_t b = 0; b < shapes.size() && free; ++b) {
                       free =
                           (scene.bodies[b].container ? std::abs(distance(b, point)) : distance(b, point)) >= clearance;
                   }
                   return free;
               }));
}

void clear_particles(std::vector<Vec4>& points, const std::vector<Vec4>& taken, float spacing) {
    if (taken.empty()) return;
    Bounds bounds;
    for (const Vec4& point : taken) bounds.include(point);
    const GridLayout layout = layout_grid(bounds, spacing, 8 * static_cast<Index>(taken.size()));
    std::vector<Index> keys;
    keys.reserve(taken.size());
    for (const Vec4& point : taken) keys.push_back(layout.key(layout.cell_of(point)));
    BucketSort sort(Backend::cpu);
    sort.sort(Buffer<Index>(Backend::cpu, keys), layout.cell_count());
    keep_where(points, test_points(points, [&](Vec4 point) {
                   bool free = true;
                   Grid{layout, sort.starts()}.for_each_candidate(point, [&](Index place) {
                       free = free && length(taken[sort.order()[place]] - point) >= particle_clearance * spacing;
                   });
                   return free;
               }));
}

}  // namespace

std::vector<NewParticle> fill_fluid(const FluidDef& fluid, const Scene& scene, float spacing, const Shapes& shapes,
                                    std::span<const BodyState> states, const Substances& substances,
                                    const std::vector<Vec4>& taken) {
    std::vector<Vec4> points = fluid_points(fluid, scene, spacing);
    clear_walls(points, scene, spacing, shapes, states);
    clear_particles(points, taken, spacing);

    const Matter matter = substances.matter_of("fluid." + fluid.name, fluid.material, fluid.temperature);
    const float jitter = static_cast<float>(scene.simulation.jitter) * spacing;
    std::vector<NewParticle> born;
    born.reserve(points.size());
    for (const Vec4& point : points) {
        const Vec4 offset =
            random_in_cube(scene.simulation.seed, static_cast<std::uint32_t>(taken.size() + born.size()));
        const Vec4 swirl = cross(fluid.angular_velocity * (pi / 180), point - fluid.position);
        born.push_back({point + jitter * offset, fluid.velocity + swirl, matter});
    }
    return born;
}

}  // namespace wavetank
