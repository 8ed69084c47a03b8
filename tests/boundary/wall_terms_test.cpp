// Each method's wall term against integrals that share no code with it.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <set>

#include "app/validate/cut_plane.hpp"
#include "sim/boundary/calibration.hpp"
#include "sim/boundary/find_symmetry.hpp"
#include "sim/boundary/maps/map_builder.hpp"
#include "sim/boundary/triangles/triangle_kernels.hpp"
#include "sim/geometry/triangle.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/disk_cache.hpp"
#include "sim/system/platform.hpp"
#include "sim/world/world.hpp"

namespace wavetank {
namespace {

using Field = std::function<double(double x, double y, double z)>;

double kernel(double q) {
    return (q < 1 ? 1 - 1.5 * q * q + 0.75 * q * q * q : q < 2 ? 0.25 * std::pow(2 - q, 3) : 0) / M_PI;
}

/// The kernel about `at` times `weight`, summed on a fine lattice; the gradient, with the value in w. The spacing is 1.
Vec4 brute_force(Vec4 at, const Field& weight) {
    constexpr double step = 0.1;
    std::array<double, 4> sum{};
    for (int cell = 0; cell < 40 * 40 * 40; ++cell) {
        const std::array<int, 3> place{cell % 40, cell / 40 % 40, cell / 1600};
        const std::array<double, 3> d{(place[0] - 19.5) * step, (place[1] - 19.5) * step, (place[2] - 19.5) * step};
        const double r = std::hypot(d[0], d[1], d[2]);
        if (r >= 2) continue;
        const double mass = weight(at[0] + d[0], at[1] + d[1], at[2] + d[2]) * step * step * step;
        for (int axis = 0; axis < 3; ++axis)
            sum[axis] -= mass * (kernel(r + 1e-5) - kernel(r - 1e-5)) / 2e-5 * d[axis] / r;
        sum[3] += mass * kernel(r);
    }
    return {static_cast<float>(sum[0]), static_cast<float>(sum[1]), static_cast<float>(sum[2]),
            static_cast<float>(sum[3])};
}

/// Gauss-Kronrod with 3 and 7 points, halving until they agree.
double adaptive_integral(const std::function<double(double)>& f, double a, double b, double tolerance) {
    const double middle = (a + b) / 2;
    const double half = (b - a) / 2;
    const auto pair = [&](double x) { return f(middle - half * x) + f(middle + half * x); };
    const double centre = f(middle);
    const double shared = pair(0.7745966692414834);
    const double gauss = half * (8 * centre + 5 * shared) / 9;
    const double kronrod = half * (0.4509165386584741 * centre + 0.4013974147759622 * pair(0.4342437493468026) +
                                   0.2684880898683334 * shared + 0.1046562260264673 * pair(0.9604912687080203));
    if (std::abs(kronrod - gauss) < tolerance) return kronrod;
    return adaptive_integral(f, a, middle, tolerance / 2) + adaptive_integral(f, middle, b, tolerance / 2);
}

double box_distance(double x, double y, double z) {
    const std::array<double, 3> d{std::abs(x) - 4, std::abs(y) - 4, std::abs(z) - 4};
    return std::hypot(std::max(d[0], 0.0), std::max(d[1], 0.0), std::max(d[2], 0.0)) +
           std::min(std::max({d[0], d[1], d[2]}), 0.0);
}

struct Site {
    const char* name;
    std::string body;
    Field distance;
    Vec4 point;
};

std::vector<Site> sites() {
    const std::string box = "shape = 'box'\nsize = [8, 8, 8]\n";
    const Field inside = [](double x, double y, double z) { return -box_distance(x, y, z); };
    const Field ball = [](double x, double y, double z) { return std::hypot(x, y, z) - 4; };
    return {{"face", box, box_distance, {0.3F, 4.5F, 0.2F}},
            {"convex edge", box, box_distance, {4.3F, 4.5F, 0.2F}},
            {"convex corner", box, box_distance, {4.3F, 4.4F, 4.2F}},
            {"concave edge", box + "container = true", inside, {3.5F, 3.4F, 0.2F}},
            {"concave corner", box + "container = true", inside, {3.5F, 3.4F, 3.3F}},
            {"curved wall", "shape = 'sphere'\nradius = 4", ball, {2.4F, 3.1F, 2.2F}}};
}

World world_at(const std::string& settings, const std::string& body, const std::vector<Vec4>& points) {
    std::string rows;
    for (const Vec4& p : points) rows += fmt::format("[{}, {}, {}],", p[0], p[1], p[2]);
    return World(parse_scene(
        fmt::format("[simulation]\nspacing = 1\njitter = 0\nguard = false\n{}\n[[body]]\n{}\n[[fluid]]\npoints = [{}]",
                    settings, body, rows)));
}

Vec4 term_of(const World& world, std::uint32_t id) {
    const ParticleReport report = world.inspect(id).value_or(ParticleReport{});
    return with_w(report.wall_gradient, report.wall_density);
}

void expect_terms(const std::string& settings, const std::function<Vec4(const Site&, const World&)>& expected,
                  float tolerance) {
    for (const Site& site : sites()) {
        const World world = world_at(settings + "\nplacement = 'published'", site.body, {site.point});
        const Vec4 wanted = expected(site, world);
        EXPECT_GT(wanted.w, 0.01F) << site.name;
        EXPECT_NEAR(term_of(world, 0).w, wanted.w, tolerance) << site.name;
        EXPECT_LT(length(term_of(world, 0) - wanted), 3 * tolerance) << site.name;
    }
}

TEST(WallTerms, SemiAnalyticalIsTheKernelIntegratedOverTheSolid) {
    expect_terms(
        "boundary = 'semi-analytical'",
        [](const Site& site, const World&) {
            return brute_force(site.point, [&](double x, double y, double z) {
                return std::clamp(0.5 - 10 * site.distance(x, y, z), 0.0, 1.0);
            });
        },
        2e-3F);
}

TEST(WallTerms, DensityMapIsEquationSix) {
    expect_terms(
        "boundary = 'density-map'",
        [](const Site& site, const World&) {
            return brute_force(site.point, [&](double x, double y, double z) {
                return std::max(1 - site.distance(x, y, z) / 2, 0.0);
            });
        },
        5e-3F);
}

TEST(WallTerms, SamplesAreTheSumOverAllOfThem) {
    expect_terms(
        "boundary = 'consistent'",
        [](const Site& site, const World& world) {
            Vec4 sum;
            for (const Vec4& sample : world.wall_picture({}, {}).points) {
                const double r = length(site.point - sample);
                const auto slope = static_cast<float>((kernel(r + 1e-5) - kernel(r - 1e-5)) / 2e-5 / r);
                sum += sample.w * with_w(slope * (site.point - sample), static_cast<float>(kernel(r)));
            }
            return sum;
        },
        1e-4F);
}

TEST(WallTerms, VolumeMapIsOneSampleWithTheVolumeInTheSupport) {
    Site site = sites().back();
    site.point = 4.9F * normalized(site.point);
    const auto volume = [&](double x, double y, double z) {
        const double r = std::hypot(x - site.point[0], y - site.point[1], z - site.point[2]);
        return kernel(std::max(site.distance(x, y, z), 0.0)) / kernel(0) / kernel(r);
    };
    const double expected = brute_force(site.point, volume).w * kernel(0.9);
    const World world = world_at("boundary = 'volume-map'\nplacement = 'published'", site.body, {site.point});
    EXPECT_NEAR(term_of(world, 0).w, expected, 0.02 * expected);
    EXPECT_NEAR(dot(normalized(term_of(world, 0)), normalized(site.point)), -1, 1e-4);
}

TEST(WallTerms, EveryCalibratedMethodSuppliesWhatTheLatticeLacks) {
    double lacking = 0;
    for (int x = -2; x <= 2; ++x) {
        for (int z = -2; z <= 2; ++z) lacking += kernel(std::hypot(x, 1, z));
    }
    std::vector<Vec4> layer;
    layer.reserve(64);
    for (int k = 0; k < 64; ++k)
        layer.emplace_back(1.3F * static_cast<float>(k % 8) - 5, 1.5F + 2, 1.3F * static_cast<float>(k >> 3) - 5);
    for (const char* method :
         {"'mirrored'", "'consistent'", "'pressure'", "'corrected'", "'density-map'", "'volume-map'",
          "'semi-analytical'", "'semi-analytical'\ntriangle_rule = 'paper'", "'volume-map'\nmap_cells = 'trilinear'"}) {
        const World world = world_at(std::string("boundary = ") + method, "shape = 'box'\nsize = [16, 6, 16]", layer);
        double mean = 0;
        for (std::uint32_t id = 0; id < 64; ++id) mean += term_of(world, id).w / 64;
        EXPECT_NEAR(mean, lacking, 0.012) << method;
    }
}

/// The largest share of the gradient that points around the y axis, on a ring where a floor meets a wall.
float largest_lean(const std::string& settings, const std::string& body, float radius, float height) {
    std::vector<Vec4> ring;
    ring.reserve(7);
    for (int k = 0; k < 7; ++k)
        ring.push_back(rotation_by({0, 0.83F * static_cast<float>(k), 0}) * Vec4(radius, height, 0));
    const World world = world_at(settings, body, ring);
    float largest = 0;
    for (std::uint32_t id = 0; id < ring.size(); ++id) {
        const Vec4 gradient = xyz(term_of(world, id));
        EXPECT_GT(length(gradient), 0.3F) << settings;
        largest = max(largest, std::abs(dot(normalized(gradient), normalized(cross({0, 1, 0}, ring[id])))));
    }
    return largest;
}

TEST(WallTerms, ARoundWallDoesNotPushAroundItsAxis) {
    const std::string bucket = "shape = 'cylinder'\nradius = 3\nheight = 4\ncontainer = true";
    for (const std::string method : {"density-map", "volume-map", "semi-analytical"})
        EXPECT_LT(largest_lean("boundary = '" + method + "'", bucket, 2.5F, -1.5F), 1e-5F) << method;
    EXPECT_GT(largest_lean("boundary = 'density-map'\nplacement = 'published'", bucket, 2.5F, -1.5F), 1e-5F);
}

TEST(Symmetry, IsFoundInRoundMeshesAndNoOthers) {
    const auto symmetry_of = [](ShapeKind kind, Vec4 stretch) {
        ShapeDef def;
        def.kind = kind;
        def.radius = 0.15;
        def.stretch = stretch;
        return find_symmetry(*build_shape(def, 0.02, ""), 0.02F);
    };
    using enum Symmetry::Kind;
    EXPECT_EQ(symmetry_of(ShapeKind::bowl, {1, 1, 1}).kind, axis);
    EXPECT_EQ(symmetry_of(ShapeKind::hollow_sphere, {1, 1, 1}).kind, centre);
    EXPECT_EQ(symmetry_of(ShapeKind::sphere, {1.5F, 1, 1}).axis, Vec4(1, 0, 0));
    EXPECT_EQ(symmetry_of(ShapeKind::bowl, {1.03F, 1, 1}).kind, none);
    EXPECT_EQ(symmetry_of(ShapeKind::gear, {1, 1, 1}).kind, none);
}

TEST(DensityMap, QuadratureMatchesGaussKronrodAndCubicCellsBeatLinearOnes) {
    ShapeDef ball;
    ball.kind = ShapeKind::sphere;
    ball.radius = 3;
    const auto shape = build_shape(ball, 1, "");
    // Cubic cells have seven nodes each, so linear cells of 1 / cbrt(7) the size have as many.
    Progress progress;
    const Map cubic = build_map(*shape, {MapQuantity::density, MapCells::cubic, false, 1, 1}, progress);
    const Map linear = build_map(*shape, {MapQuantity::density, MapCells::trilinear, false, 1, 0.523F}, progress);
    std::mt19937 random(1);
    std::normal_distribution<float> normal;
    double cubic_error = 0;
    double linear_error = 0;
    for (int k = 0; k < 12; ++k) {
        const double centre = 3 + 0.25 * k;
        const auto shell = [&](double r) {
            const auto ring = [&](double cosine) {
                return std::max(1 - (std::sqrt(centre * centre + r * r + 2 * centre * r * cosine) - 3) / 2, 0.0);
            };
            return 2 * M_PI * r * r * kernel(r) * adaptive_integral(ring, -1, 1, 1e-5);
        };
        const double exact = adaptive_integral(shell, 0, 2, 1e-5);
        const Vec4 point =
            static_cast<float>(centre) * normalized(Vec4{normal(random), normal(random), normal(random)});
        cubic_error = std::max(cubic_error, std::abs(cubic.view().at(point).value - exact));
        linear_error = std::max(linear_error, std::abs(linear.view().at(point).value - exact));
    }
    EXPECT_LT(cubic_error, 2e-3);
    EXPECT_GT(linear_error, 2 * cubic_error);
}

TEST(DiskCache, ReturnsWhatWasWrittenAndIgnoresDamage) {
    const std::string folder = testing::TempDir() + "wavetank-cache-" + std::to_string(process_id());
    const std::string before = user_cache_folder();
    setenv("XDG_CACHE_HOME", folder.c_str(), 1);
    write_cached("key", "some bytes");
    EXPECT_EQ(read_cached("key"), "some bytes");
    EXPECT_FALSE(read_cached("another key"));
    for (const auto& entry : std::filesystem::directory_iterator(user_cache_folder()))
        std::fstream(entry.path()) << "Some";
    EXPECT_FALSE(read_cached("key"));
    std::filesystem::remove_all(folder);
    setenv("XDG_CACHE_HOME", "/proc/nowhere", 1);
    write_cached("key", "some bytes");
    EXPECT_FALSE(read_cached("key"));
    setenv("XDG_CACHE_HOME", std::filesystem::path(before).parent_path().c_str(), 1);
}

Vec4 triangulated_plane(Vec4 point, int cuts, bool as_in_paper) {
    return field_of_triangles(cut_plane(cuts), point, 2, as_in_paper);
}

TEST(SemiAnalytical, DoesNotDependOnHowAPlaneIsTriangulated) {
    for (const int cuts : {1, 2, 5, 13, 53, 133}) {
        const Vec4 point(0.13F, 0.5F, -0.31F);
        EXPECT_NEAR(triangulated_plane(point, cuts, false).w, 0.1878, 3e-4) << cuts;
        EXPECT_LT(
            length(triangulated_plane(point, cuts, false) - Vec4(0, static_cast<float>(-sheet_density({}, 0.5)), 0)),
            5e-4F)
            << cuts;
        // Eq. 12 overestimates a flat wall, by the same amount at any resolution.
        EXPECT_NEAR(triangulated_plane(point, cuts, true).w, 0.324, 1e-3) << cuts;
    }
}

TEST(SemiAnalytical, CircleTriangleAreasMatchCountingInAllNineCases) {
    std::mt19937 random(5);
    std::uniform_real_distribution<float> place(-1, 1);
    std::set<std::array<int, 3>> cases;
    for (int trial = 0; trial < 4000 && cases.size() < 9; ++trial) {
        const float size = 0.7F + 1.5F * static_cast<float>(trial % 4);
        std::array<Vec4, 3> v;
        for (Vec4& corner : v) corner = size * Vec4(place(random), place(random), 0);
        if (cross(v[1] - v[0], v[2] - v[0])[2] < 0) std::swap(v[1], v[2]);
        const auto covers = [&](Vec4 p) {
            return cross(v[0] - p, v[1] - p)[2] > 0 && cross(v[1] - p, v[2] - p)[2] > 0 &&
                   cross(v[2] - p, v[0] - p)[2] > 0;
        };
        std::array<int, 3> kind{};
        for (int k = 0; k < 3; ++k) {
            kind[0] += length(v[k]) < 1 ? 1 : 0;
            kind[1] += length(closest_on_segment({}, v[k], v[(k + 1) % 3])) < 1 ? 1 : 0;
        }
        kind[2] = kind[1] == 0 && covers({}) ? 1 : 0;
        if (!cases.insert(kind).second) continue;
        double counted = 0;
        for (int cell = 0; cell < 160000; ++cell) {
            const Vec4 p =
                Vec4(static_cast<float>(cell % 400) + 0.5F, std::floor(static_cast<float>(cell) / 400) + 0.5F, 0) /
                    200 -
                Vec4(1, 1, 0);
            counted += length(p) < 1 && covers(p) ? 1 / 40000.0 : 0;
        }
        EXPECT_NEAR((SupportCircle{{0, 0, 1}, 0, 1}.area_in(v[0], v[1], v[2])), counted, 2e-3)
            << kind[0] << " corners, " << kind[1] << " edges";
    }
    EXPECT_EQ(cases.size(), 9U);
}

}  // namespace
}  // namespace wavetank
