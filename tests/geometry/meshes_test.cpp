#include <fmt/core.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "sim/compute/for_each.hpp"
#include "sim/compute/random.hpp"
#include "sim/core/error.hpp"
#include "sim/geometry/mesh_file.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/pieces.hpp"
#include "sim/geometry/primitives.hpp"
#include "sim/geometry/repair.hpp"
#include "sim/geometry/surface.hpp"
#include "sim/geometry/surface_kernels.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/system/files.hpp"
#include "tests/source_folder.hpp"

using namespace wavetank;
using testing::HasSubstr;
using testing::ThrowsMessage;

namespace {

void expect_sound(const Shape& shape) {
    ASSERT_TRUE(is_closed_manifold(shape.mesh));
    EXPECT_FALSE(shape.shell);
    EXPECT_GT(shape.moments.volume, 0);
    for (std::uint32_t i = 0; i < 40; ++i) {
        const Vec4 point = 0.5F * shape.bounds.size() * random_in_cube(1, i);
        EXPECT_NEAR(winding_number(shape.mesh, point), host_view(shape).closest(point, 1e30F).distance < 0, 1e-3);
    }
}

Mesh cube_at(Vec4 centre, float half = 0.5F) {
    Mesh mesh = box_mesh({half, half, half});
    move(mesh, {{}, centre});
    return mesh;
}

Mesh both(Mesh first, const Mesh& second) {
    append(first, second);
    return first;
}

/// A unit sphere without the triangles that `cut` takes.
template <class Cut>
Mesh cut_sphere(Cut cut) {
    Mesh mesh = sphere_mesh(1, 48);
    std::erase_if(mesh.triangles, [&](const auto& t) { return cut(mesh.vertices[t[0]]); });
    return mesh;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

std::string utf16(const std::string& text) {
    std::string bytes = "\xFF\xFE";
    for (const char c : text) bytes += {c, '\0'};
    return bytes;
}

template <class T>
std::string bytes_of(const std::vector<T>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

/// A pyramid of volume 0.5 in each format.
const std::vector<float> corners{0, 0, 0, 1.5F, 0, 0, 0, 1, 0, 0, 0, 2};
const std::vector<std::uint32_t> faces{0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};
const std::string obj =
    "mtllib gone.mtl\nv 0 0 0\nv 1.5 0 0\nv 0 1 0\nv 0 0 2\nusemtl a\nf 1/1 3/1 2/1\nf 1 2 4\nf 1 4 3\nf -3 -2 -1";
const std::string ply_header =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
    "element face 4\nproperty list uchar uint vertex_indices\nend_header\n";
const std::string ply = ply_header + "0 0 0\n1.5 0 0\n0 1 0\n0 0 2\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
const std::string gltf = R"({"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],
    "nodes":[{"children":[1],"scale":[-2,1,1]},{"mesh":0,"scale":[0.5,1,1],"translation":[5,0,0]}],
    "meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1}]}],
    "accessors":[{"bufferView":0,"componentType":5126,"count":4,"type":"VEC3"},
                 {"bufferView":1,"componentType":5125,"count":12,"type":"SCALAR"}],
    "bufferViews":[{"buffer":0,"byteLength":48},{"buffer":0,"byteOffset":48,"byteLength":48}],
    "buffers":[{"byteLength":96,"uri":"my%20data.bin"}]})";

std::string text_stl() {
    std::string text = "solid a\n";
    for (std::size_t i = 0; i < faces.size(); ++i) {
        const float* v = &corners[3 * faces[i]];
        text += fmt::format("{}vertex {} {} {}\n{}", i % 3 == 0 ? "facet normal 0 0 0\nouter loop\n" : "", v[0], v[1],
                            v[2], i % 3 == 2 ? "endloop\nendfacet\n" : "");
    }
    return text + "endsolid a\n";
}

std::string binary_stl() {
    std::string bytes = "solid" + std::string(75, ' ') + bytes_of<std::uint32_t>({4});
    for (std::size_t i = 0; i < faces.size(); ++i) {
        bytes += std::string(i % 3 == 0 ? 12 : 0, '\0') + bytes_of(corners).substr(12 * faces[i], 12) +
                 std::string(i % 3 == 2 ? 2 : 0, '\0');
    }
    return bytes;
}

std::string binary_ply() {
    std::string bytes = replaced(ply_header, "ascii", "binary_little_endian") + bytes_of(corners);
    for (std::size_t f = 0; f < 4; ++f) bytes += "\3" + bytes_of(faces).substr(12 * f, 12);
    return bytes;
}

std::string glb() {
    std::string json = replaced(gltf, R"(,"uri":"my%20data.bin")", "");
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const auto size = static_cast<std::uint32_t>(json.size());
    return "glTF" + bytes_of<std::uint32_t>({2, 28 + size + 96, size}) + "JSON" + json +
           bytes_of<std::uint32_t>({96, 0x004E4942}) + bytes_of(corners) + bytes_of(faces);
}

class MeshFiles : public testing::Test {
protected:
    void SetUp() override { prepare_folder(folder + "/Mödels"); }
    void TearDown() override { std::filesystem::remove_all(folder); }

    std::shared_ptr<const Shape> load(const std::string& name, const std::string& bytes) {
        write_file(folder + "/Mödels/" + name, bytes);
        // Files written within one tick of the clock would look alike.
        std::filesystem::last_write_time(folder + "/Mödels/" + name, std::filesystem::file_time_type::clock::now());
        return build_shape({.kind = ShapeKind::mesh, .file = "mödels\\" + name}, 0.1, folder);
    }

    std::string folder = testing::TempDir() + "wavetank meshes " + std::to_string(getpid());
};

}  // namespace

TEST_F(MeshFiles, AreReadHoweverTheyWereSaved) {
    write_file(folder + "/Mödels/My Data.bin", bytes_of(corners) + bytes_of(faces));
    std::vector<std::pair<std::string, std::string>> files{
        {"a.stl", binary_stl()},
        {"a.stl", binary_stl() + "padding"},
        {"a.ply", binary_ply()},
        {"a.GLB", glb()},
        {"a.obj", replaced(obj, "1.5", "1,5")},
        {"a.obj", replaced(obj, "1.5 0 0", "+.15E1 -.0 1e-30")},
        {"a.ply", replaced(ply, "1.5 0 0", ".15e1 -.0 0.")},
        {"a.obj", "# caf\xE9 C:\\\n" + replaced(obj, "f 1 2", "f 1 \\\n2")},
        {"a.stl", replaced(text_stl(), "vertex", "\tVERTEX")}};
    for (const auto& [name, text] :
         {std::pair("A.OBJ", obj), {"b c.Stl", text_stl()}, {"a.ply", ply}, {"a.gltf", gltf}}) {
        for (const std::string& bytes :
             {text, "\xEF\xBB\xBF" + text, replaced(text, "\n", "\r\n"), utf16(replaced(text, "\n", "\r\n"))}) {
            files.emplace_back(name, bytes);
        }
    }
    for (const auto& [name, bytes] : files) {
        SCOPED_TRACE(name + " " + testing::PrintToString(bytes.substr(0, 20)));
        EXPECT_NO_THROW({
            const auto shape = load(name, bytes);
            EXPECT_NEAR(shape->moments.volume, 0.5, 1e-6);
            EXPECT_TRUE(shape->bounds.high == Vec4(0.75F, 0.5F, 1));
            EXPECT_EQ(shape->note, "");
        });
    }
}

TEST_F(MeshFiles, BinaryDataMayBeginWithALineFeed) {
    std::string bytes = binary_ply();
    bytes[bytes.find("end_header") + 11] = '\n';
    EXPECT_NEAR(load("a.ply", bytes)->moments.volume, 0.5, 1e-6);
}

TEST(Polygons, ConcaveOnesAreCutWithoutOverlap) {
    const std::vector<Vec4> comb{{0, 0, 0}, {2, 0, 0}, {5, 0, 0}, {5, 3, 0}, {4, 3, 0}, {4, 1, 0}, {3, 1, 0},
                                 {3, 3, 0}, {2, 3, 0}, {2, 1, 0}, {1, 1, 0}, {1, 3, 0}, {0, 3, 0}};
    for (Index start = 0; start < 13; ++start) {
        Mesh mesh{comb, {}};
        std::vector<Index> polygon(13);
        for (Index k = 0; k < 13; ++k) polygon[k] = (start + k) % 13;
        add_polygon(mesh, polygon);
        EXPECT_EQ(mesh.triangles.size(), 11U);
        EXPECT_NEAR(area_of(mesh), 11, 1e-9);
    }
}

TEST_F(MeshFiles, AreReadAgainWhenTheyChange) {
    EXPECT_NEAR(load("a.obj", obj)->moments.volume, 0.5, 1e-6);
    EXPECT_NEAR(load("a.obj", replaced(obj, "1.5", "3.0"))->moments.volume, 1, 1e-6);
}

TEST_F(MeshFiles, AreRefusedByCause) {
    const auto expect_refusal = [&](const std::string& name, const std::string& bytes, const std::string& cause) {
        EXPECT_THAT([&] { load(name, bytes); },
                    ThrowsMessage<InputError>(testing::AllOf(HasSubstr(name), HasSubstr(cause))));
    };
    expect_refusal("a.obj", replaced(obj, "1.5", "nan"), ":3: a vertex");
    expect_refusal("a.obj", replaced(obj, "f 1 2 4", "f 1 2 9"), ":8: a face");
    expect_refusal("a.obj", "", "no faces");
    expect_refusal("a.obj", "v 1 1 1\nv 1 1 1\nv 1 1 1\nf 1 2 3\n", "one point");
    expect_refusal("a.stl", binary_stl().substr(0, 200), "cut short");
    expect_refusal("a.stl", text_stl().substr(0, 200), "cut short");
    expect_refusal("a.ply", replaced(ply, "face 4", "face 2000000000"), "more than");
    expect_refusal("a.ply", replaced(ply, "face 4", "face 40"), "cut short");
    expect_refusal("a.ply", replaced(ply, "3 1 2 3", "3 1 2 77"), "export it");
    expect_refusal("a.ply", replaced(ply, "1.5", "1e39"), "export");
    expect_refusal("a.ply", binary_ply().substr(0, binary_ply().size() - 9), "cut short");
    expect_refusal("a.gltf", gltf, "data.bin");
    expect_refusal("a.step", obj, "export it as .obj");
    EXPECT_THROW(build_shape({.kind = ShapeKind::mesh, .file = "absent.obj"}, 0.1, folder), InputError);
}

TEST_F(MeshFiles, DamagedOnesAreReadOrRefused) {
    int refused = 0;
    for (const auto& [name, bytes] : {std::pair("a.obj", obj),
                                      {"a.stl", text_stl()},
                                      {"a.stl", binary_stl()},
                                      {"a.ply", ply},
                                      {"a.ply", binary_ply()},
                                      {"a.glb", glb()}}) {
        for (std::uint32_t seed = 0; seed < 30; ++seed) {
            std::string damaged = bytes;
            const auto at = static_cast<std::size_t>(random_unit(seed, 0, 0) * damaged.size());
            damaged[at] = static_cast<char>(scramble(seed));
            if (seed % 4 == 0) damaged.resize(at);
            try {
                write_file(folder + "/" + name, damaged);
                const Mesh mesh = read_mesh_file(folder + "/" + name);
                EXPECT_TRUE(std::isfinite(area_of(mesh))) << name << seed;
            } catch (const InputError&) {
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 60);
}

TEST_F(MeshFiles, InOtherUnitsGetAHint) {
    write_file(folder + "/a.obj", obj);
    Scene scene;
    scene.folder = folder;
    scene.bodies.emplace_back().shape.size = {1, 1, 1};
    scene.bodies[0].container = true;
    ShapeDef def{.kind = ShapeKind::mesh, .file = "a.obj"};
    const auto build = [&] { return build_checked_shape(def, scene, 0.02, "body \"a\""); };
    for (const double wrong : {100.0, 0.001}) {
        def.scale = wrong;
        EXPECT_THAT(build, ThrowsMessage<InputError>(
                               testing::AllOf(HasSubstr("body \"a\""), HasSubstr("units"), HasSubstr("fit"))));
    }
    def.scale = 100;
    def.units = LengthUnit::mm;
    EXPECT_FLOAT_EQ(build()->bounds.size().z, 0.2F);
}

TEST(Repair, MendsWindingAndCracksWithoutRebuilding) {
    for (std::uint32_t seed = 0; seed < 5; ++seed) {
        const Mesh sphere = sphere_mesh(1, 24);
        Mesh soup;
        for (auto triangle : sphere.triangles) {
            const auto first = static_cast<Index>(soup.vertices.size());
            if (random_unit(seed, first, 7) < 0.25 * seed) std::swap(triangle[0], triangle[1]);
            for (const Index v : triangle)
                soup.vertices.push_back(sphere.vertices[v] + 2e-6F * random_in_cube(seed, soup.vertices.size()));
            soup.triangles.push_back({first, first + 1, first + 2});
        }
        soup.triangles.push_back(soup.triangles[seed]);
        const RepairedMesh repaired = repair(soup, OpenMesh::automatic, 0.1);
        EXPECT_EQ(repaired.mesh.triangles.size(), sphere.triangles.size());
        EXPECT_TRUE(is_closed_manifold(repaired.mesh));
        EXPECT_NEAR(signed_volume(repaired.mesh), signed_volume(sphere), 1e-4);
    }
}

TEST(Repair, KeepsCavitiesAndUnitesOverlaps) {
    const std::tuple<Mesh, double, double> cases[] = {{both(cube_at({}), cube_at({}, 0.25F)), 0.875, 1e-6},
                                                      {both(cube_at({}), cube_at({0.5F, 0.5F, 0.5F})), 1.875, 0.02},
                                                      {both(cube_at({}), cube_at({0, 1, 0})), 2, 0.02},
                                                      {both(cube_at({}), cube_at({0, 0.75F, 0}, 0.25F)), 1.125, 0.02}};
    for (const auto& [mesh, volume, tolerance] : cases) {
        const Shape shape = shape_from_mesh(repair(mesh, OpenMesh::automatic, 0.1).mesh);
        EXPECT_NEAR(shape.moments.volume, volume, tolerance);
        expect_sound(shape);
        if (volume > 1) {
            EXPECT_LT(host_view(shape).closest({0.1F, 0.49F, 0.1F}, 9).distance, -0.05F) << "no wall is left inside";
        }
    }
}

TEST(Repair, ClosesHolesButNotMouths) {
    const Mesh bowl = cut_sphere([](Vec4 v) { return v.y > 0; });
    const Mesh sheet{{{-1, 0, -1}, {1, 0, -1}, {1, 0, 1}, {-1, 0, 1}}, {{0, 2, 1}, {0, 3, 2}}};
    EXPECT_TRUE(repair(bowl, OpenMesh::automatic, 0.1).shell);
    EXPECT_TRUE(repair(sheet, OpenMesh::automatic, 0.1).shell);
    EXPECT_TRUE(repair(cut_sphere([](Vec4 v) { return v.y > 0.85F; }), OpenMesh::automatic, 0.1).shell) << "a vase";
    EXPECT_FALSE(repair(cut_sphere([](Vec4 v) { return v.y < -0.85F; }), OpenMesh::automatic, 0.1).shell) << "a bust";
    EXPECT_TRUE(is_closed_manifold(repair(sheet, OpenMesh::close, 0.1).mesh));

    const Shape punctured =
        shape_from_mesh(repair(cut_sphere([](Vec4 v) { return v.y > 0.98F; }), OpenMesh::automatic, 0.1).mesh);
    expect_sound(punctured);
    EXPECT_NEAR(punctured.moments.volume / signed_volume(sphere_mesh(1, 48)), 1, 0.01);

    const Shape shell = shape_from_mesh(repair(bowl, OpenMesh::automatic, 0.1).mesh, 0.01);
    EXPECT_NEAR(host_view(shell).raycast({0, 2, 0}, {0, -1, 0}, 9), 3, 1e-3);
    const SurfacePoint within = host_view(shell).closest({0, -0.9F, 0}, 1);
    EXPECT_NEAR(within.distance, 0.1, 1e-3);
    EXPECT_GT(within.normal.y, 0.99F);
}

TEST(SharedMeshes, AllBecomeSolidsOfTheirVolume) {
    const char* shared = std::getenv("WAVETANK_SHARED");
    const std::string folder = (shared != nullptr ? shared : source_folder() + "/../shared") + "/meshes";
    if (!is_file(folder + "/spot.obj")) GTEST_SKIP() << "no test meshes in " << folder;
    const std::tuple<const char*, double, double> files[] = {{"spot.obj", 0.7183, 1e-3},
                                                             {"spot_quads.obj", 0.7179, 1e-3},
                                                             {"spot_control_ngons.obj", 0.8448, 0.03},
                                                             {"spot_inverted_DERIVED.obj", 0.7183, 1e-3},
                                                             {"l_bracket_ascii.stl", 2606, 1e-3},
                                                             {"soap_dish_ascii.stl", 26590, 1e-3},
                                                             {"featuretype_binary.stl", 11.63, 1e-3},
                                                             {"angle_block_binary.stl", 1.146, 1e-3},
                                                             {"multibody_flipped_ascii.stl", 0, 0},
                                                             {"teapot_open_binary.stl", 23470, 0.03},
                                                             {"suzanne_open_ascii.ply", 2.226, 0.03}};
    for (const auto& [file, volume, tolerance] : files) {
        SCOPED_TRACE(file);
        const auto shape = build_shape({.kind = ShapeKind::mesh, .file = file}, 10, folder);
        expect_sound(*shape);
        if (volume > 0) {
            EXPECT_NEAR(shape->moments.volume / volume, 1, tolerance);
        }
    }
}

TEST(GeneratedShapes, AreCleanWhateverTheirKeys) {
    std::vector<ShapeDef> defs;
    for (int kind = int(ShapeKind::water_wheel); kind <= int(ShapeKind::platform); ++kind) {
        defs.push_back({.kind = ShapeKind(kind)});
        defs.push_back({.kind = ShapeKind(kind), .size = {3, 1, 2}});
    }
    for (const int count : {3, 7, 40}) defs.push_back({.kind = ShapeKind::water_wheel, .count = count});
    for (const int count : {8, 21, 60}) defs.push_back({.kind = ShapeKind::gear, .count = count});
    for (const int count : {6, 40}) defs.push_back({.kind = ShapeKind::tyre, .thickness = 0.029, .count = count});
    for (const int count : {6, 8}) defs.push_back({.kind = ShapeKind::platform, .thickness = 0.079, .count = count});
    for (const double wall : {0.001, 0.04}) {
        for (const ShapeKind kind : {ShapeKind::boat, ShapeKind::bowl, ShapeKind::water_wheel, ShapeKind::platform}) {
            defs.push_back({.kind = kind, .thickness = wall});
        }
    }
    for (const ShapeDef& def : defs) {
        SCOPED_TRACE(fmt::format("kind {} count {} thickness {}", int(def.kind), def.count, def.thickness));
        const auto shape = build_shape(def, 0.02, "");
        expect_sound(*shape);
        EXPECT_EQ(std::ranges::count(find_crossings(shape->mesh), true), 0);
        if (def.size.x > 0) {
            EXPECT_LT(length(shape->bounds.size() - def.size), 1e-5);
        }
    }
    const double hollow =
        build_shape({.kind = ShapeKind::hollow_sphere, .radius = 1, .thickness = 0.25}, 0.1, "")->moments.volume;
    EXPECT_NEAR(hollow / (4 * M_PI / 3 * (1 - std::pow(0.75, 3))), 1, 1e-6);
    EXPECT_THROW(build_shape({.kind = ShapeKind::bowl, .thickness = 1}, 0.02, ""), InputError);
    EXPECT_THROW(build_shape({.kind = ShapeKind::gear, .count = 3}, 0.02, ""), InputError);
}

TEST(SurfaceCuda, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    std::vector<Vec4> starts;
    std::vector<Vec4> ends;
    for (std::uint32_t i = 0; i < 500; ++i) {
        starts.push_back(0.2F * random_in_cube(1, i));
        ends.push_back(0.2F * random_in_cube(2, i));
    }
    for (const ShapeKind kind :
         {ShapeKind::box, ShapeKind::sphere, ShapeKind::cylinder, ShapeKind::torus, ShapeKind::tyre}) {
        const auto run = [&](Backend backend) {
            const Surface surface(
                backend,
                build_shape({.kind = kind, .size = {0.3F, 0.1F, 0.2F}, .radius = 0.1, .height = 0.1}, 0.02, ""));
            const Buffer<Vec4> from(backend, starts);
            const Buffer<Vec4> to(backend, ends);
            Buffer<Vec4> results(backend, from.size());
            Buffer<float> fractions(backend, from.size());
            for_each(backend, from.size(), MeasureDistances{surface.view(), 0.1F, from, results});
            for_each(backend, from.size(), TracePaths{surface.view(), from, to, fractions});
            return std::pair(results.to_host(), fractions.to_host());
        };
        const auto cpu = run(Backend::cpu);
        const auto cuda = run(Backend::cuda);
        for (std::size_t i = 0; i < starts.size(); ++i) {
            EXPECT_NEAR(cpu.first[i].w, cuda.first[i].w, 1e-6);
            EXPECT_LT(length(cpu.first[i] - cuda.first[i]), 2e-3);
            EXPECT_NEAR(cpu.second[i], cuda.second[i], 1e-4);
        }
    }
}
