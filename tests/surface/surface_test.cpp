#include <gtest/gtest.h>

#include "sim/compute/backend.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/surface/fluid_surface.hpp"
#include "tests/surface/particle_sets.hpp"

namespace wavetank::testing {
namespace {

using Set = std::vector<DrawParticle>;

Mesh mesh_of(const Set& set, float spacing, Backend backend = Backend::cpu, SurfaceOf which = SurfaceOf::fluid) {
    const Buffer<DrawParticle> particles(backend, set);
    SurfaceMesher mesher(backend);
    mesher.build(particles, spacing, which);
    return mesher.to_host();
}

std::vector<Splat> splats_of(const Set& set, float spacing, Backend backend = Backend::cpu) {
    const Buffer<DrawParticle> particles(backend, set);
    Buffer<Splat> splats(backend, particles.size());
    SplatShaper shaper(backend);
    shaper.sort(particles, spacing);
    shaper.shape(splats.data());
    return splats.to_host();
}

Set lumps_of(const Set& set, float spacing, Backend backend = Backend::cpu) {
    const Buffer<DrawParticle> particles(backend, set);
    Buffer<DrawParticle> lumps(backend);
    SplatShaper shaper(backend);
    shaper.sort(particles, spacing);
    shaper.merge(lumps);
    return lumps.to_host();
}

Set cloud(int count, float size) {
    Set set;
    for (int i = 0; i < count; ++i) set.push_back(particle_at(size * random_in_cube(3, i), i));
    return set;
}

TEST(FluidSurface, OfABlockIsClosedAndHasItsVolumeAtAnyScale) {
    for (const float spacing : {2e-4F, 0.02F, 2.0F}) {
        const Mesh mesh = mesh_of(block(24, 10, 16, spacing, 0.15F, spacing * Vec4(-7.3F, -2.1F, 5.4F)), spacing);
        EXPECT_TRUE(is_closed_manifold(mesh));
        EXPECT_NEAR(signed_volume(mesh) / (24 * 10 * 16 * std::pow(spacing, 3)), 1, 0.05);
    }
}

TEST(FluidSurface, OfSprayIsClosed) {
    EXPECT_TRUE(is_closed_manifold(mesh_of(cloud(1500, 12), 1)));
}

TEST(FluidSurface, KeepsALoneDropAndAThinSheet) {
    EXPECT_NEAR(signed_volume(mesh_of({particle_at({0.3F, 0.1F, -0.2F})}, 1)), 1, 0.5);
    EXPECT_NEAR(signed_volume(mesh_of(block(20, 1, 20, 1), 1)) / 400, 1, 0.25);
}

TEST(FluidSurface, GivesStrayParticlesASmallMeshAndIgnoresImpossibleOnes) {
    Set set = block(8, 8, 8, 0.02F);
    const std::size_t before = mesh_of(set, 0.02F).triangles.size();
    for (const Vec4 far : {Vec4(900, -2000, 700), Vec4(1e30F, 0, 0), Vec4(NAN, 0, 0)}) set.push_back(particle_at(far));
    const Mesh mesh = mesh_of(set, 0.02F);
    EXPECT_TRUE(is_closed_manifold(mesh));
    EXPECT_GT(mesh.triangles.size(), before);
    EXPECT_LT(mesh.triangles.size(), before + 100);
}

TEST(FluidSurface, KeepsFluidAndSolidsApart) {
    Set set = block(6, 6, 6, 1);
    EXPECT_TRUE(mesh_of(set, 1, Backend::cpu, SurfaceOf::solids).triangles.empty());
    for (DrawParticle& particle : set) particle.kind = static_cast<float>(ParticleKind::solid_inner);
    EXPECT_TRUE(mesh_of(set, 1).triangles.empty());
    EXPECT_NEAR(signed_volume(mesh_of(set, 1, Backend::cpu, SurfaceOf::solids)), 216, 40);
    EXPECT_TRUE(mesh_of({}, 1).triangles.empty());
}

TEST(Splats, MatchABruteForceSum) {
    // Wider than the grid, so that cells wrap around.
    Set set = cloud(300, 4);
    for (const DrawParticle& particle : block(60, 2, 2, 1, 0.3F, {-30, 0, 0})) set.push_back(particle);
    const std::vector<Splat> splats = splats_of(set, 1);
    for (std::size_t i = 0; i < set.size(); ++i) {
        float total = 0;
        Vec4 sum;
        for (const DrawParticle& other : set) {
            const float weight = surface_weight(length_squared(other.position() - set[i].position()));
            total += weight;
            sum += weight * other.position();
        }
        ASSERT_NEAR(splats[i].fullness(), total, 1e-4);
        ASSERT_LT(length(splats[i].centre() - sum / total), 1e-3);
    }
}

TEST(Splats, LieAlongASlantedSheet) {
    const Mat3 turn = rotation_from_degrees({30, 10, 50});
    Set set = block(9, 1, 9, 1);
    for (DrawParticle& particle : set) particle = particle_at(turn * particle.position());
    const Mat3 shape = splats_of(set, 1)[40].shape();
    EXPECT_NEAR(length(shape * turn.y), 0.5, 0.01);
    EXPECT_GT(length(shape * turn.x), 1.2);
    EXPECT_GT(length(shape * turn.z), 1.2);
}

TEST(Splats, EndWhereTheLiquidDoesAndHideItsInside) {
    const std::vector<Splat> splats = splats_of(block(11, 11, 11, 1), 1);
    const Splat top = splats[5 + 11 * (10 + 11 * 5)];
    EXPECT_NEAR(top.centre().y + top.shape().y.y, 11, 0.15);
    EXPECT_FALSE(top.is_hidden());
    EXPECT_TRUE(splats[5 + 11 * (5 + 11 * 5)].is_hidden());
}

TEST(Lumps, KeepTheNumberAndTheCentreOfTheParticles) {
    const Set lumps = lumps_of(block(40, 9, 7, 1), 1);
    std::uint32_t count = 0;
    Vec4 sum;
    for (const DrawParticle& lump : lumps) {
        count += lump.id;
        sum += static_cast<float>(lump.id) * lump.position();
        EXPECT_EQ(lump.color, water_color);
    }
    EXPECT_EQ(count, 40U * 9 * 7);
    EXPECT_LT(lumps.size(), count / 8);
    EXPECT_LT(length(sum / static_cast<float>(count) - Vec4(20, 4.5F, 3.5F)), 1e-3);
}

TEST(CudaSurface, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    Set set = block(10, 6, 8, 1, 0.2F);
    set.push_back(particle_at({40, -30, 9}));
    const Mesh mesh = mesh_of(set, 1, Backend::cuda);
    EXPECT_TRUE(is_closed_manifold(mesh));
    EXPECT_NEAR(signed_volume(mesh), signed_volume(mesh_of(set, 1)), 0.01);
    const std::vector<Splat> cpu = splats_of(set, 1), cuda = splats_of(set, 1, Backend::cuda);
    for (std::size_t i = 0; i < set.size(); ++i) {
        ASSERT_LT(length(cpu[i].centre() - cuda[i].centre()), 1e-4);
        const Mat3 difference = cpu[i].shape() + -1 * cuda[i].shape();
        ASSERT_LT(max(length(difference.x), max(length(difference.y), length(difference.z))), 5e-3);
    }
    const Set lumps = lumps_of(set, 1), device_lumps = lumps_of(set, 1, Backend::cuda);
    ASSERT_EQ(lumps.size(), device_lumps.size());
    for (std::size_t i = 0; i < lumps.size(); ++i) {
        EXPECT_EQ(lumps[i].id, device_lumps[i].id);
        EXPECT_LT(length(lumps[i].position() - device_lumps[i].position()), 1e-4);
    }
}

}  // namespace
}  // namespace wavetank::testing
