// The constants of the pressure solve.
#pragma once

namespace wavetank {

struct PressureTuning {
    /// Of omega. The accelerated iteration is stable up to two fifths of Jacobi's limit, which lies near 0.65.
    static constexpr float accelerated_share = 0.48F;
    /// After k iterations the momentum is (k + head start) / (k + head start + lag). It starts high, since most solves
    /// are short. If it rose faster, the pressure of still water would swing.
    static constexpr float momentum_head_start = 8;
    static constexpr float momentum_lag = 5;
    /// An error this many times the least so far is divergence. Less would mistake the ripple that momentum causes.
    static constexpr float diverging_growth = 3;
    /// What divergence leaves of the relaxation. A deeper cut slows the rest of that solve.
    static constexpr float diverging_cut = 0.8F;
    /// The first iteration only measures what the warm start leaves.
    static constexpr int least_iterations = 2;

    /// Of the rest density: a particle that lacks more is at a free surface, and may be compressed.
    static constexpr float surface_lack = 0.1F;
    /// In spacings: a solid's particle has a pressure if fluid is this near. Further, and its dry side would swell.
    static constexpr float wetting_distance = 1.5F;

    /// The most compression that one step undoes, of the rest density: this per unit of Courant number, and at least
    /// the second. Overlap, as after a change of method, is eased out; with more it would be shot out.
    static constexpr float drift_per_courant = 0.025F;
    static constexpr float least_drift = 1e-3F;
    /// In tolerances: the least of that limit, so that a step always undoes more than the solve may leave.
    static constexpr float least_drift_in_tolerances = 5;
    /// The limit beside a soft solid. The solve takes its particles as free, so a stiff or supported one yields less
    /// than was counted on, and the next step must make all of that good.
    static constexpr float drift_beside_solids = 0.2F;
    /// That limit without `eased_overlap`: more than any particle ever has.
    static constexpr float unlimited_drift = 1e3F;
};

/// A short solve finds only a small share of the pressure in a deep column's longest waves. If every step also undid
/// all compression, those waves would grow until the tolerance stopped them, and a gauge would swing. So calm water
/// undoes little in a step, and a slow mean of the pressure carries its weight.
struct SteadyTuning {
    /// The share of a slight compression that a step of calm flow undoes. Stable below (1 - lambda) / lambda.
    static constexpr float feedback = 0.05F;
    /// Of the rest density: the range that counts as slight. Beyond it, spray would feel pressure and water pile up.
    static constexpr float slight_compression = 0.005F;
    static constexpr float slight_gap = 0.02F;
    /// Strain per step from which compression is undone in full, since that is where it arises.
    static constexpr float stirring_strain = 0.08F;
    /// Per step: how fast the slow mean follows. It is a lag, and a faster one would swing.
    static constexpr float mean_rate = 0.005F;
    /// The mean counts for at most this many times the last pressure, so that it leaves with the water's weight.
    static constexpr float most_mean = 2.0F;
    /// The least iterations for each spacing of calm depth: the share that a solve finds goes with the square of their
    /// ratio.
    static constexpr float iterations_per_depth = 0.08F;
    /// How far an enclosed liquid gives way, in dt^2 over its density and the square spacing. A particle's own diagonal
    /// is about 0.5 of these; with more than that, the iteration would overshoot.
    static constexpr float enclosed_compliance = 0.2F;
};

}  // namespace wavetank
