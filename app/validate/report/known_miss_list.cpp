// Every figure that is known to miss, with the furthest that it may go. A miss that is cured leaves the list.
#include "app/validate/report/known_misses.hpp"

namespace wavetank {

std::span<const KnownMiss> known_misses() {
    using enum CaseForm;
    using enum Misses;
    static const std::vector<KnownMiss> list{
        // Still water keeps a small jiggle.
        {"still-water", "*: RMS speed / sqrt(g D)", both, 0.015},
        {"calm", "*: highest RMS speed / sqrt(g D) *", both, 0.015},
        {"calm-2d", "*: highest RMS speed / sqrt(g D) *", both, 0.015, sometimes},
        {"full-tank", "*, pressure: RMS speed / sqrt(g D)", both, 0.15, sometimes},
        {"full-tank", "*, distance: RMS speed / sqrt(g D)", both, 0.1},
        {"full-tank", "*: RMS speed / sqrt(g D)", both, 0.06, sometimes},
        // Water that an inlet's plug takes along at its rim overlaps it, and in a small 2D tank that shows in the mean.
        {"inlet", "*, 2D, under water: mean compression", both, 0.01, sometimes},
        // Each kind of wall packs the edges of a tank a little differently, and a few particles slip into new places.
        {"switching", "pressure to *: top speed / sqrt(g D)", both, 0.65},
        {"switching", "*: top speed / sqrt(g D)", both, 0.4, sometimes},
        {"spinning-sphere", "*: RMS speed over the wall's", both, 0.08, sometimes},
        {"pairs", "pbf, corrected: dam break's energy gain", both, 0.1, sometimes},

        // Particles resist sliding past each other, which slows the flow around small things.
        {"vortex-street", "*, open channel: swing of the wake, *", both, 0.05, sometimes},
        {"torricelli", "*: discharge coefficient", both, 0.4},
        {"lock-exchange", "*: speed of the heavy front / sqrt(g' H)", both, 0.28},
        {"heave", "*: second fall over the first", both, 0.1},
        {"heave", "*: period (s)", both, 0.72, sometimes},
        {"rising-ball", "*, density 200: over a third of a radius (m/s^2)", both, 3},
        {"rising-ball", "*, density 500: over a third of a radius (m/s^2)", both, 1.4},
        {"rising-ball", "*, density 2000: over a third of a radius (m/s^2)", both, -1.9},
        {"standing-wave", "*: height lost per period", both, 0.045, sometimes},

        // The error is of second order, so coarse runs are worse than in proportion.
        {"taylor-green", "25 across: *", both, 0.2},
        {"taylor-green", "35 across: *", quick, 0.11, sometimes},
        {"taylor-green", "50 across: *", both, 0.06, sometimes},

        // One step stops a particle at the sensor, and a floor without friction lets the jet arrive too fast.
        {"kleefsman", "*: P1's highest step (Pa)", both, 26000, sometimes},
        {"kleefsman", "*: P1's highest mean over 20 ms (Pa)", both, 14000, sometimes},
        {"kleefsman", "*: P1's integral over 2 s (Pa s)", both, 7300, sometimes},
        {"kleefsman", "*: RMS error of H4 (m)", both, 0.055, sometimes},

        // The pressure under a face that lies on a wall is estimated from the water around it.
        {"box-on-floor", "*: lift on a heavy box (N)", both, 8.5, sometimes},
        // A block that slams onto the floor can drive a particle through it.
        {"pinch", "*: leaks", both, 3, sometimes},
        // A block comes to rest on the water that it traps in a corner.
        {"pinch", "* into a corner: block's height over its place (spacings)", both, 2.5, sometimes},
        {"vessels", "*: compression after the impact", both, 0.016},
        // At this viscosity the light ball is erratic, and may even move the wrong way.
        {"stokes", "*, density 20, viscosity 1: terminal speed over Stokes'", both, -6, sometimes},
        {"stokes", "*, density 20, viscosity 1: terminal speed over Stokes'", both, 6, sometimes},
        {"stokes", "*, viscosity 1: terminal speed over Stokes'", both, 3.2},
        {"random-scenes", "scenes that stay compressed", quick, 2, sometimes},
        {"random-scenes", "scenes that gain energy", quick, 4, sometimes},
        // The friction that keeps 2D water at rest calm also brakes a slow current.
        {"heated-cavity", "Ra = 10000: Nusselt number *", both, 1.4, sometimes},
        {"heated-cavity", "Ra = 100000: Nusselt number *", full, 2.6, sometimes},

        // These are the papers' methods as published.
        {"paper-switching", "koschier: back: greatest RMS speed (m/s)", full, 0.45, sometimes},
        {"paper-switching", "band: there: greatest RMS speed (m/s)", full, 0.6, sometimes},
        {"band-claims", "oscillation, mirrored over pressure, with the paper's warm starts", both, 0.01, sometimes},
        {"kernel-size", "*: first layer's density, eq. 12", both, 1.18},
        {"pillar", "*, warm start 1: oscillation of the mean pressure", both, 0.8},
        {"sliding", "mirrored, published: acceleration (m/s^2)", both, 2.35},
        {"sliding", "mirrored, published: RMS speed across the slope (m/s)", both, 0.1},
        {"sliding", "mirrored, *: scatter of the grid (spacings)", both, 1.2},
        {"sliding", "mirrored, *: RMS speed across the slope (m/s)", both, 0.04},
        {"sliding", "consistent, *: scatter of the grid (spacings)", both, 1.2},
        {"sliding", "consistent, *: RMS speed across the slope (m/s)", both, 0.04},
    };
    return list;
}

}  // namespace wavetank
