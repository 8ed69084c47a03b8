#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

SurfaceKind surface_kind(const Shape& shape) {
    switch (shape.kind) {
        case ShapeKind::box: return SurfaceKind::box;
        case ShapeKind::sphere: return SurfaceKind::sphere;
        case ShapeKind::cylinder: return SurfaceKind::cylinder;
        case ShapeKind::torus: return SurfaceKind::torus;
        default: return shape.shell ? SurfaceKind::shell : SurfaceKind::mesh;
    }
}

}  // namespace

SurfaceView host_view(const Shape& shape) {
    // In 2D a box has no ends along z, or they would be the nearest faces of all that is in it.
    constexpr float endless = 1e9F;
    const Vec4 e = shape.is_cut() && shape.kind == ShapeKind::box ? with_lane(shape.extent, 2, endless) : shape.extent;
    const Vec4 half_size = shape.kind == ShapeKind::box        ? e
                           : shape.kind == ShapeKind::sphere   ? Vec4(e[0], e[0], e[0])
                           : shape.kind == ShapeKind::cylinder ? Vec4(e[0], e[1], e[0])
                           : shape.kind == ShapeKind::torus    ? Vec4(e[0] + e[1], e[1], e[0] + e[1])
                                                               : max(abs(shape.bounds.low), abs(shape.bounds.high));
    return {e, shape.bvh.view(), surface_kind(shape), half_size};
}

Surface::Surface(Backend backend, std::shared_ptr<const Shape> shape)
    : shape_(std::move(shape)),
      nodes_(backend),
      leaves_(backend),
      triangles_(backend),
      normals_(backend),
      view_(host_view(*shape_)) {
    if (backend == Backend::cpu) return;
    nodes_.assign(shape_->bvh.nodes);
    leaves_.assign(shape_->bvh.leaves);
    triangles_.assign(shape_->bvh.triangles);
    normals_.assign(shape_->bvh.normals);
    view_.bvh = {nodes_, leaves_, triangles_, normals_};
}

}  // namespace wavetank
