// Point sets, their links and triaged sums: each tuned form against the plain one and a brute-force sum.
#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "sim/compute/point_link_buffer.hpp"
#include "sim/compute/point_set_buffer.hpp"
#include "sim/compute/random.hpp"
#include "sim/compute/triage.hpp"
#include "tests/compute/clouds.hpp"

namespace wavetank {
namespace {

constexpr Index count = 301;
constexpr float reach = SmoothingKernel::support;

/// Two instances of one set. The parameter is its width: the wider is larger than the grid, which then wraps around.
class PointSetsOfWidth : public testing::TestWithParam<float> {
protected:
    PointSetBuffer make_sets() {
        for (std::uint32_t k = 0; k < count; ++k) {
            points.push_back(xyz(GetParam() * random_in_cube(1, k / 3) + random_in_cube(2, k)));
            places.push_back(xyz(points.back() + 1.5F * random_in_cube(3, k)));
            volumes.push_back(0.5F + random_unit(4, k, 0));
        }
        const auto set = std::make_shared<const PointSet>(points, volumes, reach);
        return {Backend::cpu, {set, set}, reach};
    }

    /// Of the spline between a place and a point.
    Vec4 gradient(Index place, Index point) const {
        const Vec4 offset = places[place] - points[point];
        const double q = length(offset);
        return static_cast<float>((reference_spline(q + 1e-6) - reference_spline(q - 1e-6)) / 2e-6 / q) * offset;
    }

    std::vector<Vec4> points;
    std::vector<Vec4> places;
    std::vector<float> volumes;
    PointSetBuffer buffer = make_sets();
    PointSets sets = buffer.view();
};

TEST_P(PointSetsOfWidth, FindEachPointWithinReachOnce) {
    for (const Vec4& place : places) {
        std::multiset<Index> expected;
        for (Index j = 0; j < count; ++j) {
            if (length(place - points[j]) < reach) expected.insert(buffer.numbers()[count + j]);
        }
        std::multiset<Index> found;
        sets.for_each_near(1, place, [&](Index k, Vec4 /*offset*/) { found.insert(k); });
        ASSERT_EQ(found, expected);
    }
}

TEST_P(PointSetsOfWidth, SumAsBruteForceDoes) {
    const auto term = [](const auto& near) {
        const auto q = square_root(dot(near.offset, near.offset));
        return terms(near.volume * Spline{}.slope(q) * near.offset, near.volume * Spline{}(q));
    };
    for (Index i = 0; i < count; i += 7) {
        Terms<Vec4, float> expected{};
        for (Index j = 0; j < count; ++j) {
            const auto weight = static_cast<float>(reference_spline(length(places[i] - points[j])));
            expected = expected + terms(volumes[j] * gradient(i, j), volumes[j] * weight);
        }
        for (const auto& sum : {sets.sum(0, places[i], term), sets.plain_sum(0, places[i], term)}) {
            ASSERT_LT(length(sum.first - expected.first), 1e-4F);
            ASSERT_NEAR(sum.second, expected.second, 1e-4F);
        }
    }
}

TEST_P(PointSetsOfWidth, LinksSumFromBothEndsAsBruteForceDoes) {
    const Buffer<Vec4> position(Backend::cpu, places);
    const Buffer<float> volume(Backend::cpu, volumes);
    const Buffer<Vec4> velocity(Backend::cpu, random_cloud(6, count, 1, true));
    Buffer<float> pressure(Backend::cpu, buffer.size());
    for (Index b = 0; b < buffer.size(); ++b) pressure.set(b, random_unit(7, b, 0));

    for (const bool batched : {false, true}) {
        PointLinkBuffer store(Backend::cpu);
        store.build(sets, count, [&](const LinkWriter& writer) {
            for (Index i = 0; i < count; ++i) {
                writer.link_particle(i, [&](auto link) {
                    for (int set = 0; set < 2; ++set) link(1 - set, set, places[i]);
                });
            }
        });
        const PointLinks links = store.view(position, volume, {});
        Buffer<float> inflow(Backend::cpu, buffer.size());
        const auto sum_at = [&](auto b) {
            links.place(b, sets.position(b), sets.volume(b), [](const auto& /*near*/) {});
            inflow.view()[b] = links.inflow(b, velocity);
        };
        for (Index b = 0; b < buffer.size(); b += batched ? Eight::size : 1)
            batched ? sum_at(EightItems{b}) : sum_at(b);

        for (Index k = 0; k < count; k += 7) {
            float expected_inflow = 0;
            std::array<Vec4, 2> missing;
            for (Index j = 0; j < count; ++j) {
                expected_inflow += volumes[j] * dot(velocity.get(j), gradient(j, k));
                for (int set = 0; set < 2; ++set)
                    missing[1 - set] += volumes[j] * pressure.get(buffer.numbers()[set * count + j]) * gradient(k, j);
            }
            ASSERT_NEAR(inflow.get(buffer.numbers()[k]), expected_inflow, 1e-4F);
            links.for_each_gradient(k, pressure, [&](Index group, Vec4 sum) { missing[group] -= sum; });
            ASSERT_LT(length(missing[0]) + length(missing[1]), 1e-4F);
        }
    }
}

INSTANTIATE_TEST_SUITE_P(PointSets, PointSetsOfWidth, testing::Values(5.0F, 400.0F));

TEST(TriagedSum, GivesEachItemTheFormulaThatItNeeds) {
    struct Item {
        Vec4 value;
    };
    std::vector<Item> stored;
    for (const Vec4& value : random_cloud(8, 70, 1, true)) stored.push_back({value});
    const View<const Item> items{stored.data(), 70};
    std::vector<Index> list(70);
    std::iota(list.rbegin(), list.rend(), 0);
    const auto value = [&](auto k) { return member_of(items, k, &Item::value); };
    const auto judge = [&](auto k) {
        return where_below(value(k).y, 0.2F, Triage::nothing,
                           where_below(value(k).y, 0.8F, Triage::short_formula, Triage::long_formula));
    };
    const auto short_term = [&](auto k) { return value(k).z; };
    const auto long_term = [&](Index k) { return 10 * value(k).x; };

    float expected = 0;
    for (Index size = 0; size + Triage::padding <= items.size; ++size) {
        ASSERT_NEAR(triaged_sum({list.data(), size}, judge, short_term, long_term), expected, 1e-4F) << size;
        ASSERT_NEAR(plain_triaged_sum({list.data(), size}, judge, short_term, long_term), expected, 1e-4F) << size;
        const Vec4 next = stored[list[size]].value;
        expected += next.y < 0.2F ? 0 : next.y < 0.8F ? next.z : 10 * next.x;
    }
}

}  // namespace
}  // namespace wavetank
