// The storage behind PointLinks.
#pragma once

#include <functional>

#include "sim/compute/point_links.hpp"
#include "sim/compute/sort.hpp"

namespace wavetank {

class PointLinkBuffer {
public:
    explicit PointLinkBuffer(Backend backend);

    /// `launch` runs a kernel that calls the writer's `link_particle` for each of the particles.
    void build(const PointSets& points, Index particles, const std::function<void(const LinkWriter&)>& launch);
    PointLinks view(View<const Vec4> position, View<const float> volume, SmoothingKernel kernel);

private:
    Buffer<Cluster> placed_;
    Buffer<Index> starts_;
    Buffer<LinkEnd> ends_;
    Buffer<Index> clusters_;
    Buffer<Eight> point_factors_;
    BucketSort by_cluster_;
    Buffer<Index> particles_;
    Buffer<Eight> particle_factors_;
};

}  // namespace wavetank
