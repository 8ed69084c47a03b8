#include "sim/geometry/shape.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <mutex>

#include "sim/core/error.hpp"
#include "sim/geometry/cut.hpp"
#include "sim/geometry/generated/generated.hpp"
#include "sim/geometry/generated/polygon.hpp"
#include "sim/geometry/mesh_file.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/primitives.hpp"
#include "sim/geometry/repair.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

/// What `fit`, or else `units` and `scale`, and `stretch` do to each axis of a shape of this size.
Vec4 scale_factors(const ShapeDef& def, Vec4 size) {
    constexpr double metres[] = {1, 0.01, 0.001, 0.0254, 0.3048};
    const double uniform =
        def.fit > 0 ? def.fit / max3(abs(size * def.stretch)) : def.scale * metres[static_cast<int>(def.units)];
    const Vec4 factors = (uniform * precise(def.stretch)).rounded();
    const float longest = max3(abs(size * factors));
    if (!is_finite(factors) || min3(abs(factors)) == 0) {
        throw InputError(
            "the shape is scaled to nothing: give `scale` and each part of `stretch` a value other than 0");
    }
    if (longest < 1e-7F || longest > 1e7F) {
        throw InputError(
            fmt::format("the shape would be {:.3g} m long, outside 1e-7 to 1e7 m: set `units` or `fit`", longest));
    }
    return factors;
}

std::uint64_t hash_of(const Shape& shape) {
    const Mesh& mesh = shape.mesh;
    std::uint64_t hash = 2 * static_cast<std::uint64_t>(shape.kind) + (shape.shell ? 1 : 0);
    hash = XXH3_64bits_withSeed(mesh.vertices.data(), mesh.vertices.size() * sizeof(Vec4), hash);
    return XXH3_64bits_withSeed(mesh.triangles.data(), mesh.triangles.size() * sizeof(mesh.triangles[0]), hash);
}

Vec4 primitive_extent(const ShapeDef& def) {
    const auto require = [](bool given, const char* message) {
        if (!given) throw InputError(message);
    };
    const double radius = def.radius > 0 ? def.radius : def.fit / 2;
    if (def.kind == ShapeKind::box) {
        if (def.fit > 0 && def.size == Vec4()) return {1, 1, 1};
        require(min3(def.size) > 0, "a box needs a `size` of three lengths above 0, such as [0.2, 0.1, 0.1]");
        return 0.5F * xyz(def.size);
    }
    require(radius > 0, "a sphere, cylinder or torus needs a `radius` above 0");
    if (def.kind == ShapeKind::cylinder) {
        require(def.height > 0, "a cylinder needs a `height` above 0");
        return Vec3d{radius, def.height / 2, 0}.rounded();
    }
    if (def.kind == ShapeKind::torus) {
        require(def.tube < radius, "a torus needs a `tube` smaller than its `radius`");
        return Vec3d{radius, def.tube > 0 ? def.tube : radius / 3, 0}.rounded();
    }
    return Vec3d{radius, 0, 0}.rounded();
}

Shape primitive_shape(const ShapeDef& def, double spacing) {
    Vec4 extent = primitive_extent(def);
    const Vec4 factors = abs(scale_factors(def, 2.0F * primitive_half_size(def.kind, extent)));
    const bool stays_round = factors[0] == factors[2] && (factors[0] == factors[1] || def.kind == ShapeKind::cylinder);
    if (def.kind != ShapeKind::box && !stays_round) {
        Mesh mesh = primitive_mesh(def.kind, extent, spacing / max3(factors));
        scale(mesh, factors);
        return shape_from_mesh(std::move(mesh));
    }
    extent = extent * factors;
    Shape shape = shape_from_mesh(primitive_mesh(def.kind, extent, spacing));
    shape.kind = def.kind;
    shape.extent = extent;
    shape.bounds = {-primitive_half_size(def.kind, extent), primitive_half_size(def.kind, extent)};
    shape.moments = primitive_moments(def.kind, extent);
    return shape;
}

void centre(Mesh& mesh) {
    move(mesh, {{}, -bounds_of(mesh).centre()});
}

Shape file_shape(const ShapeDef& def, double spacing, const std::string& path) {
    Mesh mesh = read_mesh_file(path);
    drop_unused_vertices(mesh);
    centre(mesh);
    if (max3(bounds_of(mesh).size()) == 0)
        throw InputError(path + " has all its vertices at one point: export it again");
    scale(mesh, scale_factors(def, bounds_of(mesh).size()));
    RepairedMesh repaired = repair(mesh, def.open, spacing);
    const double thickness = def.thickness > 0 ? def.thickness : spacing / 2;
    Shape shape = shape_from_mesh(std::move(repaired.mesh), repaired.shell ? thickness : 0);
    if (!repaired.note.empty()) shape.note = stem_of(path) + extension_of(path) + ": " + repaired.note;
    return shape;
}

Mesh generated_mesh(const ShapeDef& def, double spacing) {
    switch (def.kind) {
        case ShapeKind::water_wheel: return generated::water_wheel(def);
        case ShapeKind::gear: return generated::gear(def);
        case ShapeKind::tyre: return generated::tyre(def);
        case ShapeKind::hollow_sphere: return generated::hollow_sphere(def, spacing);
        case ShapeKind::half_pipe: return generated::half_pipe(def, spacing);
        case ShapeKind::bowl: return generated::bowl(def, spacing);
        case ShapeKind::boat: return generated::boat(def);
        case ShapeKind::duck: return generated::duck();
        case ShapeKind::rabbit: return generated::rabbit();
        case ShapeKind::polygon: return generated::polygon(def);
        default: return generated::platform(def);
    }
}

/// A wheel keeps its axle at the origin, though an odd number of teeth makes it a little lopsided.
Shape generated_shape(const ShapeDef& def, double spacing) {
    if (max3(def.size) > 0 && min3(def.size) <= 0)
        throw InputError("`size` needs three lengths above 0, or leave it out");
    Mesh mesh = generated_mesh(def, spacing);
    const bool on_axle =
        def.kind == ShapeKind::water_wheel || def.kind == ShapeKind::gear || def.kind == ShapeKind::tyre;
    if (!on_axle && def.kind != ShapeKind::polygon) centre(mesh);
    Vec4 half = max(-bounds_of(mesh).low, bounds_of(mesh).high);
    if (on_axle) half = max(half, {half[2], half[1], half[0]});
    if (def.kind == ShapeKind::polygon) half = 0.5F * bounds_of(mesh).size();
    const Vec4 size = min3(def.size) > 0 ? def.size : 2.0F * half;
    scale(mesh, 0.5F * size * Vec4(1 / half[0], 1 / half[1], 1 / half[2]) * scale_factors(def, size));
    return shape_from_mesh(std::move(mesh));
}

Shape make_shape(const ShapeDef& def, double spacing, const std::string& path) {
    if (def.kind <= ShapeKind::torus) return primitive_shape(def, spacing);
    return def.kind == ShapeKind::mesh ? file_shape(def, spacing, path) : generated_shape(def, spacing);
}

struct Recipe {
    ShapeDef def;
    double spacing = 0;
    MeshFile file;

    bool operator==(const Recipe&) const = default;
};

/// Knows every shape that is in use, and keeps the last few alive so that a reset does not build them again.
class ShapeCache {
public:
    std::shared_ptr<const Shape> find(const Recipe& recipe) {
        const std::scoped_lock lock(mutex_);
        return find_locked(recipe);
    }

    /// If another thread was quicker, its shape is returned.
    std::shared_ptr<const Shape> add(const Recipe& recipe, const std::shared_ptr<const Shape>& shape) {
        const std::scoped_lock lock(mutex_);
        if (auto known = find_locked(recipe)) return known;
        recent_[added_++ % recent_.size()] = shape;
        std::erase_if(entries_, [](const auto& entry) { return entry.second.expired(); });
        entries_.emplace_back(recipe, shape);
        return shape;
    }

private:
    std::shared_ptr<const Shape> find_locked(const Recipe& recipe) const {
        const auto found = std::ranges::find_if(entries_, [&](const auto& entry) { return entry.first == recipe; });
        return found == entries_.end() ? nullptr : found->second.lock();
    }

    std::mutex mutex_;
    std::vector<std::pair<Recipe, std::weak_ptr<const Shape>>> entries_;
    std::array<std::shared_ptr<const Shape>, 12> recent_;
    std::size_t added_ = 0;
};

}  // namespace

Shape shape_from_mesh(Mesh mesh, double shell_thickness) {
    Shape shape;
    shape.mesh = std::move(mesh);
    shape.shell = shell_thickness > 0;
    shape.bounds = bounds_of(shape.mesh);
    shape.moments = shape.shell ? sheet_moments(shape.mesh, shell_thickness) : solid_moments(shape.mesh);
    shape.bvh = build_bvh(shape.mesh);
    shape.key = hash_of(shape);
    return shape;
}

std::shared_ptr<const Shape> build_shape(const ShapeDef& def, double spacing, const std::string& folder) {
    static ShapeCache cache;
    const Recipe recipe{def, spacing, def.kind == ShapeKind::mesh ? find_mesh_file(def.file, folder) : MeshFile{}};
    if (auto known = cache.find(recipe)) return known;
    ShapeDef uncut = def;
    uncut.cut.reset();
    Shape shape = def.cut ? cut_shape(build_shape(uncut, spacing, folder), *def.cut, spacing)
                          : make_shape(def, spacing, recipe.file.path);
    shape.key = hash_of(shape);
    return cache.add(recipe, std::make_shared<const Shape>(std::move(shape)));
}

MassMoments material_moments(const BodyDef& body, const Shape& shape, double spacing) {
    if (!body.container || body.motion != Motion::dynamic) return shape.moments;
    const double wall = body.shape.thickness > 0 ? body.shape.thickness : spacing / 2;
    return sheet_moments(shape.is_cut() ? sides_of(shape.outline, shape.bounds.size().z) : shape.mesh, wall);
}

}  // namespace wavetank
