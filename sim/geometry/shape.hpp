// A shape, ready for queries. Its origin is the centre of its bounding box.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "sim/geometry/bvh.hpp"
#include "sim/geometry/mass_moments.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank {

struct Shape {
    ShapeKind kind = ShapeKind::mesh;  ///< a stretched round primitive is a mesh
    /// Box: half sizes. Sphere: (radius, 0, 0). Cylinder: (radius, half height, 0). Torus: (ring, tube, 0).
    Vec4 extent;
    Mesh mesh;           ///< welded and outward; a round primitive's has the primitive's exact volume
    bool shell = false;  ///< open and two-sided, with no inside
    Bounds bounds;
    MassMoments moments;
    std::uint64_t key = 0;  ///< a hash of the geometry
    std::string note;       ///< one line on what was repaired, or empty
    Bvh bvh;

    bool is_primitive() const { return kind <= ShapeKind::torus; }
};

/// Equal definitions share one object, and a file that has changed is read again. Any thread may call this.
/// Throws InputError.
std::shared_ptr<const Shape> build_shape(const ShapeDef& def, double spacing, const std::string& folder);

/// From a welded, outward mesh, which stays where it is. A positive `shell_thickness` makes it a shell.
Shape shape_from_mesh(Mesh mesh, double shell_thickness = 0);

}  // namespace wavetank
