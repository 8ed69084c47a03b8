// Gravity waves, against linear theory.
#include "app/validate/rig.hpp"
#include "app/validate/water/cases.hpp"

namespace wavetank {
namespace {

constexpr float wave_depth = 0.4F;
constexpr float wave_tank_length = 1;
constexpr double wavenumber = pi / wave_tank_length;

double wave_period() {
    return 2 * pi / std::sqrt(standard_gravity * wavenumber * std::tanh(wavenumber * wave_depth));
}

/// The a of the surface D - a cos(k x). Over level water the mode's potential cos(k x) cosh(k y) sums to nothing, so
/// its sum over all particles is that over the surface's rise and fall, to which no other mode adds.
double first_mode_amplitude(const World& world) {
    const double potential = mean_over(world.particles(), [](const DrawParticle& p) {
        return std::cos(wavenumber * p.x) * std::cosh(wavenumber * p.y);
    });
    return -2 * wave_depth * potential / std::cosh(wavenumber * wave_depth);
}

struct Oscillation {
    double period = NAN;
    double loss = NAN;  ///< the share of the height that one period takes
};

/// From each swing between a crest and a trough, so that a shifted zero does no harm.
Oscillation oscillation_of(const DataSeries& curve) {
    DataSeries mirrored = curve;
    for (Point& point : mirrored.points) point[1] = -point[1];
    std::vector<Point> turns = crests(curve, 0);
    for (const Point& trough : crests(mirrored, 0)) turns.push_back(trough);
    std::sort(turns.begin(), turns.end());
    DataSeries times;
    DataSeries log_heights;
    for (std::size_t k = 1; k < turns.size(); ++k) {
        const double periods = static_cast<double>(k) / 2;
        times.points.push_back({periods, (turns[k - 1][0] + turns[k][0]) / 2});
        log_heights.points.push_back({periods, std::log(turns[k - 1][1] + turns[k][1])});
    }
    return {slope_of(times), 1 - std::exp(slope_of(log_heights))};
}

/// `amplitude` is a share of the depth, and so is the curve.
DataSeries run_wave(const CaseOptions& options, const std::string& method, int layers, double amplitude) {
    const float spacing = wave_depth / static_cast<float>(layers);
    // Gravity is tilted for half a period, in which the first mode swings to twice its share of the tilted level.
    const double tilt = amplitude * wave_depth * pi * pi / (8 * wave_tank_length);
    World world = make_rig(options, spacing, method, fmt::format("gravity = [{}, -9.81, 0]", tilt * standard_gravity),
                           tank_text({wave_tank_length, 1.5F * wave_depth, 6 * spacing}) +
                               water_text({wave_tank_length, wave_depth, 6 * spacing}));
    world.advance_to(wave_period() / 2);
    world.apply(SetParameter{"simulation.gravity", Vec4(0, -9.81F, 0)});
    return record(world, (options.quick ? 2.95 : 4.95) * wave_period(), fmt::format("{}, {} D", method, amplitude),
                  [&] { return first_mode_amplitude(world) / wave_depth; });
}

}  // namespace

/// Between slippery walls, viscosity takes less than a ten-thousandth of the height in a period.
Findings standing_wave_case(const CaseOptions& options) {
    constexpr int resolved = 20;
    // A wave must not grow either; this much is the scatter of the measurement.
    constexpr double least_loss = -0.01;
    Findings found;
    Chart chart{"The first sloshing mode", "time (s)", "amplitude / D", {}};
    chart.curves.push_back(theory_curve("linear theory", (options.quick ? 2.95 : 4.95) * wave_period(), [](double t) {
        const double phase = 2 * pi * t / wave_period();
        return phase < pi ? 0.05 * (1 - std::cos(phase)) : -0.1 * std::cos(phase);
    }));
    for (const std::string& method : methods_for(options)) {
        const bool is_smooth = method.ends_with("map") || method == "semi-analytical";
        for (const double amplitude : {0.1, 0.05}) {
            found.trial(fmt::format("{}, amplitude {} D", method, amplitude), [&] {
                const DataSeries curve = run_wave(options, method, resolved, amplitude);
                const Oscillation wave = oscillation_of(curve);
                found.within_share("period (s)", wave.period, wave_period(), 0.015);
                found.between("height lost per period", wave.loss, 0, least_loss, is_smooth ? 0.03 : 0.06);
                if (amplitude == 0.1) chart.curves.push_back(curve);
            });
        }
    }
    found.charts.push_back(chart);
    if (options.quick || !options.only.empty()) return found;

    // The kernel is cut off in a layer at the surface that is a few spacings thick, so the errors are of first order.
    DataSeries losses;
    for (const int layers : {10, 14, 20, 28}) {
        found.trial(fmt::format("density-map, {} deep", layers), [&] {
            const Oscillation wave = oscillation_of(run_wave(options, "density-map", layers, 0.1));
            const double coarseness = static_cast<double>(resolved) / layers;
            found.within_share("period (s)", wave.period, wave_period(), 0.015 * coarseness);
            found.between("height lost per period", wave.loss, 0, least_loss, 0.03 * coarseness);
            losses.points.push_back({coarseness, wave.loss});
        });
    }
    found.between("order of the loss in the spacing", order_of(losses), 1, 0.5, INFINITY);
    return found;
}

/// A ball of radius a that floats half under water obeys (1 + A) z'' + B w z' + (3 g / 2 a) z = 0. The added mass A and
/// the damping B by the waves that it sends out are those of potential flow at its own frequency, w^2 a / g = 1.06
/// (Hulme, J. Fluid Mech. 121 (1982) 443-463).
Findings heave_case(const CaseOptions& options) {
    constexpr double added_mass = 0.42;
    constexpr double wave_damping = 0.235;
    constexpr float radius = 0.08F;
    // The walls are a wavelength away, so that little comes back within the one and a half periods that are measured.
    constexpr float width = 12 * radius;
    constexpr float depth = 3 * radius;
    constexpr float lift = 0.4F * radius;
    constexpr double release = 0.2;
    const double frequency = std::sqrt(1.5 * standard_gravity / (radius * (1 + added_mass)));
    const double period = 2 * pi / frequency;
    const double decay = frequency * wave_damping / (2 * (1 + added_mass));

    Findings found;
    Chart chart{"A floating ball, let go too high", "time (s)", "height over its place of rest (m)", {}};
    chart.curves.push_back(theory_curve("potential flow", 1.8 * period, [&](double t) {
        return lift * std::exp(-decay * t) * (std::cos(frequency * t) + decay / frequency * std::sin(frequency * t));
    }));
    for (const std::string& method : methods_for(options, {"consistent", "density-map", "semi-analytical"})) {
        found.trial(method, [&] {
            World world = make_rig(options, radius / (options.quick ? 4 : 6), method, "",
                                   tank_text({width, 2 * depth, width}) + water_text({width, depth, width}) +
                                       ball_text(radius, {width / 2, depth + lift, width / 2}, "density = 500"));
            world.advance_to(release);
            world.apply(SetParameter{"body.ball.motion", std::string("dynamic")});
            const double start = world.clock();
            DataSeries height = record(world, start + 1.8 * period, method,
                                       [&] { return body_named(world, "ball").state.centre[1] - depth; });
            for (Point& point : height.points) point[0] -= start;
            const auto turn = [&](double periods, double sign) {
                const DataSeries part = part_of(height, (periods - 0.3) * period, (periods + 0.3) * period);
                return *std::max_element(part.points.begin(), part.points.end(),
                                         [&](const Point& a, const Point& b) { return sign * a[1] < sign * b[1]; });
            };
            const Point first_trough = turn(0.5, -1);
            const Point crest = turn(1, 1);
            const Point second_trough = turn(1.5, -1);
            found.within_share("period (s)", second_trough[0] - first_trough[0], period, 0.1);
            found.within_share("second fall over the first", (crest[1] - second_trough[1]) / (lift - first_trough[1]),
                               std::exp(-decay * period), 0.2);
            chart.curves.push_back(height);
        });
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
