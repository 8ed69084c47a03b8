#include "sim/geometry/shape.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <mutex>

#include "sim/core/error.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/primitives.hpp"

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

// MESHES
Shape make_shape(const ShapeDef& def, double spacing, const std::string& /*path*/) {
    if (def.kind <= ShapeKind::torus) return primitive_shape(def, spacing);
    throw InputError("this shape is not available: use a box, sphere, cylinder or torus");
}
struct MeshFile {
    std::string path;
    bool operator==(const MeshFile&) const = default;
};
MeshFile find_mesh_file(const std::string& file, const std::string&) {
    return {file};
}
// END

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
    Shape shape = make_shape(def, spacing, recipe.file.path);
    shape.key = hash_of(shape);
    return cache.add(recipe, std::make_shared<const Shape>(std::move(shape)));
}

}  // namespace wavetank
