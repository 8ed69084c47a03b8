#include "app/validate/materials/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

constexpr double beam_spacing = 0.01;

struct Cantilever {
    double modulus;
    double gravity;  ///< low enough that it bends little, as the theory needs
    int dimensions;
    double poisson = 0.3;
    double density = 1000;
    float length = 0.6F;
    float thickness = 0.06F;

    /// A prism cannot narrow along its length, which stiffens it.
    double bending_modulus() const { return dimensions == 2 ? modulus / (1 - poisson * poisson) : modulus; }
    double sag() const {
        return 1.5 * density * gravity * std::pow(length, 4) / (bending_modulus() * square(thickness));
    }
    double frequency() const { return 0.16154 * thickness / square(length) * std::sqrt(bending_modulus() / density); }

    World world(const CaseOptions& options, const std::string& settings) const {
        const float half = thickness / 2;
        return make_rig(
            options, beam_spacing, "density-map",
            fmt::format("dimensions = {}\ngravity = [0, {}, 0]\n{}", dimensions, -gravity, settings),
            box_text("solid", {-0.02F, -half, -half}, {length, half, half},
                     fmt::format("name = 'beam'\nyoungs_modulus = {}\npoisson_ratio = {}\ndensity = {}\ndamping = 0\n"
                                 "pins = [[-1, -1, -1, 0, 1, 1]]",
                                 modulus, poisson, density)) +
                probe_text("pose", {length / 2 + 0.01F, 0, 0}, "body = 'beam'"));
    }
};

struct BeamSwing {
    DataSeries tip;
    double sag = NAN;
    double frequency = NAN;
    double step = 0;
};

/// Let go from straight, it swings about its sag. Three extremes a, b, c of a decaying swing have the middle
/// (a c - b^2) / (a + c - 2 b).
BeamSwing swing_of(const Cantilever& beam, World world) {
    const double period = 1 / beam.frequency();
    BeamSwing swing{.tip = record(world, 1.75 * period, "tip", [&] { return -world.read_probes()[1]; })};
    swing.step = world.stats().dt;
    const auto extreme = [&](double from, double sign) {
        double most = -INFINITY;
        for (const auto& [time, depth] : swing.tip.points) {
            if (time > from * period && time < (from + 0.5) * period) most = std::max(most, sign * depth);
        }
        return sign * most;
    };
    const double a = extreme(0.25, 1);
    const double b = extreme(0.75, -1);
    const double c = extreme(1.25, 1);
    swing.sag = (a * c - b * b) / (a + c - 2 * b);
    std::vector<double> falls;
    for (std::size_t k = 1; k < swing.tip.points.size(); ++k) {
        const auto [t0, y0] = swing.tip.points[k - 1];
        const auto [t1, y1] = swing.tip.points[k];
        if (y0 < swing.sag && y1 >= swing.sag) falls.push_back(t0 + (t1 - t0) * (swing.sag - y0) / (y1 - y0));
    }
    if (falls.size() > 1) swing.frequency = 1 / (falls[1] - falls[0]);
    return swing;
}

/// The least-squares slope of a particle's move along an axis against its place along it.
double strain_along(int axis, const World& world, const std::vector<DrawParticle>& at_rest, float from, float to) {
    std::vector<Vec4> now(at_rest.size());
    for (const DrawParticle& p : world.particles()) now[p.id] = p.position();
    std::vector<DrawParticle> part = at_rest;
    std::erase_if(part, [&](const DrawParticle& p) { return p.y < from || p.y > to; });
    const double middle = mean_over(part, [&](const DrawParticle& p) { return p.position()[axis]; });
    const auto off = [&](const DrawParticle& p) { return p.position()[axis] - middle; };
    return mean_over(part, [&](const DrawParticle& p) { return off(p) * (now[p.id] - p.position())[axis]; }) /
           mean_over(part, [&](const DrawParticle& p) { return off(p) * off(p); });
}

}  // namespace

Findings beam_case(const CaseOptions& options) {
    const std::vector<Cantilever> quick{{1e6, 0.5, 2}, {1e9, standard_gravity, 2}};
    const std::vector<Cantilever> full{{1e6, 0.5, 3}, {3e7, standard_gravity, 3}, {1e9, standard_gravity, 3}};
    Findings found;
    Chart chart{
        "A clamped beam is let go", "time over the period of theory", "fall of the tip over the sag of theory", {}};
    for (const Cantilever& beam : options.quick ? quick : full) {
        const std::string name = fmt::format("{:g} MPa", beam.modulus / 1e6);
        found.trial(name, [&] {
            BeamSwing swing = swing_of(beam, beam.world(options, ""));
            const BeamSwing finer = swing_of(beam, beam.world(options, fmt::format("fixed_dt = {}", swing.step / 2)));
            found.within_share("sag (m)", swing.sag, beam.sag(), 0.1);
            found.within_share("frequency (Hz)", swing.frequency, beam.frequency(), 0.1);
            found.near("change of the sag with half the step", finer.sag / swing.sag - 1, 0, 0.02);
            found.near("change of the frequency with half the step", finer.frequency / swing.frequency - 1, 0, 0.02);
            for (Point& point : swing.tip.points) point = {point[0] * beam.frequency(), point[1] / beam.sag()};
            chart.curves.push_back({name, swing.tip.points});
        });
    }
    found.trial("a rod of ice 20 times as long as thick", [&] {
        const Material ice = material_preset("ice");
        const Cantilever rod{ice.youngs_modulus, standard_gravity, 3, ice.poisson_ratio, ice.density, 0.6F, 0.03F};
        World world = rod.world(options, "");
        world.advance_to(options.quick ? 0.02 : 0.2);
        found.between("sag over length", -world.read_probes()[1] / rod.length, rod.sag() / rod.length, 0, 1e-3);
    });
    found.charts.push_back(chart);
    return found;
}

Findings pulled_bar_case(const CaseOptions& options) {
    constexpr double modulus = 1e6;
    Findings found;
    for (const double poisson : options.quick ? std::vector{0.3} : std::vector{0.0, 0.3, 0.49}) {
        found.trial(fmt::format("ratio {}", poisson), [&] {
            World world = make_rig(options, beam_spacing, "density-map", "fixed_dt = 0.02",
                                   box_text("solid", {-0.03F, -0.3F, -0.03F}, {0.03F, 0.02F, 0.03F},
                                            fmt::format("youngs_modulus = {}\npoisson_ratio = {}\ndensity = 1000\n"
                                                        "pins = [[-1, 0, -1, 1, 1, 1]]",
                                                        modulus, poisson)));
            const std::vector<DrawParticle> at_rest = world.particles();
            world.advance_to(0.3);
            const double stretch = strain_along(1, world, at_rest, -0.2F, -0.1F);
            found.within_share("strain half way down", stretch, 1000 * standard_gravity * 0.15 / modulus, 0.05);
            found.near("Poisson's ratio", -strain_along(0, world, at_rest, -0.2F, -0.1F) / stretch, poisson, 0.03);
        });
    }
    return found;
}

}  // namespace wavetank
