// Friction, smoothness and tightness of walls.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {

Findings slope_case(const CaseOptions& options) {
    const double angle = pi / 6;
    const Names smooth{"density-map", "volume-map", "semi-analytical"};
    const std::string items =
        "[[body]]\nshape = 'box'\nsize = [2, 0.1, 0.2]\nrotation = [0, 0, -30]\n"
        "[[fluid]]\npoints = [[-0.8, 0.06, 0]]\nrotation = [0, 0, -30]\n";
    Findings found;
    for (const std::string& method : methods_for(options, smooth, smooth)) {
        for (const double mu : {0.0, 0.3, 0.8}) {
            World world = make_rig(options, 0.02, method, fmt::format("friction = {}", mu), items);
            world.advance_to(0.2);
            const DrawParticle before = world.particles().front();
            world.advance_to(0.6);
            const DrawParticle after = world.particles().front();
            add_picture(found, world);
            const std::string name = fmt::format("{}, mu {}: ", method, mu);
            const double expected = standard_gravity * (std::sin(angle) - mu * std::cos(angle));
            if (expected > 0) {
                found.near(name + "acceleration (m/s^2)", length(after.velocity() - before.velocity()) / 0.4, expected,
                           0.05 * expected);
            } else {
                found.at_most(name + "creep (spacings)", length(after.position() - before.position()) / 0.02, 0.01);
            }
        }
    }
    return found;
}

Findings spinning_sphere_case(const CaseOptions& options) {
    constexpr double radius = 0.2;
    constexpr double spin = 180;
    const std::string items = fmt::format(
                                  "[[body]]\nshape = 'sphere'\nradius = {}\ncontainer = true\nmotion = "
                                  "'scripted'\nangular_velocity = [0, 0, {}]\n",
                                  radius, spin) +
                              box_text("fluid", {-0.2F, -0.2F, -0.2F}, {0.2F, -0.04F, 0.2F});
    Findings found;
    for (const std::string& method :
         methods_for(options, {"density-map", "volume-map", "consistent", "mirrored"}, {"density-map", "volume-map"})) {
        World world = make_rig(options, 0.02, method, "", items);
        world.advance_to(3);
        const double share = rms_speed(world) / (radius * spin * pi / 180);
        found.at_most(method + ": RMS speed over the wall's", share, 0.05);
        add_picture(found, world);
    }
    return found;
}

Findings thin_wall_case(const CaseOptions& options) {
    const std::string items =
        tank_text({0.4F, 0.2F, 0.2F}) + box_text("body", {0.2F, -0.05F, -0.05F}, {0.205F, 0.25F, 0.25F}) +
        "[[emitter]]\nposition = [0.04, 0.1, 0.1]\ndirection = [1, 0, 0]\nradius = 0.04\nspeed = 10\nstop = 0.08\n";
    Findings found;
    for (const std::string& method : methods_for(options, all_methods(), all_methods())) {
        World world = make_rig(options, 0.02, method, "", items);
        world.advance_to(options.quick ? 0.1 : 0.5);
        const std::vector<DrawParticle> particles = world.particles();
        const double through = mean_over(particles, [](const DrawParticle& p) { return p.x > 0.2F ? 1 : 0; });
        found.at_least(method + ": particles in the jet", static_cast<double>(particles.size()), 300);
        found.at_most(method + ": share beyond a wall a quarter of a spacing thick", through, 0);
        found.at_most(method + ": leaks", world.stats().leaked_particles, 0);
        add_picture(found, world);
    }
    return found;
}

}  // namespace wavetank
