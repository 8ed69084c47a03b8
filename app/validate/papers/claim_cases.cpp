// The headline claims, each run with the paper's scheme against the baseline that the paper names.
#include "app/validate/cut_plane.hpp"
#include "app/validate/papers/cases.hpp"
#include "app/validate/papers/paper_rig.hpp"
#include "sim/boundary/triangles/unclustered_kernels.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

struct Glide {
    double scatter = 0;  ///< RMS drift along the slope, in spacings
    double hopping = 0;  ///< RMS speed across it
};

/// Koschier's fig. 6: particles that are too far apart to feel each other, with gravity tilted by 15 degrees.
Glide glide_down(const CaseOptions& options, const std::string& walls) {
    constexpr double spacing = 0.05;
    constexpr int count = 25;
    std::string points;
    for (int k = 0; k < count; ++k)
        points += fmt::format("[{}, 0.04, {}],", 0.3 + 0.13 * (k % 5), 0.4 + 0.13 * std::floor(k / 5.0));
    World world = paper_rig(options, "koschier", spacing, "gravity = [2.539, -9.476, 0]\n" + walls,
                            tank_text({3, 0.5F, 1.3F}) + fmt::format("[[fluid]]\npoints = [{}]\n", points));
    std::vector<float> tracks(count);
    for (const DrawParticle& p : world.particles()) tracks[p.id] = p.z;
    world.advance_to(0.5);
    const DataSeries hopping = record(
        world, 1, "", [&] { return mean_over(world.particles(), [](const DrawParticle& p) { return square(p.vy); }); });
    const double drift =
        mean_over(world.particles(), [&](const DrawParticle& p) { return square(p.z - tracks[p.id]); });
    return {std::sqrt(drift) / spacing, std::sqrt(mean_of(hopping))};
}

/// Of one particle in one step, in a dam break against a rabbit, as in Koschier's fig. 9.
double microseconds_at_obstacle(const CaseOptions& options, const std::string& walls) {
    World world = paper_rig(options, "koschier", 0.02, walls,
                            tank_text({1, 0.7F, 0.4F}) + water_text({0.4F, 0.4F, 0.4F}) +
                                "[[body]]\nshape = 'rabbit'\nfit = 0.25\nposition = [0.65, 0.125, 0.2]\n");
    // The median leaves out the steps that other work held up.
    std::vector<double> times;
    run_until(world, 0.7, [&] { times.push_back(1000 * world.stats().step_ms / world.particle_count()); });
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Chang's fig. 9: the particles of a settled pool's lowest layer, over those of a lattice's.
double crowding_on_floor(Findings& found, const CaseOptions& options, const std::string& walls, double standoff) {
    constexpr double spacing = 0.02;
    const int dimensions = options.quick ? 2 : 3;
    World world = paper_rig(options, "chang", spacing, fmt::format("dimensions = {}\n{}", dimensions, walls),
                            tank_text({0.6F, 0.6F, 0.3F}) + water_text({0.3F, 0.44F, 0.3F}));
    world.advance_to(2.5);
    add_picture(found, world);
    // The side walls' own layers are left out.
    const double lowest = count_where(world, [&](const DrawParticle& p) {
        return p.y < (standoff + 0.5) * spacing && std::abs(p.x - 0.3F) < 0.24F && std::abs(p.z - 0.15F) < 0.09F;
    });
    return lowest / (24 * (dimensions == 3 ? 9 : 1));
}

/// Chang's figs. 4 and 5: the wall's density a spacing above a floor, along a line that crosses its seams.
DataSeries density_across_seams(int cuts, TriangleRule rule) {
    const std::vector<WallTriangle> triangles = cut_plane(cuts);
    Mesh mesh;
    for (const WallTriangle& t : triangles) {
        const auto first = static_cast<Index>(mesh.vertices.size());
        mesh.vertices.insert(mesh.vertices.end(), {t.a, t.b, t.c});
        mesh.triangles.push_back({first, first + 1, first + 2});
    }
    const Shape floor = shape_from_mesh(std::move(mesh), 0.1);
    const BodyWall wall{.surface = host_view(floor)};
    const UnclusteredField unclustered{{&wall, 1}, SmoothingKernel::of(1, 3), 1, SmoothingKernel::support};
    DataSeries curve{fmt::format("eq. {}, {} triangles", rule == TriangleRule::paper ? 12 : 9, triangles.size()), {}};
    for (int k = -60; k <= 60; ++k) {
        const Vec4 point(0.05F * static_cast<float>(k), 1, 0.3F);
        curve.points.push_back({point.x, rule == TriangleRule::paper
                                             ? field_of_triangles(triangles, point, SmoothingKernel::support, true).w
                                             : unclustered(0, point, {}).density});
    }
    return curve;
}

/// Shao's fig. 14: a 2D dam meets a wall of one layer of samples at about 3.5 m/s. Returns the share that leaks.
double percent_through_wall(const CaseOptions& options, const std::string& walls, double dt) {
    World world = paper_rig(options, "shao", 0.02, fmt::format("dimensions = 2\nfixed_dt = {}\n{}", dt, walls),
                            tank_text({0.8F, 1, 0.2F}) + water_text({0.3F, 0.32F, 0.2F}));
    world.advance_to(0.8);
    return 100.0 * world.stats().leaked_particles / world.stats().fluid_particles;
}

/// Shao's fig. 13: a stream at 4 m/s on a cloth.
Index particles_through_cloth(const CaseOptions& options, bool corrected, double dt) {
    World world = paper_rig(options, "shao", 0.02, fmt::format("fixed_dt = {}\nsolid_correction = {}", dt, corrected),
                            "[[cloth]]\nwidth = 0.32\nlength = 0.32\npinned = 'edges'\n"
                            "[[emitter]]\nposition = [0, 0.1, 0]\nradius = 0.03\nspeed = 4\n"
                            "[[drain]]\nsize = [0.5, 0.9, 0.5]\nposition = [0, -0.15, 0]\noutside = true\n");
    world.advance_to(0.3);
    return world.stats().leaked_particles;
}

/// Band's pillar, with the water's lattice in line with the walls' samples.
World bands_pillar(const CaseOptions& options, const std::string& settings, double dt) {
    const float height = options.quick ? 0.4F : 0.6F;
    return paper_rig(
        options, "band", 0.01,
        fmt::format("dimensions = {}\nfixed_dt = {}\nmax_iterations = 1000\n{}", options.quick ? 2 : 3, dt, settings),
        tank_text({0.1F, 1.5F * height, 0.1F}) +
            box_text("fluid", splat(0.005F), {0.095F, height + 0.005F, 0.095F}, "surface_tension = 0"));
}

struct Standing {
    double iterations = 0;
    DataSeries pressure;
    double speed = 0;
};

Standing let_pillar_stand(const CaseOptions& options, const std::string& name, const std::string& settings) {
    World world = bands_pillar(options, settings, 5e-4);
    world.advance_to(0.15);
    Standing standing{0, {name, {}}};
    run_until(world, 0.3, [&] {
        standing.pressure.points.push_back(
            {world.clock(), mean_over(world.particles(), [](const DrawParticle& p) { return p.pressure; })});
        standing.iterations += world.stats().iterations;
        standing.speed += rms_speed(world);
    });
    const auto steps = static_cast<double>(standing.pressure.points.size());
    standing.iterations /= steps;
    standing.speed /= steps;
    return standing;
}

double longest_pillar_step(const CaseOptions& options, const std::string& settings) {
    return largest_step(1e-3, [&](double dt) {
        World world = bands_pillar(options, settings, dt);
        const auto is_calm = [&] { return world.stats().leaked_particles == 0 && world.stats().max_speed < 1; };
        while (world.steps() < 80 && is_calm()) world.step();
        return is_calm();
    });
}

}  // namespace

Findings koschier_claims_case(const CaseOptions& options) {
    Findings found;
    const Glide map = glide_down(options, "");
    found.at_most("density map: drift along the slope (spacings)", map.scatter, 0.01);
    found.at_most("density map: RMS speed across the slope (m/s)", map.hopping, 0.005);
    // The paper's three samplings are 0.5, 0.25 and 0.125 spacings apart.
    for (const double density : options.quick ? std::vector{0.9} : std::vector{0.9, 1.8, 3.6}) {
        const Glide samples = glide_down(options, fmt::format("boundary = 'mirrored'\nsample_density = {}", density));
        const std::string name = fmt::format("samples {:.3g} spacings apart: ", 0.45 / density);
        found.at_least(name + "drift along the slope (spacings)", samples.scatter, 0.02);
        found.beside(name + "RMS speed across the slope (m/s)", samples.hopping);
    }
    if (options.quick) return found;
    const double with_map = microseconds_at_obstacle(options, "");
    found.beside("density map: time per particle and step (microseconds)", with_map);
    for (const double density : {1.0, 2.0}) {
        const double with_samples =
            microseconds_at_obstacle(options, fmt::format("boundary = 'mirrored'\nsample_density = {}", density));
        found.beside(fmt::format("samples {:.3g} spacings apart: time over the map's", 0.45 / density),
                     with_samples / with_map, 1.5);
    }
    found.remarks.emplace_back("These are wall times: the machine must be otherwise idle.");
    return found;
}

Findings chang_claims_case(const CaseOptions& options) {
    Findings found;
    const double pushed_out = crowding_on_floor(found, options, "boundary = 'distance'", 0.5);
    const double integrated = crowding_on_floor(found, options, "", 0.85);
    found.at_least("push-out: particles in the lowest layer, over a lattice's", pushed_out, 1.15);
    found.near("triangles: particles in the lowest layer, over a lattice's", integrated, 1, 0.15);

    Chart chart{"The wall's density across a floor's seams", "x (spacings)", "over the rest density", {}};
    for (const TriangleRule rule : {TriangleRule::paper, TriangleRule::unclustered}) {
        double least = INFINITY, most = 0;
        for (const int cuts : {1, 4, 32}) {
            for (const Point& point : chart.curves.emplace_back(density_across_seams(cuts, rule)).points) {
                least = std::min(least, point[1]);
                most = std::max(most, point[1]);
            }
        }
        const double spread = 100 * (most / least - 1);
        if (rule == TriangleRule::paper) found.at_most("eq. 12: spread over places and meshes (%)", spread, 0.5);
        if (rule != TriangleRule::paper) found.at_least("eq. 9: spread over places and meshes (%)", spread, 10);
    }
    found.charts.push_back(chart);
    return found;
}

Findings shao_claims_case(const CaseOptions& options) {
    Findings found;
    const auto tight_step = [&](const char* name, const std::string& walls, double published) {
        const double dt =
            largest_step(1e-3, [&](double step) { return percent_through_wall(options, walls, step) == 0; });
        found.beside(fmt::format("{}: largest tight step (ms)", name), 1000 * dt, published);
        return dt;
    };
    const std::string akinci = "boundary = 'mirrored'";
    const double corrected = tight_step("corrected", "", 30);
    const double sparse = tight_step("Akinci's samples", akinci, NAN);
    tight_step("Akinci's samples, twice as close", akinci + "\nsample_density = 2", 2);
    tight_step("direct forcing", "boundary = 'direct-forcing'", 1);
    tight_step("penalty forces", "boundary = 'penalty'", NAN);
    found.between("largest tight step, corrected over Akinci's", corrected / sparse, 15, 1.2, INFINITY);
    found.at_least("Akinci's samples at the corrected wall's step: leaked (%)",
                   percent_through_wall(options, akinci, corrected), 0.2);
    for (const double milliseconds : {1.0, 2.0, 4.0}) {
        const Index without = particles_through_cloth(options, false, milliseconds / 1000);
        const Index with = particles_through_cloth(options, true, milliseconds / 1000);
        const std::string name = fmt::format("cloth, steps of {} ms: penetrations ", milliseconds);
        found.beside(name + "without the correction", without);
        found.between(name + "with it", with, 0, 0, 0.5 * without);
        if (options.quick) break;
    }
    found.remarks.emplace_back("The steps tried start at 1 ms; 0 means that even that one leaks.");
    return found;
}

Findings band_claims_case(const CaseOptions& options) {
    Findings found;
    Chart chart{"The pillar's mean pressure", "time (s)", "pressure (Pa)", {}};
    const auto stand = [&](const std::string& walls, double warm_start, double published) {
        const std::string name = fmt::format("{}, warm start {}", walls, warm_start);
        Standing standing =
            let_pillar_stand(options, name, fmt::format("boundary = '{}'\nwarm_start = {}", walls, warm_start));
        found.beside(name + ": iterations", standing.iterations, published);
        found.beside(name + ": oscillation of the mean pressure", deviation_of(standing.pressure));
        found.beside(name + ": RMS speed (m/s)", standing.speed);
        chart.curves.push_back(standing.pressure);
        return standing;
    };
    const Standing theirs = stand("pressure", 1, 10.4);
    const Standing baseline = stand("mirrored", 0.5, 36.6);
    const Standing theirs_cooler = stand("pressure", 0.5, NAN);
    const Standing baseline_warmer = stand("mirrored", 1, NAN);
    found.between("iterations, mirrored over pressure", baseline.iterations / theirs.iterations, 36.6 / 10.4, 1,
                  INFINITY);
    const auto calmer = [&](const char* name, const Standing& mirrored, const Standing& pressure) {
        found.at_least(fmt::format("oscillation, mirrored over pressure, {}", name),
                       deviation_of(mirrored.pressure) / deviation_of(pressure.pressure), 1);
    };
    calmer("with the paper's warm starts", baseline, theirs);
    calmer("both with 0.5", baseline, theirs_cooler);
    calmer("both with 1", baseline_warmer, theirs);
    found.remarks.emplace_back(
        "A warm start of 1 saves the iterations, and makes the pressure swing: it keeps all of the last step's "
        "overshoot.");
    found.charts.push_back(chart);
    const double with_pressure = longest_pillar_step(options, "");
    const double mirrored = longest_pillar_step(options, "boundary = 'mirrored'\nwarm_start = 0.5");
    found.beside("pressure: largest stable step (ms)", 1000 * with_pressure);
    found.beside("mirrored: largest stable step (ms)", 1000 * mirrored);
    if (mirrored == 0) found.remarks.emplace_back("Mirroring was unstable even at the shortest step that was tried.");
    found.between("largest stable step, pressure over mirrored", with_pressure / mirrored, 3.5, 1, INFINITY);
    return found;
}

}  // namespace wavetank
