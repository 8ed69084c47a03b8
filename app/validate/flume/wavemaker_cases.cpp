// Waves in a 2D flume, against what was asked for and against wave theory.
#include <complex>

#include "app/validate/flume/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

constexpr float flume_depth = 0.25F;
constexpr float paddle_x = 0.1F;
/// A wave 1.3 m long in that depth has this period, by omega^2 = g k tanh(k h).
constexpr double asked_length = 1.3;
constexpr double asked_wavenumber = 2 * pi / asked_length;

double asked_period() {
    return 2 * pi / std::sqrt(standard_gravity * asked_wavenumber * std::tanh(asked_wavenumber * flume_depth));
}

struct Flume {
    int layers;
    float length;
    std::string wave;            ///< lines of [[wavemaker]]
    float absorbing_length;      ///< 0 leaves the far wall bare
    std::vector<double> gauges;  ///< how far each is from the paddle

    World build(const CaseOptions& options, const std::string& method) const {
        const float spacing = flume_depth / static_cast<float>(layers);
        const Vec4 size(spacing * std::round(length / spacing), 2 * flume_depth, 0.1F);
        std::string items = tank_text(size) + water_text({size.x, flume_depth, size.z}) +
                            fmt::format("[[wavemaker]]\nposition = [{}, 0, 0]\n{}\n", paddle_x, wave);
        if (absorbing_length > 0) {
            items += fmt::format("[[absorber]]\nposition = {}\nsize = {}\n",
                                 vector_text(0.5F * size + Vec4(0.5F * (size.x - absorbing_length), 0, 0)),
                                 vector_text({absorbing_length, size.y, size.z}));
        }
        for (const double gauge : gauges) items += probe_text("height", {paddle_x + static_cast<float>(gauge), 0, 0});
        return make_rig(options, spacing, method, "dimensions = 2", items);
    }
};

/// Each gauge's rise above its first reading, at even times.
std::vector<DataSeries> record_gauges(World& world, double from, double to, double interval) {
    const std::vector<double> still = world.read_probes();
    std::vector<DataSeries> curves(still.size());
    for (int sample = 0; sample < std::lround((to - from) / interval); ++sample) {
        world.advance_to(from + sample * interval);
        const std::vector<double> levels = world.read_probes();
        for (std::size_t k = 0; k < levels.size(); ++k)
            curves[k].points.push_back({world.clock(), levels[k] - still[k]});
    }
    return curves;
}

double mean_wave_height(const DataSeries& curve, int periods) {
    double sum = 0;
    for (int k = 0; k < periods; ++k) {
        const double from = curve.points.front()[0] + k * asked_period();
        const DataSeries wave = part_of(curve, from, from + asked_period());
        sum += highest_of(wave) - lowest_of(wave);
    }
    return sum / periods;
}

/// The gauges stand evenly over one wavelength, so that the waves that run each way are orthogonal:
///   a_+- = |sum eta(x, t) exp(i (omega t -+ k x))|
double reflected_share(std::span<const DataSeries> curves, std::span<const double> places) {
    std::complex<double> onwards, back;
    for (std::size_t k = 0; k < curves.size(); ++k) {
        for (const auto& [time, rise] : curves[k].points) {
            onwards += rise * std::polar(1.0, 2 * pi * time / asked_period() - asked_wavenumber * places[k]);
            back += rise * std::polar(1.0, 2 * pi * time / asked_period() + asked_wavenumber * places[k]);
        }
    }
    return std::abs(back) / std::abs(onwards);
}

}  // namespace

Findings wavemaker_case(const CaseOptions& options) {
    constexpr double height = 0.05;
    constexpr int measured_periods = 3;
    constexpr int row_gauges = 8;
    const int furthest = options.quick ? 1 : 3;
    Flume flume{.layers = options.quick ? 10 : 25,
                .length = paddle_x + static_cast<float>((furthest + 1.6) * asked_length),
                .wave = fmt::format("height = {}\nperiod = {}", height, asked_period()),
                .absorbing_length = asked_length,
                .gauges = {asked_length, furthest * asked_length}};
    for (int k = 0; k < row_gauges; ++k)
        flume.gauges.push_back((furthest - 0.4 + double(k) / row_gauges) * asked_length);
    // The waves' energy travels at 0.72 of their speed. It must get to the far wall and back to the row, after the
    // ramp.
    const double settled = (2 + (furthest + 3.6) / 0.72) * asked_period();

    Findings found;
    Chart chart{"The surface, one and three wavelengths from the paddle", "time (s)", "rise (m)", {}};
    for (const std::string& method : methods_for(options, {"density-map"})) {
        found.trial(method, [&] {
            World world = flume.build(options, method);
            std::vector<DataSeries> curves =
                record_gauges(world, settled, settled + measured_periods * asked_period(), asked_period() / 32);
            const double allowed = options.quick ? 0.2 : 0.1;
            found.within_share("height at one wavelength (m)", mean_wave_height(curves[0], measured_periods), height,
                               allowed);
            if (furthest > 1) {
                found.within_share("height at three wavelengths (m)", mean_wave_height(curves[1], measured_periods),
                                   height, allowed);
            }
            found.at_most("share that the absorber reflects",
                          reflected_share(std::span(curves).subspan(2), std::span(flume.gauges).subspan(2)), 0.1);
            curves[0].name = method + ", one";
            curves[1].name = method + ", three";
            chart.curves.insert(chart.curves.end(), curves.begin(), curves.begin() + (furthest > 1 ? 2 : 1));
        });
    }
    // The same measure must see a wall's echo. A coarse flume serves for that.
    found.trial("no absorber", [&] {
        Flume bare{10, paddle_x + static_cast<float>(1.75 * asked_length), flume.wave, 0, {}};
        for (int k = 0; k < row_gauges; ++k) bare.gauges.push_back((0.6 + double(k) / row_gauges) * asked_length);
        World world = bare.build(options, "density-map");
        const auto curves = record_gauges(world, 5 * asked_period(), 6 * asked_period(), asked_period() / 32);
        found.at_least("share that the wall reflects", reflected_share(curves, bare.gauges), 0.5);
    });
    found.charts.push_back(chart);
    return found;
}

Findings solitary_wave_case(const CaseOptions& options) {
    constexpr double height = 0.3 * flume_depth;
    const double speed = std::sqrt(standard_gravity * (flume_depth + height));
    const Flume flume{.layers = options.quick ? 12 : 25,
                      .length = 4.5F,
                      .wave = fmt::format("kind = 'solitary'\nheight = {}", height),
                      .absorbing_length = 0,
                      .gauges = {1, 3}};
    Findings found;
    Chart chart{"The surface, 1 m and 3 m from the paddle", "time (s)", "rise (m)", {}};
    for (const std::string& method : methods_for(options, {"density-map"})) {
        found.trial(method, [&] {
            World world = flume.build(options, method);
            std::vector<DataSeries> curves = record_gauges(world, 0, 3.4, 0.005);
            const auto crest = [&](std::size_t gauge) {
                const std::vector<Point> all = crests(curves[gauge], height / 2);
                return all.empty() ? Point{NAN, NAN} : all.front();
            };
            found.within_share("speed (m/s)", (flume.gauges[1] - flume.gauges[0]) / (crest(1)[0] - crest(0)[0]), speed,
                               0.03);
            found.within_share("height at 3 m (m)", crest(1)[1], height, options.quick ? 0.2 : 0.1);
            curves[0].name = method + ", 1 m";
            curves[1].name = method + ", 3 m";
            chart.curves.insert(chart.curves.end(), curves.begin(), curves.end());
        });
    }
    found.charts.push_back(chart);
    return found;
}

/// A record of some tens of waves gives the significant height to about a tenth, however true the sea is.
Findings random_sea_case(const CaseOptions& options) {
    constexpr double height = 0.06;
    const Flume flume{.layers = options.quick ? 8 : 12,
                      .length = 3,
                      .wave = fmt::format("kind = 'jonswap'\nheight = {}\nperiod = 1.1", height),
                      .absorbing_length = 1.9F,
                      .gauges = {0.7}};
    Findings found;
    for (const std::string& method : methods_for(options, {"density-map"})) {
        found.trial(method, [&] {
            World world = flume.build(options, method);
            DataSeries curve = record_gauges(world, 3, options.quick ? 33 : 63, 0.04).front();
            curve.name = method;
            const double mean = mean_of(curve);
            double variance = 0;
            for (const Point& point : curve.points) variance += std::pow(point[1] - mean, 2) / std::ssize(curve.points);
            found.within_share("significant height (m)", 4 * std::sqrt(variance), height, 0.2);
            found.charts.push_back(
                {"The surface, 0.7 m from the paddle", "time (s)", "rise (m)", {part_of(curve, 3, 33)}});
        });
    }
    return found;
}

}  // namespace wavetank
