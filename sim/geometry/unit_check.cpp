#include "sim/geometry/unit_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/core/error.hpp"

namespace wavetank {
namespace {

double sure_size(const ShapeDef& def, double spacing) {
    if (def.kind == ShapeKind::mesh) return def.fit;
    try {
        return max3(build_shape(def, spacing, "")->bounds.size());
    } catch (const InputError&) {
        return 0;  // Reported under its own name when its turn comes.
    }
}

double tank_size(const Scene& scene, double spacing) {
    double size = 0;
    for (const BodyDef& body : scene.bodies) {
        if (body.container) size = std::max(size, sure_size(body.shape, spacing));
    }
    return size;
}

void check_units(const ShapeDef& def, const Shape& shape, const Scene& scene, double spacing) {
    if (def.kind != ShapeKind::mesh || def.fit > 0 || def.cut) return;
    const double size = max3(shape.bounds.size());
    const double reference = scene_size(scene, spacing);
    const bool holds_fluid =
        std::ranges::any_of(scene.bodies, [&](const BodyDef& body) { return body.container && body.shape == def; });
    const bool in_a_tank = !holds_fluid && tank_size(scene, spacing) > 0;
    if (size > (in_a_tank ? 10 : 200) * reference) {
        throw InputError(
            fmt::format("\"{}\" is {:.3g} m long, {:.0f} times the rest of the scene: say what it was drawn "
                        "in, as in units = \"mm\", or give its longest side, as in fit = {:.2g}",
                        def.file, size, size / reference, reference / 4));
    }
    if (size < reference / 200 && size < spacing) {
        throw InputError(
            fmt::format("\"{}\" is only {:.3g} m long, less than one particle: check `units` and `scale`, "
                        "or give its longest side, as in fit = {:.2g}",
                        def.file, size, reference / 4));
    }
}

}  // namespace

double scene_size(const Scene& scene, double spacing) {
    double size = tank_size(scene, spacing);
    for (const FluidDef& fluid : scene.fluids) {
        if (fluid.points.empty()) size = std::max(size, sure_size(fluid.shape, spacing));
    }
    return size > 0 ? std::max(size, 10 * spacing) : 50 * spacing;
}

std::shared_ptr<const Shape> build_checked_shape(const ShapeDef& def, const Scene& scene, double spacing,
                                                 const std::string& label) {
    try {
        auto shape = build_shape(def, spacing, scene.folder);
        check_units(def, *shape, scene, spacing);
        return shape;
    } catch (const InputError& error) {
        throw InputError(label + ": " + error.what());
    }
}

}  // namespace wavetank
