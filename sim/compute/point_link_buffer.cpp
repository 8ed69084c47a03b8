#include "sim/compute/point_link_buffer.hpp"

namespace wavetank {

PointLinkBuffer::PointLinkBuffer(Backend backend)
    : placed_(backend),
      starts_(backend),
      ends_(backend),
      clusters_(backend),
      point_factors_(backend),
      by_cluster_(backend),
      particles_(backend),
      particle_factors_(backend) {}

void PointLinkBuffer::build(const PointSets& points, Index particles,
                            const std::function<void(const LinkWriter&)>& launch) {
    placed_.resize(points.clusters.size);
    starts_.resize(particles + 1);
    launch({.points = points, .starts = starts_});
    exclusive_scan(starts_, starts_);
    const Index links = starts_.get(particles);
    resize_all(links, ends_, clusters_, point_factors_, particles_, particle_factors_);
    if (links > 0) launch({.points = points, .starts = starts_, .ends = ends_, .clusters = clusters_});
    by_cluster_.sort(clusters_, points.clusters.size);
}

PointLinks PointLinkBuffer::view(View<const Vec4> position, View<const float> volume, SmoothingKernel kernel) {
    return {.position = position,
            .volume = volume,
            .kernel = kernel,
            .placed = placed_,
            .particle_starts = starts_,
            .ends = ends_,
            .clusters = clusters_,
            .point_factors = point_factors_,
            .cluster_starts = by_cluster_.starts(),
            .order = by_cluster_.order(),
            .particles = particles_,
            .particle_factors = particle_factors_};
}

}  // namespace wavetank
