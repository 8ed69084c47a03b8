#include "sim/io/vessels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/compute/random.hpp"
#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

constexpr std::uint32_t samples_per_fluid = 200;

bool holds(const Shape& shape, Vec4 point) {
    return shape.bounds.contains(point) && host_view(shape).closest(point, 1e30F).distance < 0;
}

/// In the world.
std::vector<Vec4> samples_of(const FluidDef& fluid, const Scene& scene) {
    std::vector<Vec4> samples;
    for (std::size_t k = 0; k < fluid.points.size(); k += 1 + fluid.points.size() / samples_per_fluid) {
        samples.push_back(fluid.pose().to_world(fluid.points[k]));
    }
    if (!samples.empty()) return samples;
    const auto shape = build_shape(fluid.shape, scene.simulation.spacing, scene.folder);
    for (std::uint32_t k = 0; k < samples_per_fluid; ++k) {
        const Vec4 point = shape->bounds.centre() + 0.5F * shape->bounds.size() * random_in_cube(1, k);
        if (holds(*shape, point)) samples.push_back(fluid.pose().to_world(point));
    }
    return samples;
}

}  // namespace

bool buries_fluid(const BodyDef& body, const Scene& scene) {
    if (body.shape.kind != ShapeKind::mesh || body.container || scene.fluids.empty()) return false;
    try {
        const auto shape = build_shape(body.shape, scene.simulation.spacing, scene.folder);
        return std::ranges::any_of(scene.fluids, [&](const FluidDef& fluid) {
            const std::vector<Vec4> samples = samples_of(fluid, scene);
            const auto buried = [&](Vec4 point) { return holds(*shape, body.pose().to_local(point)); };
            return 2 * std::ranges::count_if(samples, buried) > std::ssize(samples);
        });
    } catch (const InputError&) {
        return false;
    }
}

bool has_open_mesh(const BodyDef& body, const Scene& scene) {
    ShapeDef as_drawn = body.shape;
    as_drawn.open = OpenMesh::shell;
    const auto shell = build_shape(as_drawn, scene.simulation.spacing, scene.folder);
    const Mesh whole = welded(shell->mesh, 1e-7F * max3(shell->bounds.size()));
    return std::ranges::count(EdgeTwins(whole).twin, EdgeTwins::open) > 0;
}

void keep_vessels_open(Scene& scene, std::vector<std::string>& notes) {
    for (BodyDef& body : scene.bodies) {
        if (body.shape.open != OpenMesh::automatic || !buries_fluid(body, scene) || !has_open_mesh(body, scene))
            continue;
        body.shape.open = OpenMesh::shell;
        notes.push_back(fmt::format(
            "body {} is open and has fluid inside, so it is a thin shell (open = \"close\" makes it a solid)",
            in_quotes(body.name)));
    }
}

}  // namespace wavetank
