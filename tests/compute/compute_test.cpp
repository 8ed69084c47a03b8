#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <random>
#include <set>

#include "sim/compute/backend.hpp"
#include "sim/compute/conjugate_gradient.hpp"
#include "sim/compute/neighbours.hpp"
#include "sim/compute/neighbours_kernels.hpp"
#include "tests/compute/clouds.hpp"

namespace wavetank {
namespace {

void expect_brute_force_density(Backend backend, const std::vector<Vec4>& cloud, float spacing) {
    const Searched searched(backend, cloud, spacing);
    const std::vector<float> density = searched.density.to_host();
    for (std::size_t i = 0; i < cloud.size(); ++i) {
        double sum = 0;
        for (const Vec4& other : cloud) sum += other.w * reference_spline(length(other - searched.points[i]) / spacing);
        ASSERT_NEAR(density[i], sum, 1e-5 * sum) << "particle " << i;
    }
}

void expect_stable_sort_and_scan(Backend backend) {
    std::mt19937 random(3);
    std::vector<Index> keys(3000);
    for (Index& key : keys) key = static_cast<Index>(random() % 70);
    const Buffer<Index> device_keys(backend, keys);
    BucketSort sort(backend);
    sort.sort(device_keys, 70);
    std::vector<Index> order(keys.size());
    memory::download(backend, order.data(), sort.order().data, order.size() * sizeof(Index));
    std::vector<Index> expected(keys.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::stable_sort(expected.begin(), expected.end(), [&](Index a, Index b) { return keys[a] < keys[b]; });
    EXPECT_EQ(order, expected);

    Buffer<Index> sums(backend);
    exclusive_scan(device_keys, sums);
    std::exclusive_scan(keys.begin(), keys.end(), expected.begin(), 0);
    EXPECT_EQ(sums.to_host(), expected);
}

TEST(Spline, IntegratesToOneAndItsSlopeIsItsDerivative) {
    double integral = 0;
    for (int k = 0; k < 2000; ++k) {
        const double q = (k + 0.5) * 1e-3;
        integral += 4 * M_PI * q * q * Spline{}(static_cast<float>(q)) * 1e-3;
        ASSERT_NEAR(q * Spline{}.slope(static_cast<float>(q)),
                    (reference_spline(q + 1e-5) - reference_spline(q - 1e-5)) / 2e-5, 1e-6);
    }
    EXPECT_NEAR(integral, 1, 1e-5);
}

TEST(Sort, IsStableAndScanSums) {
    expect_stable_sort_and_scan(Backend::cpu);
}

TEST(Neighbours, AreThoseOfBruteForceAtEveryVectorWidth) {
    for (const int width : {128, 256, 512}) {
        limit_vector_width(width);
        std::vector<Vec4> cloud = random_cloud(width, 500, 0.7F, width == 256);
        cloud.emplace_back(1e5F, -3e4F, 7e4F, 1);
        cloud.push_back(cloud.front());
        expect_brute_force_density(Backend::cpu, cloud, 0.1F);

        const Searched searched(Backend::cpu, cloud, 0.1F);
        const Pairs& pairs = searched.search.pairs();
        EXPECT_LE(pairs.grid.layout.cell_count(), 32768) << "a stray particle must not grow the grid";
        for (Index i = 0; i < pairs.position.size; ++i) {
            std::set<Index> expected;
            Vec4 gradient;
            for (Index j = 0; j < pairs.position.size; ++j) {
                const Vec4 offset = searched.points[i] - searched.points[j];
                if (j == i || length(offset) >= 0.2F) continue;
                expected.insert(j);
                gradient += searched.points[j].w * 100 * Spline{}.slope(length(offset) * 10) * offset;
            }
            std::set<Index> listed;
            pairs.each(i, [&](const Pair& pair) { listed.insert(pair.j); });
            ASSERT_EQ(listed, expected);
            ASSERT_LT(length(pairs.sum(i, [](const Pair& pair) { return pair.gradient(); }) - gradient), 1e-4F);
        }
    }
}

RC_GTEST_PROP(Neighbours, AreThoseOfBruteForceInAnyCloud, ()) {
    const float spacing = 0.001F * static_cast<float>(*rc::gen::inRange(1, 2000));
    const float side = spacing * static_cast<float>(*rc::gen::inRange(1, 12));
    std::vector<Vec4> cloud =
        random_cloud(*rc::gen::arbitrary<unsigned>(), *rc::gen::inRange(1, 120), side, *rc::gen::arbitrary<bool>());
    const Vec4 shift = spacing * Vec4(static_cast<float>(*rc::gen::inRange(-5000, 5000)), 3, -7);
    for (std::size_t k = 0; k < cloud.size(); k += 3) cloud[k] += shift;

    const Searched searched(Backend::cpu, cloud, spacing);
    const Pairs& pairs = searched.search.pairs();
    for (Index i = 0; i < pairs.position.size; ++i) {
        std::multiset<Index> listed;
        pairs.each(i, [&](const Pair& pair) { listed.insert(pair.j); });
        for (Index j = 0; j < pairs.position.size; ++j) {
            const float q = length(searched.points[i] - searched.points[j]) / spacing;
            if (std::abs(q - 2) > 1e-4F) RC_ASSERT(listed.count(j) == (j != i && q < 2 ? 1U : 0U));
        }
    }
}

/// Each slab of this grid holds more particles than a 14-bit offset spans.
TEST(Neighbours, TheGpusShortCodesDecodeToTheSameLists) {
    std::vector<Vec4> cloud = random_cloud(3, 60000, 100, true);
    for (Vec4& point : cloud) point = point * Vec4(1, 1, 0.06F, 1);
    const Searched searched(Backend::cpu, cloud, 1);
    Pairs pairs = searched.search.pairs();
    pairs.capacity = 64;
    Buffer<PairHead> heads(Backend::cpu, pairs.position.size);
    Buffer<std::uint16_t> codes(Backend::cpu, pairs.position.size * pairs.capacity);
    Buffer<float> density(Backend::cpu, pairs.position.size);
    int with_three_slabs = 0;
    for (Index i = 0; i < pairs.position.size; i += 37) {
        ListNeighbours{pairs, heads, codes, density}(i);
        const PairHead head = heads.get(i);
        ASSERT_LE(head.count, pairs.capacity);
        std::set<Index> decoded;
        for (Index k = 0; k < head.count; ++k) decoded.insert(head.decode(codes.get(k * heads.size() + i)));
        std::set<Index> listed;
        pairs.each(i, [&](const Pair& pair) { listed.insert(pair.j); });
        ASSERT_EQ(decoded, listed);
        with_three_slabs += head.third > 0 ? 1 : 0;
    }
    EXPECT_GT(with_three_slabs, 100);
}

TEST(ConjugateGradient, SolvesAPoissonProblemWithAKnownParabola) {
    constexpr Index count = 50;
    const Buffer<float> source(Backend::cpu, std::vector<float>(count, 2));
    const Buffer<float> inverse_diagonal(Backend::cpu, std::vector<float>(count, 0.5F));
    Buffer<float> solution(Backend::cpu, count);
    const auto multiply = [](View<const float> x, View<float> image, const int* /*skip*/) {
        for (Index i = 0; i < count; ++i) image[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < count ? x[i + 1] : 0);
    };
    const CgStatus status =
        ConjugateGradient<float>(Backend::cpu).solve({multiply, source, inverse_diagonal, 1e-5F, 200, {}}, solution);
    EXPECT_LE(status.iterations, count);
    for (Index i = 0; i < count; ++i) EXPECT_NEAR(solution.get(i), (i + 1) * (count - i), 0.05);
}

TEST(CudaCompute, SortsScansAndSearchesLikeBruteForce) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    expect_stable_sort_and_scan(Backend::cuda);
    expect_brute_force_density(Backend::cuda, random_cloud(1, 500, 0.7F, false), 0.1F);
}

}  // namespace
}  // namespace wavetank
