#include <gtest/gtest.h>

#include <algorithm>

#include "sim/compute/random.hpp"
#include "sim/core/error.hpp"
#include "sim/geometry/isosurface.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/point_grid.hpp"
#include "sim/geometry/primitives.hpp"
#include "sim/geometry/sampling.hpp"
#include "sim/geometry/surface.hpp"

using namespace wavetank;

namespace {

const ShapeDef primitives[] = {{.kind = ShapeKind::box, .size = {0.8F, 0.4F, 0.6F}},
                               {.kind = ShapeKind::sphere, .radius = 0.4},
                               {.kind = ShapeKind::cylinder, .radius = 0.3, .height = 0.7},
                               {.kind = ShapeKind::torus, .radius = 0.3, .tube = 0.12}};

Shape random_blobs(std::uint32_t seed, int nodes) {
    ScalarGrid grid = ScalarGrid::around({{-0.4F, -0.4F, -0.4F}, {0.4F, 0.4F, 0.4F}}, 0.8F / (nodes - 4), 1);
    for (int z = 1; z + 1 < grid.nodes[2]; ++z) {
        for (int y = 1; y + 1 < grid.nodes[1]; ++y) {
            for (int x = 1; x + 1 < grid.nodes[0]; ++x) {
                grid.values[grid.index(x, y, z)] = random_unit(seed, grid.index(x, y, z), 0) - 0.5F;
            }
        }
    }
    return shape_from_mesh(extract_isosurface(grid));
}

double winding_number(const Mesh& mesh, Vec4 point) {
    double angle = 0;
    for (const auto& [i, j, k] : mesh.triangles) {
        const Vec3d a = normalized(precise(mesh.vertices[i] - point));
        const Vec3d b = normalized(precise(mesh.vertices[j] - point));
        const Vec3d c = normalized(precise(mesh.vertices[k] - point));
        angle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return angle / (4 * M_PI);
}

}  // namespace

TEST(Isosurface, NoiseGivesAClosedOutwardManifold) {
    const Shape blobs = random_blobs(1, 24);
    EXPECT_TRUE(is_closed_manifold(blobs.mesh));
    EXPECT_GT(blobs.moments.volume, 0.2);
}

TEST(SurfaceQueries, MeshesAgreeWithBruteForce) {
    for (std::uint32_t seed = 1; seed <= 3; ++seed) {
        const Shape shape = random_blobs(seed, 8);
        const SurfaceView view = host_view(shape);
        for (std::uint32_t i = 0; i < 100; ++i) {
            const Vec4 point = 0.7F * random_in_cube(seed, i);
            const Vec4 direction = normalized(random_in_cube(seed + 9, i));
            float nearest = 1e30F;
            float hit = 5;
            int near = 0;
            for (const auto& [a, b, c] : shape.mesh.triangles) {
                const auto& v = shape.mesh.vertices;
                const float distance = length(closest_on_triangle(point, v[a], v[b], v[c]) - point);
                nearest = min(nearest, distance);
                near += distance < 0.2F;
                hit = ray_hits_triangle(point, direction, hit, v[a], v[b], v[c]);
            }
            const SurfacePoint found = view.closest(point, 1e30F);
            EXPECT_NEAR(found.distance, winding_number(shape.mesh, point) > 0.5 ? -nearest : nearest, 1e-6);
            EXPECT_LT(length(found.point + found.distance * found.normal - point), 2e-5);
            EXPECT_EQ(view.closest(point, 0.9F * nearest).distance, 0.9F * nearest);
            EXPECT_NEAR(view.raycast(point, direction, 5), hit, 1e-4);
            view.for_each_triangle_near(point, 0.2F, [&](Vec4, Vec4, Vec4) { --near; });
            EXPECT_EQ(near, 0);
        }
    }
}

TEST(SurfaceQueries, PrimitivesAgreeWithTheirMeshes) {
    for (const ShapeDef& def : primitives) {
        const auto shape = build_shape(def, 0.02, "");
        const Shape faceted = shape_from_mesh(shape->mesh);
        EXPECT_TRUE(is_closed_manifold(shape->mesh));
        EXPECT_NEAR(faceted.moments.volume / shape->moments.volume, 1, 1e-6);
        for (int k = 0; k < 3; ++k) EXPECT_NEAR(faceted.moments.inertia[k][k] / shape->moments.inertia[k][k], 1, 1e-4);
        int different_hits = 0;
        for (std::uint32_t i = 0; i < 500; ++i) {
            const Vec4 point = 0.6F * random_in_cube(3, i);
            const Vec4 direction = random_in_cube(4, i) - point;
            const SurfacePoint exact = host_view(*shape).closest(point, 1e30F);
            EXPECT_NEAR(exact.distance, host_view(faceted).closest(point, 1e30F).distance, 1e-3);
            EXPECT_LT(length(exact.point + exact.distance * exact.normal - point), 1e-6);
            const float hit = host_view(*shape).raycast(point, direction, 3);
            different_hits += std::abs(hit - host_view(faceted).raycast(point, direction, 3)) > 0.01;
        }
        EXPECT_LE(different_hits, 5) << "only grazing rays may differ";
    }
}

TEST(MassMoments, ATurnedAndMovedBoxMatchesTheClosedForm) {
    const Pose pose{rotation_from_degrees({20, 50, -35}), {0.3F, -0.2F, 0.1F}};
    Mesh mesh = box_mesh({0.5F, 0.25F, 1});
    move(mesh, pose);
    const MassMoments moments = solid_moments(mesh);
    EXPECT_NEAR(moments.volume, 1, 1e-6);
    EXPECT_LT(length(moments.centre - precise(pose.position)), 1e-6);
    const Mat3& r = pose.rotation;
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) {
            const double expected = (4.25 * r.x[i] * r.x[j] + 5 * r.y[i] * r.y[j] + 1.25 * r.z[i] * r.z[j]) / 12;
            EXPECT_NEAR(moments.inertia[i][j], expected, 4e-7);
        }
    }
}

TEST(MassMoments, ASheetIsAThinBox) {
    const Mesh sheet{{{-1, 0, -2}, {1, 0, -2}, {1, 0, 2}, {-1, 0, 2}}, {{0, 2, 1}, {0, 3, 2}}};
    const MassMoments moments = sheet_moments(sheet, 0.25);
    const MassMoments box = primitive_moments(ShapeKind::box, {1, 0.125F, 2});
    EXPECT_NEAR(moments.volume, box.volume, 1e-12);
    for (int k = 0; k < 3; ++k) EXPECT_NEAR(moments.inertia[k][k], box.inertia[k][k], 1e-12);
}

TEST(Shapes, AreSharedScaledAndChecked) {
    EXPECT_EQ(build_shape(primitives[1], 0.02, ""), build_shape(primitives[1], 0.02, ""));
    const auto egg = build_shape({.kind = ShapeKind::sphere, .radius = 1, .fit = 0.4, .stretch = {1, 2, 1}}, 0.02, "");
    EXPECT_EQ(egg->kind, ShapeKind::mesh);
    EXPECT_NEAR(egg->moments.volume / (4 * M_PI / 3 * 0.1 * 0.2 * 0.1), 1, 1e-6);
    EXPECT_NE(egg->key, build_shape(primitives[1], 0.02, "")->key);
    EXPECT_FLOAT_EQ(build_shape({.size = {20, 10, 10}, .units = LengthUnit::mm}, 0.02, "")->extent.x, 0.01F);
    EXPECT_THROW(build_shape({.kind = ShapeKind::sphere}, 0.02, ""), InputError);
    EXPECT_THROW(build_shape({.kind = ShapeKind::torus, .radius = 1, .tube = 2}, 0.02, ""), InputError);
}

TEST(Sampling, DisksKeepApartAndLeaveNoHoles) {
    const float radius = 0.03F;
    for (const ShapeDef& def : primitives) {
        const auto shape = build_shape(def, 0.02, "");
        const auto samples = poisson_disk_samples(*shape, radius, 7);
        PointGrid apart(0.999F * radius, samples.size());
        PointGrid cover(1.5F * radius, samples.size());
        for (const SurfaceSample& sample : samples) {
            ASSERT_NEAR(host_view(*shape).closest(sample.point, 1).distance, 0, 1e-6);
            ASSERT_GT(host_view(*shape).closest(sample.point + 0.01F * sample.normal, 1).distance, 0.009F);
            ASSERT_LT(apart.find(sample.point, [](Index) { return true; }), 0);
            apart.add(sample.point);
            cover.add(sample.point);
        }
        for (std::uint32_t i = 0; i < 3000; ++i) {
            const Vec4 point = host_view(*shape).closest(0.5F * random_in_cube(5, i), 9).point;
            ASSERT_GE(cover.find(point, [](Index) { return true; }), 0);
        }
        EXPECT_NEAR(samples.size() * radius * radius / area_of(shape->mesh), 0.62, 0.04);
    }
}

TEST(Sampling, AThinPlateHasCornersAndTwoSides) {
    const auto samples = poisson_disk_samples(*build_shape({.size = {1, 0.005F, 1}}, 0.02, ""), 0.02F, 1);
    for (const float side : {-1.0F, 1.0F}) {
        EXPECT_GT(std::ranges::count_if(samples, [&](const auto& s) { return s.normal.y * side > 0.99F; }), 1400);
    }
    EXPECT_EQ(std::ranges::count_if(samples, [](const auto& s) { return std::abs(s.point.x * s.point.z) == 0.25F; }),
              4);
}

TEST(Sampling, LatticesFillShapes) {
    const auto box = lattice_points(*build_shape(primitives[0], 0.02, ""), 0.02F);
    EXPECT_EQ(box.size(), 40U * 20 * 30);
    EXPECT_LT(length(box.front() - Vec4(-0.39F, -0.19F, -0.29F)), 1e-6);
    const Shape torus = shape_from_mesh(build_shape(primitives[3], 0.02, "")->mesh);
    EXPECT_NEAR(lattice_points(torus, 0.02F).size() * 8e-6 / torus.moments.volume, 1, 0.02);
    EXPECT_THROW(lattice_points(torus, 1e-6F), InputError);
}
