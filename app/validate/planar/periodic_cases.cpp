// Two exact solutions of the Navier-Stokes equations, between periodic sides.
#include "app/validate/planar/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/world/state_commands.hpp"

namespace wavetank {
namespace {

using Flow = std::function<Vec4(Vec4 position)>;

constexpr int judged_resolution = 50;

void impose(World& world, const Flow& flow) {
    std::vector<double> ids;
    std::vector<double> velocities;
    for (const DrawParticle& particle : world.particles()) {
        const Vec4 velocity = flow(particle.position());
        ids.push_back(particle.id);
        velocities.insert(velocities.end(), {velocity.x, velocity.y, velocity.z});
    }
    world.apply(write_to_particles(world, "velocity", ids, velocities));
}

/// The RMS of the velocity's error over the RMS of the exact velocity.
double error_against(const World& world, const Flow& flow) {
    const std::vector<DrawParticle> particles = world.particles();
    const auto error = [&](const DrawParticle& p) { return length_squared(p.velocity() - flow(p.position())); };
    const auto exact = [&](const DrawParticle& p) { return length_squared(flow(p.position())); };
    return std::sqrt(mean_over(particles, error) / mean_over(particles, exact));
}

/// `error_at(across)` runs one resolution. A coarser run may be worse in proportion.
void check_convergence(Findings& found, const std::vector<int>& resolutions,
                       const std::function<double(int)>& error_at) {
    DataSeries errors;
    for (const int across : resolutions) {
        found.trial(fmt::format("{} across", across), [&] {
            const double coarseness = static_cast<double>(judged_resolution) / across;
            errors.points.push_back({coarseness, error_at(across)});
            found.at_most("RMS error of the velocity", errors.points.back()[1], 0.05 * std::max(coarseness, 1.0));
        });
    }
    found.at_least("order of the error in the spacing", order_of(errors), 0.5);
}

}  // namespace

/// Vortices in a unit square at a Reynolds number of 100, followed until they have lost over half of their speed
/// (Taylor and Green, Proc. R. Soc. A 158 (1937) 499-521):
///   u = -exp(-8 pi^2 nu t) cos(2 pi x) sin(2 pi y),  v = exp(-8 pi^2 nu t) sin(2 pi x) cos(2 pi y)
Findings taylor_green_case(const CaseOptions& options) {
    constexpr double viscosity = 0.01;
    constexpr double duration = 1;
    const auto peak = [](double time) { return std::exp(-8 * pi * pi * viscosity * time); };
    const auto vortices = [&](double time) -> Flow {
        return [speed = static_cast<float>(peak(time))](Vec4 point) {
            const Vec4 phase = 2 * pi * point;
            return speed * Vec4(-std::cos(phase.x) * std::sin(phase.y), std::sin(phase.x) * std::cos(phase.y), 0);
        };
    };
    Findings found;
    Chart chart{"The vortices decay", "time (s)", "peak speed (m/s)", {theory_curve("exact", duration, peak)}};
    check_convergence(found, options.quick ? std::vector{25, 35, 50} : std::vector{25, 50, 100}, [&](int across) {
        World world = make_rig(in_2d(options), 1.0 / across, "density-map", "gravity = [0, 0, 0]\nperiodic = [1, 1, 0]",
                               water_text({1, 1, 1}, fmt::format("viscosity = {}\nsurface_tension = 0", viscosity)));
        impose(world, vortices(0));
        chart.curves.push_back(record(world, duration, fmt::format("{} across", across),
                                      [&] { return std::sqrt(4 * world.stats().kinetic_energy / density_of_water); }));
        return error_against(world, vortices(world.clock()));
    });
    found.charts.push_back(chart);
    return found;
}

/// A force along a channel drives the liquid from rest to the parabola u = g y (H - y) / (2 nu).
Findings poiseuille_case(const CaseOptions& options) {
    constexpr float width = 0.1F;
    constexpr float viscosity = 1e-3F;
    constexpr float peak = 0.1F;
    constexpr float drive = 8 * viscosity * peak / (width * width);
    // The slowest mode is then down to a thousandth.
    constexpr double duration = 7 * width * width / (pi * pi * viscosity);
    const auto parabola = [](double y) { return drive * y * (width - y) / (2 * viscosity); };
    Findings found;
    Chart chart{"Flow between two walls", "y (m)", "speed (m/s)", {theory_curve("exact", width, parabola)}};
    check_convergence(found, options.quick ? std::vector{12, 25, 50} : std::vector{12, 25, 50, 100}, [&](int across) {
        const float spacing = width / static_cast<float>(across);
        const Vec4 channel(12 * spacing, width, width);
        World world = make_rig(
            in_2d(options), spacing, methods_for(options, {"density-map"}).front(),
            fmt::format("gravity = [{}, 0, 0]\nperiodic = [{}, 0, 0]", drive, channel.x),
            tank_text(channel) + water_text(channel, fmt::format("viscosity = {}\nsurface_tension = 0", viscosity)));
        world.advance_to(duration);
        DataSeries& profile =
            chart.curves.emplace_back(DataSeries{.name = fmt::format("{} across", across), .drawn = Drawn::dots});
        for (const DrawParticle& dot : particles_where(world, [&](const DrawParticle& p) { return p.x < spacing; }))
            profile.points.push_back({dot.y, dot.velocity().x});
        return error_against(world, [&](Vec4 point) { return Vec4(static_cast<float>(parabola(point.y)), 0, 0); });
    });
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
