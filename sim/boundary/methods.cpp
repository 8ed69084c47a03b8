#include "sim/boundary/methods.hpp"

#include "sim/boundary/calibration.hpp"
#include "sim/boundary/shape_cache.hpp"

namespace wavetank {
namespace {

struct MethodEntry {
    void (*precompute)(const BoundarySetup&, const WallShape&, Progress&);
    std::unique_ptr<BoundaryMethod> (*make)(const BoundarySetup&, Backend);
    double (*flat_density)(const BoundarySetup&, double) = nullptr;  ///< null if the wall has none
};

MethodEntry method_entry(const BoundarySetup& setup) {
    switch (setup.kind) {
        case BoundaryKind::mirrored:
        case BoundaryKind::consistent: return {precompute_samples, make_sampled_boundary, flat_sample_density};
        case BoundaryKind::pressure: return {precompute_samples, make_pressure_boundary, flat_sample_density};
        case BoundaryKind::corrected: return {precompute_samples, make_corrected_boundary, flat_sample_density};
        case BoundaryKind::density_map:
        case BoundaryKind::volume_map: return {precompute_map, make_map_boundary, flat_map_density};
        case BoundaryKind::semi_analytical:
            if (setup.kernel().is_planar()) return {nullptr, make_edge_boundary, flat_triangle_density};
            return {precompute_triangles, make_triangle_boundary, flat_triangle_density};
        case BoundaryKind::penalty: return {nullptr, make_penalty_boundary};
        case BoundaryKind::direct_forcing: return {precompute_samples, make_corrected_boundary};
        case BoundaryKind::distance: break;
    }
    return {nullptr, make_distance_boundary};
}

/// The integral of a profile from the surface outwards.
float thickness_of(const WallProfile& profile) {
    constexpr int steps = 40;
    constexpr double step = widest_field_reach / steps;
    double sum = 0;
    for (int k = 0; k < steps; ++k) sum += profile((k + 0.5) * step) * step;
    return static_cast<float>(sum);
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
    std::unique_ptr<BoundaryMethod> method = method_entry(setup).make(setup, backend);
    if (setup.kind == BoundaryKind::semi_analytical && setup.triangle_rule == TriangleRule::unclustered)
        method = without_clustering(std::move(method), setup, backend);
    return setup.collides ? with_collisions(std::move(method), setup, backend) : std::move(method);
}

float standoff_of(const BoundarySetup& setup) {
    const auto flat_density = method_entry(setup).flat_density;
    // Shao's eq. 12 keeps a whole spacing from the samples.
    if (!setup.calibrated() && setup.kind == BoundaryKind::direct_forcing) return 1;
    if (setup.calibrated() || flat_density == nullptr) return resting_distance;
    const WallProfile profile = [&](double distance) { return flat_density(setup, distance); };
    // Where Koschier's map supplies the deficit, it is too flat to carry a pressure. The first layer sinks in and thins
    // out, until the map has taken the room of as much water as its density adds up to.
    if (setup.kind == BoundaryKind::density_map) return resting_distance + thickness_of(profile);
    return distance_of_deficit(setup.kernel(), profile);
}

}  // namespace wavetank
