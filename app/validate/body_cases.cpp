// Rigid bodies in water.
#include <algorithm>

#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/geometry/shape.hpp"

namespace wavetank {
namespace {

constexpr double body_spacing = 0.02;
constexpr double ball_radius = 6 * body_spacing;

/// The share of a ball that is under water when its centre is `depth` below the surface.
double submerged_share(double depth) {
    const double cap = std::clamp(1 + depth / ball_radius, 0.0, 2.0);
    return cap * cap * (3 - cap) / 4;
}

/// A ball 12 spacings across in a tank; the probes are the level in two corners and the ball's pose.
World ball_in_tank(const CaseOptions& options, const std::string& method, double density, double height) {
    const std::string ball = ball_text(ball_radius, {0.2F, static_cast<float>(height), 0.2F}, dynamic_text(density));
    return make_rig(options, body_spacing, method, "",
                    tank_text({0.4F, 0.8F, 0.4F}) + water_text({0.4F, 0.3F, 0.4F}) + ball +
                        probe_text("height", {0.05F, 0, 0.05F}) + probe_text("height", {0.35F, 0, 0.35F}) +
                        "[[probe]]\nkind = 'pose'\nbody = 'ball'\n");
}

struct Momenta {
    Vec4 linear;
    Vec4 angular;  ///< about the origin
};

/// Of the fluid and of the one body, a ball.
Momenta momenta_of(const World& world) {
    Momenta total;
    const float mass = 1000 * cube(world.spacing());
    for (const DrawParticle& p : world.particles()) {
        total.linear += mass * p.velocity();
        total.angular += mass * cross(p.position(), p.velocity());
    }
    const BodyView ball = world.bodies().front();
    const auto ball_mass = static_cast<float>(ball.shape->moments.volume * world.scene().bodies.front().density);
    total.linear += ball_mass * ball.state.velocity;
    total.angular += ball_mass * (cross(ball.state.centre, ball.state.velocity) +
                                  0.4F * square(ball.shape->extent[0]) * ball.state.angular_velocity);
    return total;
}

}  // namespace

Findings buoyancy_case(const CaseOptions& options) {
    Findings found;
    for (const std::string& method : methods_for(options, sound_methods(), {"density-map"})) {
        for (const double density : {250, 500, 750}) {
            // Each starts a tenth of its size too low, so that it must find its own place.
            World world = ball_in_tank(options, method, density, 0.3 + (500 - density) * 1.7e-4 - 0.024);
            const std::vector<DataSeries> probes = record_probes(world, 2);
            const double level = (mean_of(part_of(probes[0], 1)) + mean_of(part_of(probes[1], 1))) / 2;
            found.near(fmt::format("{}, density {}: share under water", method, density),
                       submerged_share(level - mean_of(part_of(probes[3], 1))), density / 1000, 0.05);
            add_picture(found, world);
        }
    }
    for (const std::string& method : methods_for(options, {"density-map", "consistent"}, {"density-map"})) {
        for (const double density : {900, 1100}) {
            World world = ball_in_tank(options, method, density, 0.17);
            const std::vector<DataSeries> probes = record_probes(world, 1.5);
            const std::string name = fmt::format("{}, density {}: ", method, density);
            const double height = probes[3].points.back()[1];
            if (density < 1000) {
                found.at_least(name + "top over the surface (spacings)",
                               (height + ball_radius - mean_of(part_of(probes[0], 1))) / body_spacing, 0);
            } else {
                found.at_most(name + "gap to the floor (spacings)", (height - ball_radius) / body_spacing, 1.2);
            }
        }
        World world = ball_in_tank(options, method, 20, 0.16);
        double fastest = 0;
        run_until(world, 1, [&] { fastest = std::max<double>(fastest, length(world.bodies()[1].state.velocity)); });
        // All the work of buoyancy, put into the ball and half the water that it displaces.
        found.at_most(method + ", density 20: top speed (m/s)", fastest,
                      std::sqrt(2 * standard_gravity * 0.26 * 980 / 520));
        found.at_most(method + ", density 20: leaks", world.stats().leaked_particles, 0);
    }
    return found;
}

Findings momentum_case(const CaseOptions& options) {
    const std::string items =
        "[[fluid]]\nshape = 'sphere'\nradius = 0.12\n"
        "[[body]]\nshape = 'sphere'\nradius = 0.08\nposition = [-0.25, 0.08, 0]\nvelocity = [1, 0, 0]\nmotion = "
        "'dynamic'\nfriction = 0.3\n";
    Findings found;
    for (const std::string& method : methods_for(options, sound_methods(), {"consistent", "density-map"})) {
        World world = make_rig(options, body_spacing, method, "gravity = [0, 0, 0]", items);
        const Momenta before = momenta_of(world);
        world.advance_to(0.5);
        const Momenta after = momenta_of(world);
        found.at_most(method + ": the ball's speed after the hit (m/s)", length(world.bodies().front().state.velocity),
                      0.8);
        found.at_most(method + ": change of linear momentum",
                      length(after.linear - before.linear) / length(before.linear), 0.01);
        found.at_most(method + ": change of angular momentum",
                      length(after.angular - before.angular) / length(before.angular), 0.01);
        add_picture(found, world);
    }
    return found;
}

Findings machines_case(const CaseOptions& options) {
    const std::string wheel =
        "[[body]]\nname = 'wheel'\nshape = 'water-wheel'\nradius = 0.2\nheight = 0.14\nrotation = [90, 0, 0]\nmotion = "
        "'dynamic'\n"
        "[[joint]]\nbody = 'wheel'\naxis = [0, 0, 1]\n[[emitter]]\nposition = [0.14, 0.3, 0]\nradius = 0.04\nspeed = "
        "1\n"
        "[[drain]]\nsize = [1, 0.8, 0.6]\noutside = true\n";
    std::string gears = tank_text({0.26F, 0.16F, 0.05F}) + water_text({0.26F, 0.06F, 0.05F});
    for (const int side : {-1, 1}) {
        gears += fmt::format(
            "[[body]]\nshape = 'gear'\nradius = 0.05\nheight = 0.025\ncount = 8\nposition = [{}, 0.08, 0.025]\n"
            "rotation = [90, 0, 0]\nmotion = 'scripted'\nangular_velocity = [0, 0, {}]\n",
            0.13 + 0.05 * side, 7200 * side);
    }
    const std::string drag = tank_text({0.5F, 0.4F, 0.2F}) + water_text({0.5F, 0.16F, 0.2F}) +
                             "[[body]]\nname = 'box'\nshape = 'box'\nsize = [0.1, 0.1, 0.1]\nposition = [0.25, 0.16, "
                             "0.1]\nmotion = 'dynamic'\n";
    Findings found;
    for (const std::string& method :
         methods_for(options, {"consistent", "pressure", "density-map", "semi-analytical"}, {"density-map"})) {
        World mill = make_rig(options, body_spacing, method, "", wheel);
        mill.advance_to(3);
        double slowest = INFINITY;
        double fastest = 0;
        run_until(mill, 5, [&] {
            slowest = std::min<double>(slowest, -mill.bodies()[0].state.angular_velocity[2]);
            fastest = std::max<double>(fastest, -mill.bodies()[0].state.angular_velocity[2]);
        });
        add_picture(found, mill, 0);
        found.at_least(method + ": wheel's slowest turn from 3 to 5 s (rad/s)", slowest, 2);
        found.at_least(method + ": wheel's slowest over its fastest", slowest / fastest, 0.7);

        World gearbox = make_rig(options, 0.005, method, "", gears);
        gearbox.advance_to(options.quick ? 0.05 : 0.15);
        found.at_most(method + ": leaks between gears at 1,200 rpm", gearbox.stats().leaked_particles, 0);

        World tub = make_rig(options, body_spacing, method, "", drag);
        tub.apply(SetParameter{"hand.holds", std::string("box")});
        double splash = 0;
        for (std::uint32_t jerk = 0; jerk < 8; ++jerk) {
            // The mouse jumps from far beyond one corner of the tank to far beyond another.
            tub.apply(SetParameter{"hand.target", Vec4(jerk % 2 == 0 ? -2 : 2.5F, jerk % 3 == 0 ? -1 : 0.1F, 0.1F)});
            run_until(tub, 0.15 * (jerk + 1), [&] { splash = std::max(splash, tub.stats().max_speed); });
        }
        const Bounds tank{{}, {0.5F, 0.4F, 0.2F}};
        found.at_most(method + ": dragged box's distance outside the tank (m)",
                      std::sqrt(tank.distance_squared(tub.bodies()[1].state.centre)), 0);
        found.at_most(method + ": leaks under the dragged box", tub.stats().leaked_particles, 0);
        found.beside(method + ": fastest splash of the drag (m/s)", splash);
    }
    return found;
}

}  // namespace wavetank
