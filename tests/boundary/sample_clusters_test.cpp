#include "sim/boundary/samples/sample_clusters.hpp"

#include <gtest/gtest.h>

#include <set>

#include "sim/compute/random.hpp"

namespace wavetank {
namespace {

template <class T>
View<const T> view_of(const std::vector<T>& items) {
    return {items.data(), static_cast<Index>(items.size())};
}

/// The wider cloud is larger than the grid, which then wraps around.
TEST(SampleClusters, FindEachSampleWithinTheSupportOnce) {
    for (const float side : {5.0F, 400.0F}) {
        std::vector<Vec4> points(301);
        for (std::uint32_t k = 0; k < points.size(); ++k)
            points[k] = with_w(side * random_in_cube(1, k / 3) + random_in_cube(2, k), 1);
        const SampleClusters built = cluster_samples(points, SmoothingKernel::support);
        std::vector<SampleCluster> clusters(38, SampleCluster{});
        for (int k = 0; k < 301; ++k) clusters[k / 8].set(k % 8, points[built.members[k]]);
        const std::vector<ClusterGrid> grids{{built.layout, view_of(built.starts), view_of(built.boxes)}};
        const SampleViews samples{view_of(grids), view_of(clusters), {}};
        for (std::uint32_t k = 0; k < points.size(); ++k) {
            const Vec4 at = points[k] + 1.5F * random_in_cube(3, k);
            std::multiset<Index> expected;
            for (Index j = 0; j < 301; ++j) {
                if (length(at - points[j]) < SmoothingKernel::support) expected.insert(j);
            }
            std::multiset<Index> found;
            samples.for_each_near(0, at, [&](Index sample, Vec4, float) { found.insert(built.members[sample]); });
            ASSERT_EQ(found, expected) << side;
        }
    }
}

}  // namespace
}  // namespace wavetank
