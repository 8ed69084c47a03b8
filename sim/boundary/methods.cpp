#include "sim/boundary/methods.hpp"

#include "sim/boundary/shape_cache.hpp"

namespace wavetank {
namespace {

struct MethodEntry {
    void (*precompute)(const BoundarySetup&, const WallShape&, Progress&);
    std::unique_ptr<BoundaryMethod> (*make)(const BoundarySetup&, Backend);
};

MethodEntry method_entry(const BoundarySetup& setup) {
    switch (setup.kind) {
        case BoundaryKind::mirrored:
        case BoundaryKind::consistent: return {precompute_samples, make_sampled_boundary};
        case BoundaryKind::pressure: return {precompute_samples, make_pressure_boundary};
        case BoundaryKind::corrected: return {precompute_samples, make_corrected_boundary};
        case BoundaryKind::density_map:
        case BoundaryKind::volume_map: return {precompute_map, make_map_boundary};
        case BoundaryKind::semi_analytical:
            if (setup.kernel().is_planar()) return {nullptr, make_edge_boundary};
            return {precompute_triangles, make_triangle_boundary};
        case BoundaryKind::penalty:
        case BoundaryKind::direct_forcing:
        case BoundaryKind::distance: break;
    }
    return {nullptr, make_distance_boundary};
}

}  // namespace

void precompute_boundary(const BoundarySetup& setup, Progress& progress) {
    const auto precompute = method_entry(setup).precompute;
    for (const WallShape& wall : setup.walls) {
        if (progress.cancelled) throw Cancelled();
        if (precompute != nullptr) precompute(setup, wall, progress);
        progress.fraction = 0;
        ++progress.shapes_done;
    }
}

std::unique_ptr<BoundaryMethod> make_boundary(const BoundarySetup& setup, Backend backend) {
    return method_entry(setup).make(setup, backend);
}

}  // namespace wavetank
