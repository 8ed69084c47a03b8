#include "app/validate/coupling/accounts.hpp"

#include "sim/geometry/shape.hpp"

namespace wavetank {
namespace {

/// w . I w / 2, by Cramer's rule on the inverse of I.
double spin_energy(const BodyState& state) {
    const float scale = 1 / (state.inverse_inertia.x[0] + state.inverse_inertia.y[1] + state.inverse_inertia.z[2]);
    const auto [a, b, c] = scale * state.inverse_inertia;
    const Vec4 spin = state.angular_velocity;
    const Vec4 momentum = Vec4(dot(spin, cross(b, c)), dot(spin, cross(c, a)), dot(spin, cross(a, b)));
    return scale * dot(spin, momentum) / (2 * dot(a, cross(b, c)));
}

}  // namespace

double mechanical_energy(const World& world) {
    double energy = total_energy(world);
    const std::vector<BodyView> bodies = world.bodies();
    for (std::size_t k = 0; k < bodies.size(); ++k) {
        if (world.scene().bodies[k].motion != Motion::dynamic) continue;
        const BodyState& state = bodies[k].state;
        const double per_mass =
            length_squared(state.velocity) / 2 - dot(world.scene().simulation.gravity, state.centre);
        energy += per_mass / state.inverse_mass.x[0] + spin_energy(state);
    }
    return energy;
}

double leaks_of(const World& world) {
    const BodyView tank = body_named(world, "tank");
    const double outside = count_where(world, [&](const DrawParticle& p) {
        const Vec4 local = tank.state.pose.to_local(p.position());
        const bool is_round = tank.shape->kind == ShapeKind::cylinder;
        return !tank.shape->bounds.contains(local) ||
               (is_round && std::hypot(local[0], local[2]) > tank.shape->extent[0]);
    });
    return std::max<double>(outside, world.stats().leaked_particles);
}

DataSeries record_compression(World& world, double time, const std::string& name) {
    return record(world, time, name, [&] { return world.stats().density_error; });
}

}  // namespace wavetank
