// The optics of water, the surfaces of bodies, and the lens.
#include <stb/stb_image.h>
#include <unistd.h>

#include <filesystem>

#include "app/capture/picture_file.hpp"
#include "render/tank.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/surface/flow.hpp"
#include "sim/system/files.hpp"
#include "tests/render/picture.hpp"

namespace wavetank::testing {
namespace {

bool is_red(Vec4 color) {
    return color.x > 1.6F * color.y + 10;
}

/// The box around the red pixels.
Bounds red_in(const Image& image) {
    Bounds box;
    for (int y = 0; y < image.size.height; ++y) {
        for (int x = 0; x < image.size.width; ++x) {
            if (is_red(color_at(image, x, y)))
                box.include({static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F, 0});
        }
    }
    return box;
}

class ScratchFolder {
public:
    ScratchFolder() { prepare_folder(path); }
    ~ScratchFolder() { std::filesystem::remove_all(path); }
    const std::string path = ::testing::TempDir() + "wavetank-look-" + std::to_string(getpid());
};

TEST_F(Picture, ShowsWhatIsUnderWaterWhereSnellsLawPutsIt) {
    frame.look.backdrop = Backdrop::white;
    frame.look.clarity = 100;
    fill_pool();
    const Vec4 entry(0.3F, 0.16F, 0.35F);
    const Vec4 ray = normalized(entry - camera.position());
    const float sine = std::hypot(ray.x, ray.z) / 1.333F;
    const Vec4 sunk = entry + Vec4(0, -0.14F, -0.14F * sine / std::sqrt(1 - sine * sine));
    frame.bodies = {box_at(sunk - Vec4(0, 0.01F, 0), {0.1F, 0.02F, 0.06F}, {1, 0, 0, 1})};
    constexpr ImageSize size{144, 288};
    const float expected = camera.project(entry, size)->y, unbent = camera.project(sunk, size)->y;
    ASSERT_GT(unbent - expected, 5);
    EXPECT_NEAR(red_in(draw(size)).centre().y, expected, 1.5);
}

TEST_F(Picture, MirrorsWhatIsUnderWaterInTheSurfaceSeenFromBelow) {
    frame.look.clarity = 100;
    fill_pool();
    FrameBody tank = box_at({0.3F, 0.2F, 0.3F}, {0.6F, 0.4F, 0.6F}, {1, 1, 1, 0.1F});
    tank.container = true;
    const Vec4 sunk(0.3F, 0.09F, 0.2F);
    frame.bodies = {tank, box_at(sunk, splat(0.06F), {1, 0, 0, 1})};
    camera = Camera::looking({0.3F, 0.03F, 1.1F}, {0.3F, 0.12F, 0.6F}, 35);
    // The front pane brings things nearer by the index, and the image is as far above the surface as the body below.
    const Vec4 image(0.3F, 2 * 0.16F - sunk.y, 0.6F - (0.6F - sunk.z - 0.03F) / 1.333F);
    const Image seen = draw();
    EXPECT_TRUE(is_red(seen_at(seen, image)));
    EXPECT_FALSE(is_red(seen_at(seen, {image.x, 0.16F, image.z})));
}

TEST_F(Picture, BlursMotionOverTheShuttersTime) {
    frame.look.blur_samples = 9;
    camera.pitch = 0;
    frame.bodies = {box_at(camera.target, {0.1F, 0.1F, 0.001F}, {1, 0, 0, 1})};
    frame.bodies[0].velocity = {10, 0, 0};
    frame.look.transparent = true;
    frame.look.ground = false;
    const auto width = [&] {
        const Image image = draw();
        const auto row = image.alpha.begin() + view.width * view.height / 2;
        return static_cast<float>(std::count_if(row, row + view.width, [](int alpha) { return alpha > 12; })) *
               camera.pixel_size(camera.target, view);
    };
    EXPECT_NEAR(width(), 0.1, 0.02);
    frame.look.shutter = 0.04;
    frame.look.slow_motion = 2;
    // The first and the last of 8 moments lie half a step within the 0.02 s.
    EXPECT_NEAR(width(), 0.1 + 10 * 0.02 * 7 / 8, 0.02);
}

TEST_F(Picture, BlursOnlyWhatIsOutOfFocus) {
    frame.look.blur_samples = 8;
    frame.look.ground = false;
    camera.pitch = 0;
    frame.bodies = {box_at(camera.target, {0.2F, 0.2F, 0.001F}, {1, 0, 0, 1})};
    const Bounds sharp = red_in(draw());
    frame.look.aperture = 0.1;
    EXPECT_LE(max3(abs(red_in(draw()).size() - sharp.size())), 2) << "a pixel on each side";
    // A lens of 0.08 m that is focused half way spreads each point over its own diameter.
    frame.look.focus = 0.8;
    EXPECT_NEAR((red_in(draw()).size().x - sharp.size().x) * camera.pixel_size(camera.target, view), 0.07, 0.025);
}

TEST_F(Picture, WritesAPngWithOnlyThingsAndTheirShadows) {
    frame.look.sun_yaw = -90;
    frame.look.sun_pitch = 45;
    const Vec4 cube(0.1F, 0.3F, 0.3F);
    frame.bodies = {box_at(cube, splat(0.12F), {1, 0, 0, 1})};
    EXPECT_TRUE(draw().alpha.empty());
    frame.look.transparent = true;
    const ScratchFolder folder;
    write_png(folder.path + "/a.png", draw());
    int width = 0, height = 0, channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load((folder.path + "/a.png").c_str(), &width, &height, &channels, 4), stbi_image_free);
    ASSERT_EQ(channels, 4);
    const auto alpha_at = [&](Vec4 point) {
        const Vec4 pixel = camera.project(point, view).value();
        return pixels.get()[4 * (static_cast<int>(pixel.y) * width + static_cast<int>(pixel.x)) + 3];
    };
    EXPECT_EQ(alpha_at(cube), 255);
    EXPECT_NEAR(alpha_at({0.4F, 0, 0.3F}), 100, 60);
    EXPECT_EQ(alpha_at({0.6F, 0, 0.7F}), 0);
}

TEST_F(Picture, PaintsAMeshWithThePictureOfItsFile) {
    const ScratchFolder folder;
    // Red at the top left, and blue elsewhere.
    Image picture{{8, 8}, {}};
    for (int i = 0; i < 64; ++i) {
        const std::uint8_t red = i < 32 && i % 8 < 4 ? 255 : 0;
        picture.rgb.insert(picture.rgb.end(), {red, 0, static_cast<std::uint8_t>(255 - red)});
    }
    write_png(folder.path + "/Flag.png", picture);
    write_file(folder.path + "/flag.mtl", "newmtl cloth\nKd 0.1 0.1 0.1\nmap_Kd Flag.png\n");
    write_file(folder.path + "/flag.obj",
               "mtllib flag.mtl\nv 5 0 0\nv 7 0 0\nv 7 2 0\nv 5 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
               "usemtl cloth\nf 1/1 2/2 3/3 4/4\n");
    // The same square as a glTF, which counts down the picture.
    const std::array<float, 20> numbers{5, 0, 0, 7, 0, 0, 5, 2, 0, 7, 2, 0, 0, 1, 1, 1, 0, 0, 1, 0};
    write_file(folder.path + "/flag.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof numbers});
    write_file(folder.path + "/flag.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}], "images": [{"uri": "Flag.png"}], "textures": [{"source": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicFactor": 0}}],
        "buffers": [{"uri": "flag.bin", "byteLength": 80}], "bufferViews": [{"buffer": 0, "byteLength": 80}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC2"}]})");
    camera = {{0.3F, 0.25F, 0.3F}, 1.6F, 0, 0};
    const auto drawn = [&](const char* file, double fit) {
        BodyDef def;
        def.shape = {.kind = ShapeKind::mesh, .file = file, .fit = fit, .open = OpenMesh::shell};
        const auto shape = build_shape(def.shape, 0.02, folder.path);
        frame.bodies = {{.mesh = {shape, &shape->mesh},
                         .pose = {{}, camera.target},
                         .color = {0, 1, 0, 1},
                         .look = look_of(def, shape, folder.path)}};
        return draw();
    };
    for (const char* file : {"flag.obj", "flag.gltf"}) {
        const Image image = drawn(file, 0.4);
        for (const Vec4 place : {Vec4(-0.15F, 0.15F, 0), Vec4(-0.04F, 0.04F, 0)})
            EXPECT_GT(normalized(seen_at(image, camera.target + place)).x, 0.9) << file;
        for (const Vec4 place : {Vec4(0.04F, 0.1F, 0), Vec4(-0.1F, -0.04F, 0)})
            EXPECT_GT(normalized(seen_at(image, camera.target + place)).z, 0.9) << file;
    }
    std::filesystem::remove(folder.path + "/Flag.png");
    EXPECT_GT(normalized(seen_at(drawn("flag.obj", 0.3), camera.target)).y, 0.9) << "its own colour stands in";
}

TEST(GlassOfATank, IsClosedAndHasTheVolumeOfFivePanes) {
    const Bounds inside{{-1, -2, -3}, {1, 2, 3}};
    const double t = glass_thickness(inside);
    const Mesh glass = glass_around(inside, {0, 0, 1});
    EXPECT_TRUE(is_closed_manifold(glass));
    EXPECT_NEAR(signed_volume(glass), (2 + 2 * t) * (4 + 2 * t) * (6 + t) - 48, 1e-4);
    EXPECT_FLOAT_EQ(bounds_of(glass).high.z, 3);
}

TEST(Vorticity, OfARigidTurnIsTwiceItsRateEvenInAPlane) {
    for (const int layers : {6, 1}) {
        std::vector<DrawParticle> particles = block(6, 6, layers, 0.02F, layers > 1 ? 0.1F : 0);
        for (DrawParticle& particle : particles) {
            particle.vx = -3 * particle.y;
            particle.vy = 3 * particle.x + 1;
        }
        paint_vorticity(Backend::cpu, {particles.data(), static_cast<Index>(particles.size())}, 0.02F);
        for (const DrawParticle& particle : particles) ASSERT_NEAR(particle.pressure, 6, 0.06);
    }
}

}  // namespace
}  // namespace wavetank::testing
