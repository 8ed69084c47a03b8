#include <unistd.h>

#include <cstdio>

#include "app/capture/picture_file.hpp"
#include "render/color_map.hpp"
#include "sim/compute/backend.hpp"
#include "tests/render/picture.hpp"

namespace wavetank::testing {
namespace {

TEST_F(Picture, DrawsABallAtItsTrueSizeEvenBeyondTheLargestPoint) {
    frame.look.view = FluidView::particles;
    frame.look.shadows = false;
    camera.pitch = 0;
    for (const float spacing : {0.05F, 0.7F}) {
        const ImageSize size{240, 240};
        frame.spacing = spacing;
        particles.clear();
        const Image empty = draw(size);
        particles = {particle_at(camera.target)};
        frame.particle_bounds = {camera.target, camera.target};
        const double radius = 120 * std::tan(std::asin(0.5 * spacing / camera.distance)) / std::tan(17.5 * pi / 180);
        EXPECT_NEAR(std::sqrt(count_changed(empty, draw(size)) / pi), radius, 0.7);
    }
}

TEST_F(Picture, GivesBallsTrueDepthAndTheColoursOfTheLegend) {
    frame.look = {.view = FluidView::particles, .color = ColorBy::pressure, .quality = Quality::high};
    frame.spacing = 0.3F;
    frame.range = {0, 1000};
    camera.pitch = 0;
    particles = {particle_at(camera.target)};
    particles[0].pressure = 500;
    // A red wall that only the ball's front cap pierces.
    frame.bodies = {box_at(camera.target + Vec4(0, 0, 0.11F), {1, 1, 0.02F}, {1, 0, 0, 1})};
    const Image image = draw();
    EXPECT_LT(length(normalized(seen_at(image, camera.target)) - normalized(map_color(ColorMap::viridian, 0.5F))),
              0.05);
    EXPECT_GT(normalized(seen_at(image, camera.target + Vec4(0.12F, 0, 0))).x, 0.9);
}

TEST_F(Picture, ShowsAFlatPoolWithoutBumps) {
    frame.look.shadows = frame.look.ground = false;
    fill_pool();
    const auto roughness = [&] {
        const Image image = draw();
        float worst = 0;
        for (int y = 50; y < 80; ++y) {
            for (int x = 76; x < 116; ++x) {
                const Vec4 around = color_at(image, x - 2, y) + color_at(image, x + 2, y) + color_at(image, x, y - 2) +
                                    color_at(image, x, y + 2);
                worst = max(worst, max3(abs(color_at(image, x, y) - 0.25F * around)));
            }
        }
        return worst;
    };
    for (const Quality quality : {Quality::low, Quality::high}) {
        frame.look.quality = quality;
        EXPECT_LT(roughness(), 4);
    }
    frame.look.view = FluidView::particles;
    EXPECT_GT(roughness(), 15);
}

TEST_F(Picture, TintsWhatIsUnderWaterAndLeavesNoHaloOnWhatIsAbove) {
    // Under the studio's lamps, pure red is so bright that halving it hardly shows.
    frame.look.backdrop = Backdrop::day;
    frame.look.shadows = false;
    const Vec4 sunk(0.15F, 0.02F, 0.35F), above(0.45F, 0.3F, 0.4F);
    frame.bodies = {box_at(sunk, {0.2F, 0.04F, 0.3F}, {1, 0.2F, 0.2F, 1}),
                    box_at(above, splat(0.1F), {1, 0.2F, 0.2F, 1})};
    for (const Quality quality : {Quality::low, Quality::high}) {
        frame.look.quality = quality;
        particles.clear();
        const Image dry = draw();
        fill_pool();
        const Image wet = draw();
        EXPECT_LT(seen_at(wet, sunk).x, seen_at(dry, sunk).x - 20);
        EXPECT_GT(seen_at(wet, sunk).x, seen_at(wet, sunk).z) << "the body still shows";
        EXPECT_EQ(seen_at(wet, above), seen_at(dry, above));
        EXPECT_EQ(seen_at(wet, {-0.04F, 0.16F, 0.3F}), seen_at(dry, {-0.04F, 0.16F, 0.3F}));
        const FrameBody cube = frame.bodies.back();
        frame.bodies.pop_back();
        const Vec4 beside = above + Vec4(-0.075F, 0.05F, 0);
        EXPECT_LT(length(seen_at(draw(), beside) - seen_at(wet, beside)), 4);
        frame.bodies.push_back(cube);
    }
}

TEST_F(Picture, HidesWhatIsUnderChocolateInEachView) {
    frame.bodies = {box_at({0.3F, 0.02F, 0.2F}, {0.3F, 0.04F, 0.3F}, {0, 1, 0, 1})};
    fill_pool();
    for (DrawParticle& particle : particles) particle.color = 0xFF142445U;
    for (const FluidView fluid_view : {FluidView::surface, FluidView::mesh}) {
        frame.look.view = fluid_view;
        const Vec4 color = seen_at(draw(), {0.3F, 0.04F, 0.2F});
        EXPECT_TRUE(color.x > color.y && color.x < 130) << color.x << " " << color.y;
    }
}

TEST_F(Picture, CastsShadowsAwayFromTheSun) {
    frame.look.sun_yaw = -90;
    frame.look.sun_pitch = 45;
    frame.bodies = {box_at({0.1F, 0.3F, 0.3F}, splat(0.12F), {1, 1, 1, 1})};
    const Image shaded = draw();
    frame.look.shadows = false;
    const Image plain = draw();
    EXPECT_LT(seen_at(shaded, {0.4F, 0, 0.3F}).x, seen_at(plain, {0.4F, 0, 0.3F}).x - 25);
    EXPECT_NEAR(seen_at(shaded, {0.4F, 0, 0.55F}).x, seen_at(plain, {0.4F, 0, 0.55F}).x, 2);
}

TEST_F(Picture, SortsFoamAgainstTheSurface) {
    fill_pool();
    const Vec4 top(0.3F, 0.15F, 0.45F);
    const auto with_fleck_at = [&](float depth) {
        foam.assign(8, with_w(top + depth * normalized(top - camera.position()), 4 * 255 + 1.99F));
        return seen_at(draw(), top).x;
    };
    const float without = seen_at(draw(), top).x;
    EXPECT_GT(with_fleck_at(0), without + 60);
    EXPECT_LT(with_fleck_at(0.18F), with_fleck_at(0) - 30);
}

TEST_F(Picture, CutsAwayOneSide) {
    frame.look.shadows = false;
    camera.pitch = 90;
    const Image empty = draw();
    fill_pool();
    frame.look.cut = Cut::away;
    frame.look.cut_normal = {1, 0, 0};
    const Image cut = draw();
    EXPECT_GT(length(seen_at(cut, {0.2F, 0.1F, 0.3F}) - seen_at(empty, {0.2F, 0.1F, 0.3F})), 30);
    EXPECT_EQ(seen_at(cut, {0.4F, 0.1F, 0.3F}), seen_at(empty, {0.4F, 0.1F, 0.3F}));
    frame.look.cut = Cut::slice;
    EXPECT_EQ(seen_at(draw(), {0.2F, 0.1F, 0.3F}), seen_at(empty, {0.2F, 0.1F, 0.3F}));
}

TEST_F(Picture, ShowsEachAddition) {
    particles = block(6, 3, 6, frame.spacing);
    for (DrawParticle& particle : particles) particle.vy = 2;
    const Mesh cube = *box_at({}, splat(0.2F), {}).mesh;
    FrameBody tank = box_at(frame.stage.centre(), frame.stage.size(), {1, 1, 1, 0.1F});
    tank.container = true;
    const std::vector<std::function<void()>> additions{
        [&] { frame.heat_speedup = 100; },
        [&] { frame.look.caption = "A caption"; },
        [&] { frame.look.clock = true; },
        [&] { frame.look.arrows = true; },
        [&] { frame.bodies.push_back(tank); },
        [&] { frame.bodies[0].highlighted = true; },
        [&] {
            frame.solids.push_back({"ice", cube, {}, material_preset("ice")});
        },
        [&] {
            frame.marks.spring({0.2F, 0.2F, 0.2F}, {0.5F, 0.3F, 0.3F}, 0.02F, {1, 0, 0, 1});
        },
        [&] {
            frame.marks.wall({{{0.3F, 0.1F, 0.5F, 7}}, "pressure (Pa)", {}}, 0.2F);
        },
        [&] {
            frame.marks.wall({{}, "", cube}, 0.2F);
        },
        [&] { frame.look.color = ColorBy::temperature; }};
    Image before = draw();
    for (std::size_t i = 0; i < additions.size(); ++i) {
        additions[i]();
        const Image after = draw();
        EXPECT_GT(count_changed(before, after), 20) << "addition " << i;
        before = after;
    }
}

TEST_F(Picture, IsTheSameAtAnyScaleAndInAnyPartOfTheCanvas) {
    frame.look.quality = Quality::medium;
    fill_pool();
    const Image whole = draw();
    Canvas pair({2 * view.width, view.height + 10});
    graphics->renderer.draw(frame, camera, pair, {view.width, 0, view.width, view.height});
    const Image both = pair.read();
    for (int y = 0; y < view.height; y += 3) {
        ASSERT_EQ(color_at(both, 100, y), Vec4());
        ASSERT_LT(length(color_at(both, view.width + 100, y) - color_at(whole, 100, y)), 2);
    }
    for (const float scale : {0.01F, 1e4F}) {
        frame.spacing *= scale;
        frame.stage.high *= scale;
        camera.target *= scale;
        camera.distance *= scale;
        fill_pool();
        EXPECT_LT(count_changed(whole, draw()), 20);
    }
}

TEST_F(Picture, TakesItsSkyFromAPanorama) {
    frame.look.sky = ::testing::TempDir() + "wavetank-sky-" + std::to_string(getpid()) + ".png";
    EXPECT_THROW(draw(), InputError);
    Renderer live(RenderPurpose::live);
    EXPECT_EQ(live.quality_for({}), is_software_opengl() ? Quality::low : Quality::medium);
    EXPECT_EQ(graphics->renderer.quality_for({}), Quality::high);

    Image panorama{{32, 16}, {}};
    for (int i = 0; i < 32 * 16; ++i) panorama.rgb.insert(panorama.rgb.end(), {0, std::uint8_t(i < 256 ? 180 : 0), 0});
    write_png(frame.look.sky, panorama);
    camera.pitch = -40;
    const Vec4 color = color_at(draw(), 96, 40);
    std::remove(frame.look.sky.c_str());
    EXPECT_LT(length(color - Vec4(0, 180, 0)), 10);
}

TEST_F(Picture, OfAnOverlayPutsThingsAtTheirPixels) {
    Canvas canvas({64, 48});
    Overlay overlay;
    overlay.box(2, 4, 10, 6, {1, 0, 0, 1});
    overlay.line(20, 6, 40, 6, {0, 1, 0, 1}, 2);
    overlay.text(60, 20, "Hμ\xff", 16, {0, 0, 1, 1}, TextAlign::right);
    canvas.draw(overlay);
    const Image image = canvas.read();
    EXPECT_EQ(color_at(image, 2, 4) + color_at(image, 11, 9), Vec4(510, 0, 0));
    EXPECT_EQ(color_at(image, 1, 4) + color_at(image, 11, 10), Vec4());
    EXPECT_EQ(color_at(image, 30, 5), Vec4(0, 255, 0));
    Bounds ink;
    for (int y = 0; y < 48; ++y) {
        for (int x = 0; x < 64; ++x) {
            if (color_at(image, x, y).z > 80) ink.include(Vec4(static_cast<float>(x), static_cast<float>(y), 0));
        }
    }
    EXPECT_NEAR(ink.low.x, 60 - text_width("Hμ?", 16), 3);
    EXPECT_NEAR(ink.high.x, 58, 3);
    EXPECT_TRUE(ink.low.y >= 20 && ink.high.y <= 37);
}

Scene small_dam() {
    Scene scene;
    scene.fluids.push_back({{"water", {0.05F, 0.1F, 0.1F}}, {.size = {0.1F, 0.2F, 0.2F}}});
    scene.bodies.push_back({{"tank", {0.2F, 0.15F, 0.1F}}, {.size = {0.4F, 0.3F, 0.2F}}, true});
    return scene;
}

TEST(FrameOfAWorld, KeepsItsStageAndColourRangeAsItRuns) {
    Scene scene = small_dam();
    scene.render.color = ColorBy::pressure;
    World world(scene);
    const Frame first = frame_of(world);
    world.advance_to(0.1);
    const Frame later = frame_of(world);
    EXPECT_LT(length(first.stage.low) + length(first.stage.high - Vec4(0.4F, 0.3F, 0.2F)), 1e-6);
    EXPECT_EQ(later.stage.high, first.stage.high);
    EXPECT_NEAR(first.range.high, 1000 * 9.81 * 0.2, 100);
    EXPECT_EQ(later.range.high, first.range.high);
}

using CudaPicture = Picture;

TEST_F(CudaPicture, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    for (const FluidView fluid_view : {FluidView::surface, FluidView::mesh}) {
        Scene scene = small_dam();
        scene.render = {.view = fluid_view, .quality = Quality::low};
        std::vector<Image> images;
        for (const Backend backend : {Backend::cpu, Backend::cuda}) {
            graphics->renderer.draw(World(scene, backend), graphics->canvas);
            images.push_back(graphics->canvas.read());
        }
        RecordProperty("interop", graphics->renderer.used_interop() ? "yes" : "no");
        EXPECT_LT(count_changed(images[0], images[1]), 10);
    }
}

}  // namespace
}  // namespace wavetank::testing
