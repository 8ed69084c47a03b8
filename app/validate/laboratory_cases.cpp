// Laboratory measurements. The key figures stand here with their sources; --data supplies the full curves.
#include <algorithm>
#include <charconv>
#include <sstream>

#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/system/files.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

const Names laboratory_methods{"consistent", "pressure", "density-map", "semi-analytical"};

/// One column of a CSV file against its first. Without a data folder it is empty.
DataSeries read_curve(const CaseOptions& options, const std::string& file, std::size_t column) {
    DataSeries curve{"measured", {}, true};
    if (options.data.empty()) return curve;
    const std::string path = resolve_path(options.data, file);
    std::istringstream lines(read_text_file(path));
    std::string line;
    std::getline(lines, line);
    for (int number = 2; std::getline(lines, line); ++number) {
        std::istringstream cells(line);
        std::vector<double> row;
        for (std::string cell; std::getline(cells, cell, ',');) {
            if (std::from_chars(cell.data(), cell.data() + cell.size(), row.emplace_back()).ec != std::errc())
                row.back() = NAN;
        }
        if (line.empty()) continue;
        if (row.size() <= column || !std::isfinite(row[0] + row[column])) {
            throw InputError(
                fmt::format("{}:{}: columns 1 and {} must be numbers, separated by commas", path, number, column + 1));
        }
        curve.points.push_back({row[0], row[column]});
    }
    return curve;
}

double integral_of(const DataSeries& curve, double until, const std::function<double(double x, double y)>& value) {
    double sum = 0;
    for (std::size_t k = 1; k < curve.points.size() && curve.points[k][0] <= until; ++k) {
        sum += (curve.points[k][0] - curve.points[k - 1][0]) * value(curve.points[k][0], curve.points[k][1]);
    }
    return sum;
}

/// The highest mean over 20 ms, which evens out the blows of single particles.
double lasting_peak_of(const DataSeries& curve) {
    double peak = 0;
    for (int start = 0; start < 2000; ++start) {
        double mean = 0;
        for (int k = 0; k < 20; ++k) mean += value_at(curve, 1e-3 * (start + k)) / 20;
        peak = std::max(peak, mean);
    }
    return peak;
}

/// SPHERIC test 2, with y up and the centre plane at z = 0.5.
std::string kleefsman_tank() {
    return tank_text({3.22F, 1.6F, 1}) + box_text("fluid", {1.992F, 0, 0}, {3.22F, 0.55F, 1}) +
           box_text("body", {0.6635F, 0, 0.2985F}, {0.8245F, 0.161F, 0.7015F}) +
           probe_text("height", {0.992F, 0, 0.5F}) + probe_text("height", {1.488F, 0, 0.5F}) +
           probe_text("height", {2.638F, 0, 0.5F}) + probe_text("pressure", {0.8245F, 0.021F, 0.4745F});
}

/// Kleefsman, Fekken, Veldman, Iwanowski and Buchner, J. Comput. Phys. 206 (2005) 363-393.
Findings kleefsman_with(const CaseOptions& options, const Names& methods, const std::string& solver) {
    const DataSeries h2 = read_curve(options, "spheric2_kleefsman/heights.csv", 2);
    const DataSeries h4 = read_curve(options, "spheric2_kleefsman/heights.csv", 4);
    // P1 needs two seconds, and the heights six.
    const double duration = options.quick && h4.points.empty() ? 2 : 6;
    Findings found;
    found.charts = {{"H2", "time (s)", "height (m)", {h2}},
                    {"H4", "time (s)", "height (m)", {h4}},
                    {"P1", "time (s)", "pressure (Pa)", {read_curve(options, "spheric2_kleefsman/pressures.csv", 1)}}};
    // These fit whole layers into the 0.55 m of water.
    const double spacing = options.quick ? 0.55 / 14 : 0.55 / 28;
    found.remarks.push_back(fmt::format("The spacing is {:.4f} m.", spacing));
    if (h4.points.empty()) found.remarks.emplace_back("The RMS errors need the measured curves: give --data.");
    for (const std::string& method : methods) {
        const std::string setup = solver == "dfsph" ? method : solver + ", " + method;
        found.trial(setup, [&] {
            World world = make_rig(options, spacing, method, "solver = '" + solver + "'", kleefsman_tank());
            const std::vector<DataSeries> probes = record_probes(world, duration);
            const DataSeries& p1 = probes[3];
            found.near("water reaches H3 (s)", first_above(probes[1], 0.02), 0.218, 0.06);
            found.near("water reaches H2 (s)", first_above(probes[0], 0.02), 0.368, 0.06);
            found.near("water reaches P1 (s)", first_above(p1, 500), 0.393, 0.06);
            found.within_share("P1's integral over 2 s (Pa s)", integral_of(p1, 2, [](double, double p) { return p; }),
                               5751, 0.15);
            found.within_share("P1's highest mean over 20 ms (Pa)", lasting_peak_of(p1), 9864, 0.2);
            found.within_share("P1's highest step (Pa)", highest_of(p1), 11239, 0.3);
            const auto rms_error = [&](const DataSeries& simulated, const DataSeries& measured) {
                const auto squared_error = [&](double t, double h) { return std::pow(h - value_at(measured, t), 2); };
                return std::sqrt(integral_of(simulated, duration, squared_error) / duration);
            };
            if (!h4.points.empty()) {
                found.at_most("RMS error of H4 (m)", rms_error(probes[2], h4), 0.04);
                found.at_most("RMS error of H2 (m)", rms_error(probes[0], h2), 0.06);
            }
            for (std::size_t k = 0; k < 3; ++k)
                found.charts[k].curves.push_back({setup, probes[k == 0 ? 0 : k + 1].points});
        });
    }
    return found;
}

}  // namespace

Findings kleefsman_case(const CaseOptions& options) {
    return kleefsman_with(options, methods_for(options, laboratory_methods, {"density-map"}),
                          solvers_for(options, {"dfsph"}).front());
}

/// As in Chang et al. 2020, figure 11.
Findings kleefsman_projection_case(const CaseOptions& options) {
    return kleefsman_with(options, {"semi-analytical"}, "projection");
}

/// Martin and Moyce, Phil. Trans. R. Soc. A 244 (1952) 312-324, figure 3: a column 2.25 inches wide and twice as high.
Findings surge_front_case(const CaseOptions& options) {
    constexpr float width = 0.05715F;
    constexpr std::array<double, 3> measured{1.33, 2.30, 3.64};
    const double rate = std::sqrt(2 * standard_gravity / width);
    Findings found;
    Chart chart{"The front",
                "T = t sqrt(2 g / a)",
                "Z = x / a",
                {read_curve(options, "surge_front/martin_moyce_n2_a2.25in.csv", 1)}};
    std::erase_if(chart.curves[0].points, [](const auto& point) { return point[0] > 3.5; });
    for (const std::string& method : methods_for(options, laboratory_methods, {"density-map"})) {
        std::vector<double> last_fronts;
        for (const int across : options.quick ? std::array{8, 12, 16} : std::array{12, 18, 27}) {
            const float spacing = width / static_cast<float>(across);
            // A slice of a wide channel, in which the sides' menisci play no part.
            World world = make_rig(options, spacing, method, "",
                                   tank_text({6 * width, 2.5F * width, 6 * spacing}) +
                                       water_text({width, 2 * width, 6 * spacing}, "surface_tension = 0"));
            DataSeries& front = chart.curves.emplace_back(DataSeries{fmt::format("{}, {} across", method, across), {}});
            run_until(world, 3.05 / rate, [&] {
                front.points.push_back({world.clock() * rate, (world.stats().bounds.high[0] + spacing / 2) / width});
            });
            for (std::size_t k = 0; k < measured.size(); ++k) {
                found.between(fmt::format("{}: Z at T = {}", front.name, k + 1),
                              value_at(front, static_cast<double>(k + 1)), measured[k], 0.95 * measured[k],
                              1.2 * measured[k]);
            }
            last_fronts.push_back(value_at(front, 3));
        }
        found.at_most(method + ": change of Z(3) between the finest two", std::abs(last_fronts[2] / last_fronts[1] - 1),
                      0.03);
    }
    found.charts.push_back(chart);
    return found;
}

/// SPHERIC test 10: Delorme et al., Ocean Eng. 36 (2009) 168-178; Botia-Vera et al., 5th SPHERIC workshop (2010).
Findings sloshing_case(const CaseOptions& options) {
    const DataSeries roll = read_curve(options, "spheric10_sloshing/lateral_water.csv", 1);
    if (roll.points.empty()) return {{}, {}, {"Not run: the tank is driven by the measured roll, so give --data."}};
    // The tank turns about the middle of its floor. Averaging over a tenth of a second removes the steps of the record.
    Rows keyframes;
    for (int k = 0; k <= 130; ++k) {
        double angle = 0;
        for (int tap = -5; tap <= 5; ++tap) angle += k == 0 ? 0 : value_at(roll, 0.05 * k + 0.008 * tap) / 11;
        keyframes.push_back({0.05 * k, 0, 0, 0, 0, 0, angle * 180 / pi});
    }
    const std::string items = tank_text({0.9F, 0.508F, 0.062F}, "motion = 'scripted'\npivot = [0, -0.254, 0]") +
                              water_text({0.9F, 0.093F, 0.062F}, "surface_tension = 0") +
                              probe_text("pressure", {-0.45F, 0.093F - 0.254F, 0}, "body = 'tank'");
    Findings found;
    Chart chart{
        "Sensor 1", "time (s)", "pressure (Pa)", {read_curve(options, "spheric10_sloshing/lateral_water.csv", 2)}};
    for (const std::string& method : methods_for(options, laboratory_methods, {"density-map"})) {
        World world = make_rig(options, 0.062 / (options.quick ? 6 : 8), method, "", items);
        world.apply(SetParameter{"body.tank.keyframes", keyframes});
        const DataSeries pressure = record_probes(world, 6.2).front();
        int number = 0;
        for (const double impact : {2.375, 4.046, 5.670}) {
            found.near(fmt::format("{}: impact {}, first above 500 Pa (s)", method, ++number),
                       first_above(pressure, 500, impact - 0.6), impact, 0.08);
        }
        chart.curves.push_back({method, pressure.points});
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
