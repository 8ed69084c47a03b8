// Heavy loads on water that cannot get past them, and on walls.
#include "app/validate/coupling/accounts.hpp"
#include "app/validate/coupling/cases.hpp"

namespace wavetank {
namespace {

/// Between a piston and its cylinder, on each side. No particle fits.
constexpr float clearance = 0.001F;

/// Fills the section from `low` to `high`, but for the clearance.
std::string piston_text(const std::string& name, Vec4 low, Vec4 high, const std::string& extra) {
    const Vec4 gap(clearance, 0, clearance);
    return box_text("body", low + gap, high - gap, "name = '" + name + "'\n" + extra);
}

std::string upright_slider_text(const std::string& body) {
    return "[[joint]]\nkind = 'slider'\naxis = [0, 1, 0]\nbody = '" + body + "'\n";
}

double height_of(const World& world, const std::string& body) {
    return body_named(world, body).state.centre[1];
}

}  // namespace

Findings piston_case(const CaseOptions& options) {
    constexpr float width = 0.24F;
    constexpr float depth = 0.3F;
    constexpr float thickness = 0.1F;
    constexpr double steel = 7800;
    const std::string items =
        tank_text({width, 2 * depth, width}) + water_text({width, depth, width}) +
        piston_text("piston", {0, depth, 0}, {width, depth + thickness, width}, dynamic_text(steel)) +
        upright_slider_text("piston") + probe_text("pressure", {width / 2, depth / 2, width / 2}) +
        probe_text("pose", {}, "body = 'piston'");
    Findings found;
    Chart chart{"A steel piston is set down on water", "time (s)", "how far it has sunk (mm)", {}};
    for (const std::string& method : methods_for(options)) {
        for (const int across : options.quick ? std::vector{12} : std::vector{12, 18}) {
            const std::string setup = fmt::format("{}, {} across", method, across);
            found.trial(setup, [&] {
                World world = make_rig(options, width / static_cast<float>(across), method, "", items);
                const std::vector<DataSeries> probes = record_probes(world, 2);
                DataSeries& sunk = chart.curves.emplace_back(DataSeries{setup, probes[2].points});
                for (Point& point : sunk.points) point[1] = 1000 * (depth + thickness / 2 - point[1]);
                found.at_most("furthest that it sinks (mm)", highest_of(sunk), 3);
                found.within_share("pressure under it (Pa)", mean_of(part_of(probes[0], 1)),
                                   standard_gravity * (steel * thickness + density_of_water * depth / 2), 0.03);
                found.at_most("leaks", leaks_of(world), 0);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

/// Two cylinders that are joined at the floor. Force and stroke both go as the areas, one directly and one inversely.
Findings press_case(const CaseOptions& options) {
    constexpr float narrow = 0.12F;
    constexpr float wall = 0.04F;
    constexpr float wide = 3 * narrow;
    constexpr float breadth = 0.16F;
    constexpr float depth = 0.24F;
    constexpr float thickness = 0.1F;
    constexpr float length = narrow + wall + wide;
    constexpr double load_density = 4000;
    constexpr double stroke = 0.09;
    const auto press = [&](const std::string& method, const std::string& small, const std::string& large,
                           const std::string& joint) {
        return make_rig(
            options, 0.02, method, "",
            tank_text({length, 0.5F, breadth}) + water_text({length, depth, breadth}) +
                box_text("body", {narrow, 0.08F, -wall}, {narrow + wall, 0.5F, breadth + wall}) +
                piston_text("small", {0, depth, 0}, {narrow, depth + thickness, breadth}, small) +
                piston_text("large", {narrow + wall, depth, 0}, {length, depth + thickness, breadth}, large) + joint +
                probe_text("force", {}, "body = 'large'"));
    };
    Findings found;
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World world = press(method, dynamic_text(load_density), "", upright_slider_text("small"));
            world.advance_to(0.8);
            const double weight =
                standard_gravity * load_density * thickness * (narrow - 2 * clearance) * (breadth - 2 * clearance);
            found.within_share("force on the large piston over that on the small",
                               mean_of(record_probes(world, 1.4)[1]) / weight, wide / narrow, 0.05);
        });
        found.trial(method, [&] {
            World world = press(
                method, fmt::format("motion = 'scripted'\nkeyframes = [[0.6, 0, 0, 0], [1.3, 0, {}, 0]]", -stroke),
                dynamic_text(2000), upright_slider_text("large"));
            const DataSeries large = record(world, 1.7, "", [&] { return height_of(world, "large"); });
            const double rise = mean_of(part_of(large, 1.5)) - mean_of(part_of(large, 0.4, 0.6));
            found.within_share("stroke of the small piston over that of the large", stroke / rise, wide / narrow, 0.05);
            found.at_most("leaks", leaks_of(world), 0);
            add_picture(found, world);
        });
    }
    return found;
}

/// There is no fluid here, and so no boundary method.
Findings ram_case(const CaseOptions& options) {
    constexpr double at_wall = 0.1;
    Findings found;
    Chart chart{"A motor drives a ram against a wall", "time (s)", "the ram's place (m)", {}};
    for (const double force : {1e3, JointDef().max_force}) {
        World world = make_rig(
            options, 0.02, "density-map", "",
            box_text("body", {0.125F, 0, -0.1F}, {0.145F, 0.2F, 0.1F}) +
                box_text("body", {-0.025F, 0.075F, -0.025F}, {0.025F, 0.125F, 0.025F},
                         "name = 'ram'\n" + dynamic_text(500)) +
                fmt::format("[[joint]]\nkind = 'slider'\nbody = 'ram'\naxis = [1, 0, 0]\nmotor = 'velocity'\ntarget = "
                            "0.2\nmax_force = {}\n",
                            force));
        const DataSeries& place = chart.curves.emplace_back(
            record(world, 2, fmt::format("{:.0f} N", force), [&] { return body_named(world, "ram").state.centre[0]; }));
        found.near(place.name + ": furthest into the wall (mm)", 1000 * (highest_of(place) - at_wall), 0, 1);
        found.near(place.name + ": at the end (mm)", 1000 * (value_at(place, 2) - at_wall), 0, 1);
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
