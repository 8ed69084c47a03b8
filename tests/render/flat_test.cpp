// The 2D view.
#include <gtest/gtest.h>

#include "render/color_map.hpp"
#include "render/context.hpp"
#include "render/flat/flat_frame.hpp"
#include "render/flat/streamlines.hpp"
#include "render/renderer.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

constexpr float lattice_spacing = 0.02F;
constexpr float spin = 3;

/// A disc of water 0.3 m in radius that turns as a whole.
FieldGrid turning_disc(float cell) {
    std::vector<FieldSource> sources;
    for (int row = -15; row < 15; ++row) {
        for (int column = -15; column < 15; ++column) {
            const Vec4 place =
                lattice_spacing * Vec4(static_cast<float>(column) + 0.5F, static_cast<float>(row) + 0.5F, 0);
            if (length(place) < 0.3F) sources.push_back({place, cross({0, 0, spin}, place), {}, 5 + 10 * place.y});
        }
    }
    return {sources, lattice_spacing, {{-1, -1, 0}, {1, 1, 0}}, cell};
}

TEST(FieldGrid, CoversTheWaterAndKeepsALinearFieldAtAnyZoom) {
    for (const float cell : {0.004F, 0.01F, 0.03F}) {
        FieldGrid grid = turning_disc(cell);
        EXPECT_NEAR(grid.sample({0.05F, 0.1F, 0}).color.w, 1, 0.05) << cell;
        EXPECT_NEAR(grid.sample({0.3F, 0, 0}).color.w, 0.5, 0.08) << cell;
        EXPECT_NEAR(grid.sample({0.05F, 0.1F, 0}).flow.z, 6, 0.01) << cell;
        grid.show_vorticity();
        EXPECT_NEAR(grid.sample({0.05F, 0.1F, 0}).flow.z, 2 * spin, 0.2) << cell;
    }
}

TEST(Streamlines, OfATurningDiscAreCirclesThatRunWithIt) {
    const FieldGrid grid = turning_disc(0.008F);
    std::map<int, Bounds> radii;
    for (const StreamPiece& piece : streamlines(grid, 10, 0)) {
        radii[piece.line].include(splat(length(piece.from)));
        EXPECT_GE(cross(piece.from, piece.to).z, 0);
    }
    ASSERT_EQ(radii.size(), 10U);
    for (const auto& [line, range] : radii) EXPECT_LT(range.size().x, 0.003) << line;
    // The same flow, spin r dr, passes between any two.
    const auto between = [&](int line) { return square(radii[line].low.x) - square(radii[line + 1].low.x); };
    EXPECT_NEAR(between(4), between(8), 0.05 * between(8));
    EXPECT_TRUE(streamlines(grid, 10, 1).empty());
}

TEST(FlatCamera, HasNoPerspectiveAndPansInsteadOfTurning) {
    const Bounds stage{{0, 0, 0.3F}, {4, 1, 0.3F}};
    const ImageSize view{800, 400};
    Camera camera = scene_camera({.yaw = 50, .orbit = 10}, stage, view.aspect(), 1);
    ASSERT_TRUE(camera.is_flat);
    EXPECT_NEAR(stage_framed_by(camera, view.aspect()).size().x, 4, 1e-4);
    const Vec4 pixel = camera.project({1, 0.2F, 0.3F}, view).value();
    EXPECT_EQ(camera.project({1, 0.2F, -5}, view).value().x, pixel.x);
    EXPECT_NEAR(camera.ray(pixel.x, pixel.y, view).origin.x, 1, 1e-4);
    camera.orbit(30, 0, view);
    EXPECT_NEAR(camera.project({1, 0.2F, 0.3F}, view).value().x, pixel.x + 30, 1e-2);
}

TEST(FlatView, DrawsWaterBodiesAndPressureWhereTheyAre) {
    const HeadlessContext gl;
    World world(parse_scene(R"(
        simulation = {dimensions = 2, spacing = 0.02}
        flat = {axes = false, contours = 0, trails = 0.2, trail_count = 1}
        render = {legend = false, color_min = 0, color_max = 4000}
        fluid = [{size = [0.6, 0.3, 0.1], position = [0.3, 0.15, 0], color = "#0000ff"}]
        body = [{size = [0.6, 0.6, 0.1], position = [0.3, 0.3, 0], container = true},
                {shape = "sphere", radius = 0.05, position = [0.45, 0.45, 0], color = "#ff0000"}])"));
    world.advance_to(0.6);
    Renderer renderer;
    Canvas canvas({400, 300});
    const auto color_at = [&](Vec4 point) {
        renderer.draw(world, canvas);
        const Vec4 pixel =
            scene_camera({}, stage_of(world), canvas.size().aspect()).project(point, canvas.size()).value();
        const Image image = canvas.read();
        const std::uint8_t* bytes = image.at(static_cast<int>(pixel.x), static_cast<int>(pixel.y));
        return Vec4(bytes[0], bytes[1], bytes[2]) / 255;
    };
    const Vec4 blue(0, 0, 1);
    EXPECT_LT(length(color_at({0.2F, 0.285F, 0}) - blue), 0.05);
    EXPECT_GT(length(color_at({0.2F, 0.32F, 0}) - blue), 0.5);
    EXPECT_LT(length(color_at({0.004F, 0.004F, 0}) - blue), 0.05) << "water fills the corner";
    EXPECT_LT(length(color_at({0.45F, 0.47F, 0}) - Vec4(1, 0, 0)), 0.05);
    world.apply(SetParameter{"render.color", std::string("pressure")});
    EXPECT_LT(length(color_at({0.3F, 0.1F, 0}) - map_color(ColorMap::viridian, 1962.0F / 4000)), 0.06);

    world.apply(SetParameter{"render.color", std::string("material")});
    world.apply(SetParameter{"render.view", std::string("particles")});
    EXPECT_LT(length(color_at(world.particles()[100].position()) - blue), 0.05);
    world.apply(SetParameter{"flat.trail_count", 100.0});
    world.advance_to(0.9);
    EXPECT_NEAR(static_cast<double>(frame_of(world).flat->trails.size()), 100, 25);
    world.apply(SetParameter{"flat.enabled", false});
    EXPECT_EQ(frame_of(world).flat, nullptr);
}

}  // namespace
}  // namespace wavetank
