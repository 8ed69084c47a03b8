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
    const Vec4 extent = shape.is_primitive() ? shape.extent : max(abs(shape.bounds.low), abs(shape.bounds.high));
    return {extent, shape.bvh.view(), surface_kind(shape)};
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
