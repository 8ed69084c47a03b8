// The claims of Koschier and Bender 2017.
#include <algorithm>

#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/boundary/maps/map_builder.hpp"
#include "sim/compute/random.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {
namespace {

/// In spacings.
constexpr float mapped_radius = 5;

/// Eq. 6 at a distance from the sphere's centre, by quadrature over the shells around the point.
double density_near_sphere(double from_centre) {
    constexpr int steps = 100;
    double sum = 0;
    for (int shell = 0; shell < steps; ++shell) {
        const double r = SmoothingKernel::support * (shell + 0.5) / steps;
        for (int ring = 0; ring < steps; ++ring) {
            const double cosine = (2 * ring + 1.0) / steps - 1;
            const double distance =
                std::sqrt(from_centre * from_centre + r * r + 2 * from_centre * r * cosine) - mapped_radius;
            sum += r * r * Spline{}(static_cast<float>(r)) * MapRecipe().weight(static_cast<float>(distance));
        }
    }
    return sum * 4 * pi * SmoothingKernel::support / (steps * steps);
}

/// Over the band in which fluid can feel the sphere.
double mean_map_error(MapCells cells, float cell_size) {
    ShapeDef sphere;
    sphere.kind = ShapeKind::sphere;
    sphere.radius = mapped_radius;
    Progress progress;
    const Map map =
        build_map(*build_shape(sphere, 1, ""), {MapQuantity::density, cells, false, 1, cell_size}, progress);
    constexpr std::uint32_t shells = 70;
    constexpr std::uint32_t directions = 100;
    double sum = 0;
    for (std::uint32_t shell = 0; shell < shells; ++shell) {
        const float from_centre = mapped_radius + 3.5F * (static_cast<float>(shell) + 0.5F) / shells;
        const double exact = density_near_sphere(from_centre);
        for (std::uint32_t k = 0; k < directions; ++k) {
            const Vec4 direction(random_unit(shell, k, 0), random_unit(shell, k, 1), random_unit(shell, k, 2));
            sum += std::abs(map.view().at(from_centre * normalized(direction - splat(0.5F))).value - exact);
        }
    }
    return sum / (shells * directions);
}

struct Slide {
    double acceleration = 0;
    double bouncing = 0;  ///< RMS speed across the slope
    double scatter = 0;   ///< RMS departure from the grid's own motion, in spacings
    DataSeries grid;      ///< each particle's departure
};

/// Gravity is tilted by 15 degrees, and the particles are too far apart to feel each other.
Slide slide_grid(const CaseOptions& options, const std::string& method, const std::string& placement) {
    constexpr double spacing = 0.05;
    std::string points;
    for (int k = 0; k < 49; ++k)
        points += fmt::format("[{}, 0.05, {}],", 0.2 + 0.11 * (k % 7), 0.3 + 0.11 * std::floor(k / 7.0));
    World world =
        make_rig(options, spacing, method, fmt::format("gravity = [2.539, -9.476, 0]\nplacement = '{}'", placement),
                 tank_text({3, 0.4F, 1.3F}) + fmt::format("[[fluid]]\npoints = [{}]\n", points));
    std::vector<Vec4> starts(49);
    for (const DrawParticle& p : world.particles()) starts[p.id] = p.position();
    world.advance_to(0.4);
    Slide slide;
    const double first_speed = mean_over(world.particles(), [](const DrawParticle& p) { return p.vx; });
    constexpr int looks = 60;
    for (int k = 1; k <= looks; ++k) {
        world.advance_to(0.4 + 0.01 * k);
        slide.bouncing += mean_over(world.particles(), [](const DrawParticle& p) { return p.vy * p.vy; }) / looks;
    }
    const std::vector<DrawParticle> particles = world.particles();
    const auto moved =
        static_cast<float>(mean_over(particles, [&](const DrawParticle& p) { return p.x - starts[p.id][0]; }));
    slide.grid = {.name = method + ", " + placement, .drawn = Drawn::dots};
    for (const DrawParticle& p : particles) {
        const Vec4 departure = (p.position() - starts[p.id] - Vec4(moved, 0, 0)) * Vec4(1, 0, 1) / spacing;
        slide.grid.points.push_back({departure[0], departure[2]});
        slide.scatter += length_squared(departure) / static_cast<double>(particles.size());
    }
    slide.scatter = std::sqrt(slide.scatter);
    slide.bouncing = std::sqrt(slide.bouncing);
    slide.acceleration = (mean_over(particles, [](const DrawParticle& p) { return p.vx; }) - first_speed) / 0.6;
    return slide;
}

}  // namespace

/// Figure 12, which is of a circle. In three dimensions a cubic cell has seven nodes of its own, and a linear one has
/// one.
Findings map_error_case(const CaseOptions& /*options*/) {
    const double cubic = mean_map_error(MapCells::cubic, 1);
    const double linear = mean_map_error(MapCells::trilinear, 1 / std::cbrt(7.0F));
    Findings found;
    found.between("cubic cells: mean error of the density", cubic, 3.04e-3, -INFINITY, 3.04e-3);
    found.between("linear cells: mean error of the density", linear, 1.06e-2, -INFINITY, 1.06e-2);
    found.between("linear over cubic, with as many nodes", linear / cubic, 1.06e-2 / 3.04e-3, 1, INFINITY);

    // A polynomial of degree n leaves an error of order n + 1.
    Chart chart{"The error of a map", "log2 of the cell's size in spacings", "log2 of the mean error", {}};
    for (const auto& [name, cells, order] :
         {std::tuple("cubic cells", MapCells::cubic, 4.0), {"linear cells", MapCells::trilinear, 2.0}}) {
        DataSeries& errors = chart.curves.emplace_back(DataSeries{name, {}});
        for (const float size : {2.0F, 1.4F, 1.0F})
            errors.points.push_back({std::log2(size), std::log2(mean_map_error(cells, size))});
        found.between(fmt::format("{}: order of the error", name), slope_of(errors), order, 0.75 * order, INFINITY);
    }
    found.charts.push_back(chart);
    return found;
}

/// Figures 5 and 6.
Findings sliding_case(const CaseOptions& options) {
    Findings found;
    Chart chart{"Where each particle of the grid ends, against their mean",
                "down the slope (spacings)",
                "along it (spacings)",
                {}};
    for (const std::string placement : {"published", "calibrated"}) {
        for (const std::string& method :
             methods_for(options, {"density-map", "mirrored", "consistent"}, {"density-map", "mirrored"})) {
            const Slide slide = slide_grid(options, method, placement);
            const std::string name = fmt::format("{}, {}: ", method, placement);
            found.near(name + "acceleration (m/s^2)", slide.acceleration, 2.539, 0.05);
            found.at_most(name + "scatter of the grid (spacings)", slide.scatter, 0.1);
            found.at_most(name + "RMS speed across the slope (m/s)", slide.bouncing, 0.005);
            chart.curves.push_back(slide.grid);
        }
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
