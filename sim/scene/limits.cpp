#include "sim/scene/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/core/words.hpp"
#include "sim/scene/section.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

using Sides = std::array<double, 3>;

Sides sides_in_spacings(const ShapeDef& shape, double spacing) {
    Vec4 size = nominal_size(shape);
    const bool unknown = shape.kind == ShapeKind::mesh && shape.fit <= 0;
    if (max3(size) <= 0 && !unknown) size = {0.3F, 0.15F, 0.15F};  // about a generated shape's own size
    constexpr std::array<double, 5> metres{1, 0.01, 0.001, 0.0254, 0.3048};
    const double scale =
        shape.fit > 0 ? shape.fit / max3(size) : shape.scale * metres.at(static_cast<int>(shape.units));
    Sides sides{};
    for (int axis = 0; axis < 3; ++axis) sides[axis] = size[axis] * scale * std::abs(shape.stretch[axis]) / spacing;
    return sides;
}

/// In 2D a shape is as thick as the slab.
Sides sides_in_spacings(const ShapeDef& shape, const SimulationDef& settings) {
    Sides sides = sides_in_spacings(shape, settings.spacing);
    if (settings.dimensions == 2) sides[2] = 1;
    return sides;
}

double volume_in_spacings(const ShapeDef& shape, const SimulationDef& settings) {
    const auto [x, y, z] = sides_in_spacings(shape, settings);
    const double filled = shape.kind == ShapeKind::box        ? 1
                          : shape.kind == ShapeKind::sphere   ? pi / 6
                          : shape.kind == ShapeKind::cylinder ? pi / 4
                                                              : 0.25;
    return filled * std::max(x, 1.0) * std::max(y, 1.0) * std::max(z, 1.0);
}

double area_in_spacings(const ShapeDef& shape, const SimulationDef& settings) {
    const auto [x, y, z] = sides_in_spacings(shape, settings);
    if (settings.dimensions == 2) return 2 * (x + y);
    return (shape.kind == ShapeKind::box ? 2 : 1.2) * (x * y + y * z + z * x) + x + y + z;
}

double allowed(double most, double bytes_each) {
    return std::min(most, machine_memory() / bytes_each);
}

std::string needs(double count, double bytes_each, double most) {
    return fmt::format("which need about {}; the limit on this machine, with {}, is {}",
                       describe_bytes(count * bytes_each), describe_bytes(machine_memory()),
                       describe_count(allowed(most, bytes_each)));
}

}  // namespace

Vec4 nominal_size(const ShapeDef& shape) {
    const auto across = static_cast<float>(2 * shape.radius);
    const auto height = static_cast<float>(shape.height);
    const auto tube = static_cast<float>(2 * (shape.tube > 0 ? shape.tube : shape.radius / 3));
    switch (shape.kind) {
        case ShapeKind::box: return shape.size;
        case ShapeKind::sphere: return {across, across, across};
        case ShapeKind::cylinder: return {across, height, across};
        case ShapeKind::torus: return {across + tube, tube, across + tube};
        case ShapeKind::mesh: return {};
        case ShapeKind::polygon: {
            Bounds outline;
            for (const Vec4 corner : shape.corners) outline.include(corner);
            if (max3(shape.size) > 0 || outline.empty()) return shape.size;
            const auto depth = static_cast<float>(shape.thickness);
            return with_lane(outline.size(), 2, depth > 0 ? depth : max3(outline.size()));
        }
        default: return max3(shape.size) > 0 ? shape.size : Vec4(across, height > 0 ? height : across / 2, across);
    }
}

double estimated_particles(const Scene& scene) {
    const double spacing = scene.simulation.spacing;
    double count = 0;
    for (const FluidDef& fluid : scene.fluids) {
        count += fluid.points.empty() ? volume_in_spacings(fluid.shape, scene.simulation)
                                      : static_cast<double>(fluid.points.size());
    }
    for (const SolidDef& solid : scene.solids) count += volume_in_spacings(solid.shape, scene.simulation);
    for (const ClothDef& cloth : scene.cloths)
        count += (cloth.width / spacing + 1) * (scene.simulation.dimensions == 2 ? 1 : cloth.length / spacing + 1);
    return count;
}

void check_particle_count(double count, double spacing) {
    const double limit = allowed(most_particles, bytes_per_particle);
    if (count <= limit) return;
    throw ParameterError("simulation.spacing",
                         fmt::format("{:g} m makes {} particles, {}; use a spacing of at least {:.2g}, or less fluid",
                                     spacing, describe_count(count), needs(count, bytes_per_particle, most_particles),
                                     1.05 * spacing * std::cbrt(count / limit)));
}

void check_item_count(std::string_view section, std::size_t count) {
    if (count <= most_items) return;
    throw ParameterError(std::string(section), fmt::format("there are {} of these; keep to {}", count, most_items));
}

void check_limits(const Scene& scene) {
    const double spacing = scene.simulation.spacing;
    double particles = estimated_particles(scene);
    for (const EmitterDef& e : scene.emitters) {
        particles += (e.nozzle == Nozzle::disc ? pi * e.radius * e.radius : e.width * e.height) / (spacing * spacing);
    }
    check_particle_count(particles, spacing);
    if (const double budget = scene.simulation.max_particles; budget > allowed(most_particles, bytes_per_particle)) {
        throw ParameterError("simulation.max_particles",
                             fmt::format("{} particles, {}; lower it", describe_count(budget),
                                         needs(budget, bytes_per_particle, most_particles)));
    }
    double patches = 0;
    for (const BodyDef& body : scene.bodies) {
        patches += area_in_spacings(body.shape, scene.simulation);
        if (patches <= allowed(most_wall_patches, bytes_per_wall_patch)) continue;
        throw ParameterError(
            "body." + body.name,
            fmt::format("at a spacing of {:g} m the walls come to {} patches of one spacing square, {}; use a larger "
                        "spacing or a smaller body (lengths are in metres)",
                        spacing, describe_count(patches), needs(patches, bytes_per_wall_patch, most_wall_patches)));
    }
}

}  // namespace wavetank
