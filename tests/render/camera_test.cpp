#include "render/camera.hpp"

#include <gtest/gtest.h>

#include "render/color_map.hpp"

namespace wavetank {
namespace {

const ImageSize view{800, 450};
const Bounds unit_stage{{}, {1, 1, 1}};

Bounds outline_of(const Bounds& stage, const Camera& camera, ImageSize size) {
    Bounds outline;
    for (int k = 0; k < 8; ++k) {
        const Vec4 share((k & 1) != 0 ? 1 : 0, (k & 2) != 0 ? 1 : 0, (k & 4) != 0 ? 1 : 0);
        outline.include(camera.project(stage.low + share * stage.size(), size).value_or(splat(1e9F)));
    }
    return outline;
}

TEST(Camera, FramesTheStageAtAnyScaleAndAspect) {
    for (const float scale : {0.01F, 1.0F, 100.0F}) {
        for (const ImageSize size : {view, ImageSize{300, 900}, ImageSize{2000, 300}}) {
            for (const Vec4 sides : {Vec4(4, 1, 1), Vec4(1, 5, 1), Vec4(2, 0.1F, 3)}) {
                const Bounds stage{scale * Vec4(3, -1, 2), scale * (Vec4(3, -1, 2) + sides)};
                const Bounds outline = outline_of(stage, scene_camera({}, stage, size.aspect()), size);
                EXPECT_TRUE(outline.low.x > 0 && outline.low.y > 0);
                EXPECT_TRUE(outline.high.x < size.width && outline.high.y < size.height);
                EXPECT_GT(std::max(outline.size().x / size.width, outline.size().y / size.height), 0.8);
            }
        }
    }
}

TEST(Camera, HasTheFieldOfViewItIsGiven) {
    const Camera camera = Camera::looking({0, 0, 2}, {}, 90);
    EXPECT_LT(length(camera.project({1, 2, 0}, view).value_or(Vec4()) - Vec4(400 + 112.5F, 0, 2)), 1e-2);
    EXPECT_FALSE(camera.project({0, 0, 3}, view));
}

TEST(Camera, PicksAlongTheRayThatProjectsToThePixel) {
    for (const Vec4 from : {Vec4(2, 1, -3), Vec4(0.5F, 4, 0.5F)}) {
        const Camera camera = Camera::looking(from, {0.5F, 0, 0.5F}, 40);
        const PickRay ray = camera.ray(123, 401, view);
        const Vec4 pixel = camera.project(ray.origin + 1.7F * ray.direction, view).value_or(Vec4());
        EXPECT_LT(length(ray.origin - from), 1e-5);
        EXPECT_NEAR(pixel.x, 123, 0.01);
        EXPECT_NEAR(pixel.y, 401, 0.01);
    }
}

TEST(Camera, PansWithTheMouseAndZoomsWithinLimits) {
    Camera camera = scene_camera({}, unit_stage, view.aspect());
    const Vec4 held = camera.target;
    camera.pan(30, -20, view);
    const Vec4 pixel = camera.project(held, view).value_or(Vec4());
    EXPECT_NEAR(pixel.x, 430, 0.01);
    EXPECT_NEAR(pixel.y, 205, 0.01);
    camera.zoom(1000, unit_stage);
    EXPECT_TRUE(camera.distance > 0.01 && camera.distance < 0.1);
    camera.zoom(-1000, unit_stage);
    EXPECT_TRUE(camera.distance > 10 && camera.distance < 1000);
}

TEST(Camera, OrbitsAndFollowsKeyframes) {
    const CameraDef orbit{.position = Vec4(0, 1, 2), .target = Vec4(), .orbit = 45};
    EXPECT_LT(length(scene_camera(orbit, unit_stage, 1, 2).position() - Vec4(2, 1, 0)), 1e-5);

    const CameraDef flight{.keyframes = {{1, 0, 1, 3}, {2, 3, 1, 0, 1, 0, 0}, {4, 0, 2, -3}}};
    const auto at = [&](double time) { return scene_camera(flight, unit_stage, 1, time); };
    EXPECT_LT(length(at(0).position() - Vec4(0, 1, 3)), 1e-5);
    EXPECT_LT(length(at(2).position() - Vec4(3, 1, 0)) + length(at(2).target - Vec4(1, 0, 0)), 1e-5);
    EXPECT_LT(length(at(9).position() - Vec4(0, 2, -3)), 1e-5);
    EXPECT_LT(length(at(2.01).position() + at(1.99).position() - 2 * at(2).position()), 5e-3) << "a kink";
}

TEST(ColorMap, GrowsEvenlyLighter) {
    // CIE L*, which the maps are not defined in.
    const auto lightness = [](Vec4 color) {
        const Vec4 linear(std::pow(color.x, 2.2F), std::pow(color.y, 2.2F), std::pow(color.z, 2.2F));
        return 116 * std::cbrt(dot(linear, {0.2126F, 0.7152F, 0.0722F})) - 16;
    };
    for (const ColorMap map : {ColorMap::ocean, ColorMap::viridian, ColorMap::ember, ColorMap::grey}) {
        const float mean = (lightness(map_color(map, 1)) - lightness(map_color(map, 0))) / 16;
        for (float step = 0; step < 16; ++step) {  // NOLINT(cert-flp30-c)
            EXPECT_NEAR(lightness(map_color(map, (step + 1) / 16)) - lightness(map_color(map, step / 16)), mean,
                        0.25 * mean);
        }
    }
}

}  // namespace
}  // namespace wavetank
