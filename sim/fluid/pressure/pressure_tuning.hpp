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
};

}  // namespace wavetank
