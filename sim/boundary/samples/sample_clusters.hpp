// Groups a shape's samples into clusters, and builds the grid that finds those.
#pragma once

#include <span>
#include <vector>

#include "sim/boundary/samples/sample_views.hpp"

namespace wavetank {

struct SampleClusters {
    std::vector<Index> members;  ///< the samples, cluster by cluster; only the last cluster can be short
    GridLayout layout;
    std::vector<Index> starts;
    std::vector<ClusterBoxes> boxes;

    std::size_t bytes() const {
        return (members.size() + starts.size()) * sizeof(Index) + boxes.size() * sizeof(ClusterBoxes);
    }
};

SampleClusters cluster_samples(std::span<const Vec4> points, float support);

}  // namespace wavetank
