// Each tuned form against the plain one, and the plain one against a brute-force sum.
#include <gtest/gtest.h>

#include "sim/compute/pair_buffer.hpp"
#include "tests/compute/clouds.hpp"

namespace wavetank {
namespace {

constexpr Index count = 400;

Vec4 lane(const VectorLanes& lanes, Index i) {
    return {lanes.x.values[i % 8], lanes.y.values[i % 8], lanes.z.values[i % 8]};
}

/// The parameter is how far the cloud lies from the point that moments are taken about: at it, where they cancel most,
/// and beyond their range.
class TunedOperators : public testing::TestWithParam<float> {
protected:
    TunedOperators() {
        sph.pairs.middle = {GetParam(), 0, 0};
        for (Index i = 0; i < count; ++i)
            sums.set(i, sph.pairs.plain_sum(i, [](const Pair& pair) { return pair.gradient(); }));
    }

    template <class Term>
    Vec4 brute_force(Index i, Term term) const {
        Vec4 sum;
        for (Index j = 0; j < count; ++j) {
            const Vec4 r = xyz(searched.points[i] - searched.points[j]);
            const double q = length(r);
            if (j == i) continue;
            const double slope = (reference_spline(q + 1e-6) - reference_spline(q - 1e-6)) / 2e-6;
            sum += term(j, r, static_cast<float>(searched.points[j].w * slope / q));
        }
        return sum;
    }

    Searched searched{Backend::cpu, random_cloud(5, count, 7, false), 1};
    std::vector<Vec4> values = random_cloud(6, count, 1, false);
    Buffer<Vec4> sums{Backend::cpu, count};
    Operators sph{searched.search.pairs(), sums};
};

TEST_P(TunedOperators, GradientAndDivergence) {
    PairBuffer<float> pressures(Backend::cpu);
    PairBuffer<Vec4> velocities(Backend::cpu);
    const PairField<float> p = pressures.field(sph.pairs);
    const PairField<Vec4> v = velocities.field(sph.pairs);
    for (Index i = 0; i < count; ++i) {
        p.set(i, values[i].w);
        v.set(i, xyz(values[i]));
    }
    for (Index first = 0; first < count / 2; first += 8) {
        p.set(EightItems{first}, p[EightItems{first}]);
        v.set(EightItems{first}, v[EightItems{first}]);
    }
    for (Index i = 0; i < count; ++i) {
        const Vec4 gradient = brute_force(i, [&](Index j, Vec4 r, float f) { return (p[i] + p[j]) * f * r; });
        const float divergence = sum3(brute_force(i, [&](Index j, Vec4 r, float f) { return f * r * (v[j] - v[i]); }));
        ASSERT_LT(length(sph.symmetric_gradient(p, i) - gradient), 1e-4F);
        ASSERT_NEAR(sph.divergence(v, i), divergence, 1e-4);
        ASSERT_LT(length(lane(sph.symmetric_gradient(p, EightItems{i - i % 8}), i) - gradient), 1e-3F);
        ASSERT_NEAR(sph.divergence(v, EightItems{i - i % 8}).values[i % 8], divergence, 1e-3);
    }
}

TEST_P(TunedOperators, Exchange) {
    Buffer<PackedTransfer> packed(Backend::cpu, count);
    const TransferField field{packed, sph.pairs.levers()};
    const auto transfer = [&](Index i) {
        const auto value = [&](Index k) { return xyz(values[(i + k) % count]); };
        return Transfer<Vec4>{{value(1), value(2), value(3)}, value(0), values[i].w};
    };
    for (Index i = 0; i < count; ++i) field.set(i, transfer(i));
    for (Index i = 0; i < count; ++i) {
        const Vec4 expected = brute_force(i, [&](Index j, Vec4 r, float f) {
            const Transfer<Vec4> a = transfer(i);
            const Transfer<Vec4> b = transfer(j);
            return f * ((a.stickiness + b.stickiness) * (a.velocity - b.velocity) - a.stress * r - b.stress * r);
        });
        ASSERT_LT(length(sph.exchange(field, i) - expected), 1e-4F);
        ASSERT_LT(length(lane(sph.exchange(field, EightItems{i - i % 8}), i) - expected), 2e-3F);
    }
}

TEST_P(TunedOperators, SumsOfSeveralTerms) {
    const View<const Vec4> v{values.data(), count};
    const auto term = [&](const auto& pair) {
        return terms(pair.weight(), tensor_product(v[pair.i] - v[pair.j], pair.gradient()),
                     parallel_product(pair.gradient(), pair.offset));
    };
    for (Index i = 0; i < count; ++i) {
        const auto [weight, spread, moment] = sph.pairs.plain_sum(i, term);
        const auto one = sph.pairs.sum(i, term);
        const auto eight = sph.pairs.sum(EightItems{i - i % 8}, term);
        ASSERT_NEAR(one.first, weight, 1e-5);
        ASSERT_NEAR(eight.first.values[i % 8], weight, 1e-5);
        ASSERT_LT(length(one.second.y - spread.y) + length(one.third.shear - moment.shear), 1e-5F);
        ASSERT_LT(length(lane(eight.second.z, i) - spread.z) + length(lane(eight.third.shear, i) - moment.shear),
                  1e-5F);
    }
}

INSTANTIATE_TEST_SUITE_P(Levers, TunedOperators, testing::Values(0.0F, Levers::range - 8, 1e6F));

TEST(Tensors, InverseAndTwistAreThoseOfTheirDefinitions) {
    const Symmetric<Vec4> a{{2, 3, 4}, {0.5F, -0.3F, 0.7F}};
    const Vec4 u(0.3F, -1, 2);
    const Vec4 w(1.5F, 0.2F, -0.4F);
    EXPECT_LT(length(inverse(a) * (a * u) - u), 1e-6F);
    EXPECT_LT(length(tensor_product(u, w) * u - dot(w, u) * u), 1e-6F);
    EXPECT_LT(length(twist_of(tensor_product(u, w)) - cross(w, u)), 1e-6F);
    EXPECT_LT(length(cross_with(u) * w - cross(u, w)), 1e-6F);
}

}  // namespace
}  // namespace wavetank
