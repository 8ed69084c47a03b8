// What a plane cuts from a shape, against closed forms and against the whole shape.
#include "sim/geometry/cut.hpp"

#include <gtest/gtest.h>

#include "sim/compute/random.hpp"
#include "sim/core/error.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

constexpr double spacing = 0.01;

std::shared_ptr<const Shape> cut(ShapeDef def, PlaneCut plane) {
    def.cut = plane;
    return build_shape(def, spacing, "");
}

double area(const Shape& prism) {
    return prism.moments.volume / spacing;
}

TEST(Cut, ABallGivesADiscWithItsAreaAndInertia) {
    const auto disc = cut({.kind = ShapeKind::sphere, .radius = 0.5}, {.depth = 0.3F});
    EXPECT_NEAR(area(*disc), M_PI * 0.16, 1e-5);
    EXPECT_NEAR(disc->moments.inertia[2][2] / disc->moments.volume, 0.16 / 2, 1e-4);
    EXPECT_NEAR(host_view(*disc).closest({0.1F, 0, 0}, 1).distance, -0.3, 1e-6);
}

TEST(Cut, InAThinBoxTheNearestWallIsInThePlane) {
    const auto rectangle = cut({.size = {1, 0.6F, 0.02F}}, {});
    EXPECT_EQ(rectangle->kind, ShapeKind::box);
    EXPECT_NEAR(host_view(*rectangle).closest({0.1F, 0, 0}, 1).distance, -0.3, 1e-6);
}

TEST(Cut, ATiltedCylinderGivesAnEllipse) {
    const auto ellipse = cut({.kind = ShapeKind::cylinder, .radius = 0.1, .height = 2}, {.tilt = {30, 0, 0}});
    EXPECT_NEAR(area(*ellipse), M_PI * 0.01 / std::sin(M_PI / 6), 1e-5);
}

TEST(Cut, ATorusGivesTwoDiscsOrARing) {
    const ShapeDef torus{.kind = ShapeKind::torus, .radius = 0.3, .tube = 0.1};
    EXPECT_EQ(cut(torus, {})->outline.size(), 2U);
    EXPECT_NEAR(area(*cut(torus, {})), 2 * M_PI * 0.01, 1e-3);
    const auto ring = cut(torus, {.tilt = {90, 0, 0}});
    EXPECT_NEAR(area(*ring), M_PI * (0.16 - 0.04), 5e-3);
    EXPECT_GT(host_view(*ring).closest({}, 1).distance, 0);
}

TEST(Cut, ItsInsideIsThatOfTheWholeShape) {
    for (const ShapeKind kind : {ShapeKind::gear, ShapeKind::bowl, ShapeKind::rabbit, ShapeKind::boat}) {
        const PlaneCut plane{.tilt = {10, 20, 0}, .depth = 0.003F};
        const auto prism = cut({.kind = kind, .fit = 0.4}, plane);
        const Mat3 back = transposed(rotation_from_degrees(plane.tilt));
        constexpr int tries = 4000;
        int inside = 0;
        for (std::uint32_t k = 0; k < tries; ++k) {
            const Vec4 point = Vec4(0.25F, 0.25F, 0) * random_in_cube(1, k);
            const float whole = host_view(*prism->whole).closest(back * (point + Vec4(0, 0, plane.depth)), 9).distance;
            const float own = host_view(*prism).closest(point, 9).distance;
            inside += own < 0 ? 1 : 0;
            if (std::abs(whole) < 1e-4F) continue;
            ASSERT_EQ(own < 0, whole < 0);
            ASSERT_GE(std::abs(own), std::abs(whole) - 1e-4F);
        }
        EXPECT_NEAR(area(*prism), 0.25 * inside / tries, 0.25 * 3 * std::sqrt(inside) / tries);
    }
}

TEST(Cut, SamplesAreEvenAndIncludeTheCorners) {
    const auto samples = outline_samples(cut({.size = {1, 0.6F, 1}}, {})->outline, 0.1F);
    ASSERT_EQ(samples.size(), 32U);
    for (std::size_t k = 0; k < samples.size(); ++k) {
        EXPECT_NEAR(length(samples[k].point - samples[(k + 1) % samples.size()].point), 0.1, 1e-5);
        EXPECT_GT(dot(samples[k].point, samples[k].normal), 0);
    }
}

TEST(Cut, APlaneThatMissesIsRefused) {
    EXPECT_THROW(cut({.size = {1, 1, 1}}, {.depth = 0.5F}), InputError);
    EXPECT_THROW(cut({.kind = ShapeKind::sphere, .radius = 1}, {.depth = -2}), InputError);
}

}  // namespace
}  // namespace wavetank
