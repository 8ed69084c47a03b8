// A shape, ready for queries. Its origin is the centre of its bounding box.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "sim/geometry/bvh.hpp"
#include "sim/geometry/mass_moments.hpp"
#include "sim/geometry/outline.hpp"
#include "sim/scene/body_def.hpp"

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
    // In 2D a shape is the prism of its cut; see cut.hpp.
    std::vector<Polyline> outline;
    std::shared_ptr<const Shape> whole;  ///< what it was cut from

    bool is_cut() const { return whole != nullptr; }
    bool is_primitive() const { return kind <= ShapeKind::torus; }
};

/// Equal definitions share one object, and a file that has changed is read again. Any thread may call this.
/// Throws InputError.
std::shared_ptr<const Shape> build_shape(const ShapeDef& def, double spacing, const std::string& folder);

/// From a welded, outward mesh, which stays where it is. A positive `shell_thickness` makes it a shell.
Shape shape_from_mesh(Mesh mesh, double shell_thickness = 0);

/// Of what a body is made of: its shape, or for a container that can move, a thin wall.
MassMoments material_moments(const BodyDef& body, const Shape& shape, double spacing);

}  // namespace wavetank
