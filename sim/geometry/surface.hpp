// A shape's surface in the memory of a back end.
#pragma once

#include "sim/compute/buffer.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/geometry/surface_view.hpp"

namespace wavetank {

/// For host code. It is valid while the shape lives.
SurfaceView host_view(const Shape& shape);

class Surface {
public:
    Surface(Backend backend, std::shared_ptr<const Shape> shape);

    SurfaceView view() const { return view_; }
    const std::shared_ptr<const Shape>& shape() const { return shape_; }

private:
    std::shared_ptr<const Shape> shape_;
    Buffer<BvhNode> nodes_;
    Buffer<BvhLeaf> leaves_;
    Buffer<BvhTriangle> triangles_;
    Buffer<PseudoNormals> normals_;
    SurfaceView view_;
};

}  // namespace wavetank
