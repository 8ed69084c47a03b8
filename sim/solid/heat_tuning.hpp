// The constants of conduction and of the sources of heat.
#pragma once

namespace wavetank {

struct HeatTuning {
    /// In conductivities over the spacing squared: a bound on a particle's conductance to all around it. On a lattice
    /// the neighbours add up to 4.4 and a wall to 2. Less would let an unstable step pass as explicit.
    static constexpr float most_conductance = 9;
    /// Of the rest density: what a particle lacks for each of its faces that is bare to the air.
    static constexpr float lack_per_face = 0.13F;
    /// Of the rest density: what disorder alone takes away. Without it the air would reach the inside.
    static constexpr float lack_inside = 0.02F;
    /// Per spacing: the slope of the density at a flat face, and the most that disorder alone gives it.
    static constexpr float slope_of_face = 0.5F;
    static constexpr float slope_inside = 0.25F;
    /// In spacings: where the first layer rests. A particle that is nearer a wall conducts no better.
    static constexpr float first_layer = 0.5F;
    /// In spacings: a wall's conductance fades over this width, and ends at one spacing, before the second layer.
    static constexpr float wall_fade = 0.25F;
    /// In kelvin: the least range over which the solve spreads a latent heat, so that the capacity stays finite.
    static constexpr float least_thawing_range = 1;
    /// The implicit solve's relative residual. It may be loose, since `SettleHeat` conserves what it leaves over.
    static constexpr float tolerance = 1e-3F;
    static constexpr int most_iterations = 200;
    /// In degrees Celsius. A lone drop in a heater gets all the power, but grows no hotter than a flame.
    static constexpr float flame = 2000;
};

}  // namespace wavetank
