#include "sim/fluid/forces.hpp"

#include "sim/boundary/calibration.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/fluid/shear_kernels.hpp"
#include "sim/fluid/tension_kernels.hpp"

namespace wavetank {
namespace {

/// Viscosity times dt over the spacing squared, up to which explicit steps are stable with room to spare.
constexpr float explicit_viscosity_limit = 0.06F;
/// Surface tension is left out where a particle's weight is this many times its capillary force: in water, above a
/// spacing of 12 mm.
constexpr float negligible_bond_number = 20;

template <class Function>
float integrate(float from, float to, Function function) {
    constexpr int steps = 400;
    float sum = 0;
    for (int k = 0; k < steps; ++k) sum += function(from + (to - from) * (static_cast<float>(k) + 0.5F) / steps);
    return sum * (to - from) / steps;
}

TensionScales tension_scales() {
    // Cohesion also presses the whole drop together, and more of it would jam the particles like sand.
    constexpr float cohesion_share = 0.2F;
    // The work to part two half-spaces that attract each other is twice the surface tension.
    const float cohesion = pi / 8 * integrate(0, 2, [](float r) { return square(square(r)) * cohesion_spline(r); });
    // The curvature term smooths the normals, which fall to zero across the surface. Its tension is its coefficient
    // times the second moment of its weights times that fall, once for each particle of a pair.
    const float spread = 4 * pi / 6 * integrate(0, 2, [](float r) { return square(square(r)) * min(2 - r, 1.0F); });
    const auto fall = static_cast<float>(2 * lattice_slope());
    // Pulling water off a wall that it wets fully takes twice the surface tension too. The curvature term does not act
    // against walls, which supplies much of that; drops' contact angles put what is left at three quarters of one.
    const float layers = integrate(0.5F, 2, adhesion_of_wall) + integrate(1.5F, 2, adhesion_of_wall);
    return {cohesion_share / cohesion, (cohesion_share - 1) / (spread * fall), 0.75F / layers};
}

float thickest(const Substances& substances) {
    float viscosity = 0;
    for (const Substance& row : substances.rows()) viscosity = max(viscosity, row.viscosity);
    return viscosity;
}

}  // namespace

Forces::Forces(Backend backend)
    : result_(backend),
      transfers_(backend),
      wall_kicks_(backend),
      viscosity_(backend),
      normals_(backend),
      source_(backend),
      change_(backend),
      inverse_diagonal_(backend),
      conjugate_gradient_(backend) {}

float Forces::capillary_speed(const Substances& substances, const Scene& scene, float spacing) {
    float kinematic = 0;
    for (const Substance& row : substances.rows()) kinematic = max(kinematic, row.surface_tension / row.melt_density);
    if (kinematic * negligible_bond_number <= length(scene.simulation.gravity) * square(spacing)) return 0;
    return std::sqrt(2 * pi * kinematic / spacing);
}

View<Vec4> Forces::apply(const StepInput& in, View<const Vec4> velocity) {
    const SimulationDef& settings = in.scene.simulation;
    const Particles::Carried& now = in.particles.now;
    const auto& bodies = in.walls.bodies();
    const bool walls_act =
        std::any_of(bodies.begin(), bodies.end(), [](const BodyWall& b) { return b.no_slip || b.adhesion > 0; });
    resize_all(in.count(), result_, transfers_, viscosity_);
    wall_kicks_.resize(walls_act ? in.count() : 0);
    wall_kicks_.zero();

    const float diffusion = thickest(in.substances) * in.dt / square(in.particles.spacing);
    const bool implicit = diffusion > explicit_viscosity_limit;
    const ViscousOperator viscous{in.pairs, in.walls.views(), viscosity_, in.all_alike};
    // XSPH's coefficient is per step at the usual CFL number; shorter steps would otherwise thicken the fluid.
    const float share = static_cast<float>(settings.xsph) * min(in.courant / 0.4F, 1.0F);
    for_each(in.backend(), in.count(), Stickiness{now.matter, in.substances.view(), viscosity_});
    for_each(in.backend(), in.count(),
             ExternalForces{viscous, in.arrangement.mobility, velocity, result_, xyz(settings.gravity), in.dt,
                            implicit ? 0 : in.dt});
    const TransferField transfers{transfers_, in.pairs.levers()};
    for_each(in.backend(), in.count(),
             FindTransfers{in.walls.views(), now.matter, in.arrangement.moment, now.pressure, velocity, transfers,
                           0.15F * share * square(in.particles.spacing), in.scheme.shear_correction ? in.dt : 0});
    for_each(in.backend(), in.count(), ApplyTransfers{in.operators(), transfers, in.arrangement.mobility, result_});

    if (capillary_speed(in.substances, in.scene, in.particles.spacing) > 0) apply_surface_tension(in);
    if (settings.air_drag > 0) {
        for_each(
            in.backend(), in.count(),
            AirDrag{in.pairs, now.matter, in.substances.view(), result_, static_cast<float>(settings.air_drag), in.dt});
    }
    if (const HandDef& hand = in.scene.hand; hand.stirs) {
        for_each(in.backend(), in.count(),
                 Stir{now.position, now.matter, result_, hand.position, hand.velocity, static_cast<float>(hand.radius),
                      in.dt});
    }
    if (implicit) apply_implicit_viscosity(in, viscous);
    if (walls_act && diffusion > 0)
        for_each(in.backend(), in.count(), WallDragKicks{viscous, now.matter, result_, wall_kicks_, in.dt});
    return result_;
}

void Forces::apply_implicit_viscosity(const StepInput& in, const ViscousOperator& viscous) {
    const MatterViews matter = in.particles.now.matter;
    source_.resize(in.count());
    change_.resize(in.count());
    change_.zero();
    inverse_diagonal_.resize(in.count());
    for_each(in.backend(), in.count(), ViscousSource{viscous, matter, result_, source_, inverse_diagonal_, in.dt});
    const auto multiply = [&](View<const Vec4> change, View<Vec4> image, const int* skip) {
        for_each(in.backend(), in.count(), ViscousMatrix{viscous, matter, change, image, in.dt}, skip);
    };
    conjugate_gradient_.solve({multiply, source_, inverse_diagonal_, 1e-2F, 200, {}}, change_);
    for_each(in.backend(), in.count(), AddVelocities{change_, result_});
}

void Forces::apply_surface_tension(const StepInput& in) {
    static const TensionScales scales = tension_scales();
    const MatterViews matter = in.particles.now.matter;
    normals_.resize(in.count());
    for_each(in.backend(), in.count(),
             SurfaceNormals{in.pairs, in.walls.views().gradient, matter, in.substances.view(), normals_});
    for_each(in.backend(), in.count(),
             SurfaceTension{in.pairs, in.walls.views(), matter, normals_, result_, wall_kicks_, scales, in.dt});
}

}  // namespace wavetank
