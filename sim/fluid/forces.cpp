#include "sim/fluid/forces.hpp"

#include "sim/boundary/calibration.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/fluid/forces_kernels.hpp"
#include "sim/fluid/suction_kernels.hpp"
#include "sim/fluid/tension_kernels.hpp"

namespace wavetank {
namespace {

/// Viscosity times dt over the spacing squared, up to which explicit steps are stable with room to spare.
constexpr float explicit_viscosity_limit = 0.06F;
/// The same number, below which the walls' drag is left out: it would slow the first layer by under 2 % in 100 steps.
constexpr float negligible_viscosity = 1e-4F;
/// The Courant number at which the filter and XSPH have their full strength. Shorter steps get less, or they would
/// thicken the fluid.
constexpr float usual_courant = 0.4F;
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

TensionScales tension_scales(const SmoothingKernel& kernel) {
    const auto moment = [&](auto function) {
        return integrate(0, 2,
                         [&](float r) { return (kernel.is_planar() ? cube(r) : square(square(r))) * function(r); });
    };
    // Cohesion also presses the whole drop together, and more of it would jam the particles like sand.
    constexpr float cohesion_share = 0.2F;
    // The work to part two half-spaces that attract each other is twice the surface tension.
    const float cohesion = (kernel.is_planar() ? 1.0F / 3 : pi / 8) * moment(cohesion_spline);
    // The curvature term smooths the normals, which fall to zero across the surface. Its tension is its coefficient
    // times the second moment of its weights times that fall, once for each particle of a pair.
    const float spread = kernel.particles_within(1) / 2 * moment([](float r) { return min(2 - r, 1.0F); });
    const auto fall = static_cast<float>(2 * lattice_slope(kernel));
    // Pulling water off a wall that it wets fully takes twice the surface tension too. The curvature term does not act
    // against walls, which supplies much of that; drops' contact angles put what is left at three quarters of one.
    const float layers = integrate(0.5F, 2, adhesion_of_wall) + integrate(1.5F, 2, adhesion_of_wall);
    return {cohesion_share / cohesion, (cohesion_share - 1) / (spread * fall), 0.75F / layers};
}

}  // namespace

float Forces::capillary_speed(const Substances& substances, const Scene& scene, float spacing) {
    float kinematic = 0;
    for (const Substance& row : substances.rows()) kinematic = max(kinematic, row.surface_tension / row.melt_density);
    if (kinematic * negligible_bond_number <= length(scene.simulation.gravity) * square(spacing)) return 0;
    return std::sqrt(2 * pi * kinematic / spacing);
}

View<Vec4> Forces::apply(const StepInput& in, const Census& census, View<const Vec4> velocity) {
    const Particles::Carried& now = in.particles.now;
    resize_all(in.count(), result_, viscosity_, filter_density_, transfers_, stress_, mending_, wall_pressure_,
               in.arrangement.strain);
    const auto& bodies = in.walls.bodies();
    wall_kicks_.resize(std::ranges::any_of(bodies, [](const BodyWall& b) { return b.adhesion > 0; }) ? in.count() : 0);
    wall_kicks_.zero();

    for_each(in.backend(), in.count(),
             Stickiness{.pairs = in.pairs,
                        .matter = now.matter,
                        .substances = in.substances.view(),
                        .viscosity = viscosity_,
                        .filter_density = filter_density_,
                        .lightest = in.lightest});
    const Rheology::Outcome law = rheology_.apply(in, census, viscosity_);
    const float diffusion = law.highest * in.dt / square(in.particles.spacing);
    const bool is_thin = diffusion <= explicit_viscosity_limit;
    const bool sticks = diffusion > negligible_viscosity && std::ranges::any_of(bodies, &BodyWall::no_slip);
    const ViscousOperator viscous{.pairs = in.pairs,
                                  .viscosity = viscosity_,
                                  .all_alike = in.all_alike && law.is_even,
                                  .stiffest_diffusion = law.follows_shear ? diffusion : 0};
    const WallDrag drag{
        .walls = in.walls.views(), .viscosity = sticks ? viscous.viscosity : View<const float>(), .dt = in.dt};
    apply_pair_forces(in, viscous, velocity, is_thin);
    convection_.apply(in, census, result_);
    find_shift(in);

    if (in.has_capillarity) apply_surface_tension(in);
    if (const auto strength = static_cast<float>(in.scene.simulation.air_drag); strength > 0) {
        for_each(in.backend(), in.count(),
                 AirDrag{.pairs = in.pairs,
                         .matter = now.matter,
                         .substances = in.substances.view(),
                         .velocity = result_,
                         .strength = strength,
                         .dt = in.dt});
    }
    if (const HandDef& hand = in.scene.hand; hand.stirs) {
        for_each(in.backend(), in.count(),
                 Stir{.position = now.position,
                      .matter = now.matter,
                      .velocity = result_,
                      .centre = hand.position,
                      .spoon_velocity = hand.velocity,
                      .radius = static_cast<float>(hand.radius),
                      .dt = in.dt});
    }
    if (!is_thin) thick_.apply(in, viscous, drag, result_);
    in.coupling.begin(in, drag, stress_);
    return result_;
}

void Forces::apply_pair_forces(const StepInput& in, const ViscousOperator& viscous, View<const Vec4> velocity,
                               bool is_thin) {
    for_each(in.backend(), in.count(),
             FindMending{.imbalance = {in.arrangement.gradient_sum, in.walls.views().gradient},
                         .tension = in.pressures.tension,
                         .mending = mending_,
                         .wall_pressure = wall_pressure_,
                         .spacing = in.particles.spacing});
    const float step_share = clamp(in.courant / usual_courant, 1e-6F, 1.0F);
    // XSPH weighs a pair by W. The gradient's factor is at hand instead, and this scale gives it the same second
    // moment. Each particle of a pair brings half.
    const float to_stickiness =
        0.5F * in.pairs.kernel.second_moment() / in.pairs.kernel.dimensions * square(in.particles.spacing) * step_share;
    const TransferField transfers{transfers_, in.pairs.levers()};
    const ShearCure cure{.walls = in.walls.views(),
                         .moment = in.arrangement.moment,
                         .pressure = in.particles.now.pressure,
                         .filter_density = filter_density_,
                         .wall_pressure = wall_pressure_,
                         .transfers = transfers,
                         .stress = stress_,
                         .strain = in.arrangement.strain,
                         .filter = to_stickiness * in.scheme.noise_filter,
                         .xsph = to_stickiness * in.scheme.xsph / (in.scheme.has_published_solver() ? step_share : 1),
                         .dt = in.dt,
                         .step_share = step_share,
                         .corrects = in.scheme.shear_correction,
                         .is_enclosed = in.is_enclosed,
                         .share_at_walls = in.walls.unknowns() != nullptr ? 0 : ShearTuning::share_at_walls};
    for_each(in.backend(), in.count(),
             ExternalForces{.viscous = viscous,
                            .cure = cure,
                            .mobility = in.arrangement.mobility,
                            .velocity = velocity,
                            .mending = mending_,
                            .result = result_,
                            .gravity = xyz(in.scene.simulation.gravity),
                            .dt = in.dt,
                            .viscous_dt = is_thin ? in.dt : 0});
    for_each(in.backend(), in.count(),
             ApplyShearCure{.sph = in.operators(),
                            .walls = in.walls.views(),
                            .transfers = transfers,
                            .stress = stress_,
                            .mobility = in.arrangement.mobility,
                            .velocity = result_,
                            .dt = in.dt});
}

void Forces::find_shift(const StepInput& in) {
    shift_.resize(in.scheme.suction > 0 ? in.count() : 0);
    for_each(in.backend(), shift_.size(),
             FindShift{.imbalance = {in.arrangement.gradient_sum, in.walls.views().gradient},
                       .tension = in.pressures.tension,
                       .mobility = in.arrangement.mobility,
                       .strain = in.arrangement.strain,
                       .shift = shift_,
                       .spacing = in.particles.spacing,
                       .dt = in.dt,
                       .is_enclosed = in.is_enclosed});
}

void Forces::apply_surface_tension(const StepInput& in) {
    const TensionScales scales =
        once_per_dimension(in.pairs.kernel, [](const SmoothingKernel& kernel) { return tension_scales(kernel); });
    const MatterViews matter = in.particles.now.matter;
    normals_.resize(in.count());
    for_each(in.backend(), in.count(),
             SurfaceNormals{.pairs = in.pairs,
                            .wall_gradient = in.walls.views().gradient,
                            .matter = matter,
                            .substances = in.substances.view(),
                            .normals = normals_});
    for_each(in.backend(), in.count(),
             SurfaceTension{.pairs = in.pairs,
                            .walls = in.walls.views(),
                            .matter = matter,
                            .normals = normals_,
                            .velocity = result_,
                            .wall_kicks = wall_kicks_,
                            .scales = scales,
                            .dt = in.dt});
}

}  // namespace wavetank
