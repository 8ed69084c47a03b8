// The storage behind PointSets.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "sim/compute/buffer.hpp"
#include "sim/compute/point_sets.hpp"

namespace wavetank {

/// One set on the host, grouped into clusters, and the grid that finds those.
struct PointSet {
    PointSet() = default;
    PointSet(std::span<const Vec4> positions, std::span<const float> volumes, float reach);

    std::vector<Index> members;  ///< the points as they were given, cluster by cluster
    std::vector<Cluster> clusters;
    GridLayout layout;
    std::vector<Index> starts;
    std::vector<ClusterBoxes> boxes;

    std::size_t bytes() const {
        return (members.size() + starts.size()) * sizeof(Index) + clusters.size() * sizeof(Cluster) +
               boxes.size() * sizeof(ClusterBoxes);
    }
};

class PointSetBuffer {
public:
    /// Which of the given points a kernel's point is.
    struct Source {
        Index set;
        Index point;
        bool is_filler;  ///< a copy that has no volume
    };

    /// `reach` is that which the sets were made for. A set may come several times.
    PointSetBuffer(Backend backend, std::vector<std::shared_ptr<const PointSet>> sets, float reach);

    Backend backend() const { return clusters_.backend(); }
    Index size() const { return static_cast<Index>(sources_.size()); }
    PointSets view() const { return {.grids = grids_, .clusters = clusters_, .reach = reach_}; }
    PointVolumes volumes() { return {clusters_}; }

    const std::vector<Source>& sources() const { return sources_; }
    /// The kernels' number for each given point, set after set.
    const std::vector<Index>& numbers() const { return numbers_; }
    std::vector<Vec4> positions_to_host() const;
    std::vector<float> volumes_to_host() const;

private:
    /// One set's grid in the back end's memory, for all its instances.
    struct GridCopy {
        GridCopy(const PointSet& set, Backend backend) : starts(backend, set.starts), boxes(backend, set.boxes) {}

        Buffer<Index> starts;
        Buffer<ClusterBoxes> boxes;
    };

    std::vector<std::shared_ptr<const PointSet>> sets_;
    float reach_;
    std::vector<Source> sources_;
    std::vector<Index> numbers_;
    std::map<const PointSet*, GridCopy> copies_;
    Buffer<ClusterGrid> grids_;
    Buffer<Cluster> clusters_;
};

}  // namespace wavetank
