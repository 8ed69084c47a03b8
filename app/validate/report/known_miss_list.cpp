// Every figure that is known to miss, with the furthest that it may go. A miss that is cured leaves the list.
#include "app/validate/report/known_misses.hpp"

namespace wavetank {

std::span<const KnownMiss> known_misses() {
    using enum CaseForm;
    static const std::vector<KnownMiss> list{
        {"box-on-floor", "*: light box over the level once a tap has filled the tank (heights)", quick, -2.45},
        {"box-on-floor", "*: light box over the level if it starts under water (heights)", quick, -2.36},
        {"box-on-floor", "*: lift on a heavy box (N)", quick, -26.5},
        {"calm", "*: highest RMS speed / sqrt(g D) from 2 to 8 s", quick, 0.0153},
        {"falling-stream", "*: radius 0.4 m down, over that at the nozzle", quick, 1.07},
        {"far-solid", "*: diverged", quick, 1.7},
        {"friction", "*: compression after the impact", quick, 0.168},
        {"friction", "*: centre of mass over a level pool's", quick, 0.833},
        {"heave", "*: period (s)", quick, 0.795},
        {"heave", "*: second fall over the first", quick, -0.184},
        {"honey", "*: radius after 2 s (m)", quick, 0.356},
        {"honey", "*: compression at friction 3 and 7.5 mm", quick, 1.55},
        {"kernel-size", "*: first layer's density, eq. 12", quick, 1.31},
        {"lifted-cup", "*: share of its water that it keeps", quick, -0.675},
        {"lifted-cup", "*: pressure in it (Pa)", quick, 456},
        {"lock-exchange", "*: speed of the heavy front / sqrt(g' H)", quick, 0.154},
        {"pillar", "*: oscillation of the mean pressure", quick, 0.419},
        {"pinch", "*: lasting compression", quick, 0.328},
        {"pinch", "*: leaks", quick, 6.8},
        {"pinch", "*: block's height over its place (spacings)", quick, -1.9},
        {"piston", "*: furthest that it sinks (mm)", quick, 40.4},
        {"piston", "*: pressure under it (Pa)", quick, 8100},
        {"raft", "*: furthest that the load leaves its place (mm)", quick, 475},
        {"ram", "*: furthest into the wall (mm)", quick, 511},
        {"ram", "*: at the end (mm)", quick, 509},
        {"random-scenes", "scenes that leak", quick, 3.4},
        {"random-scenes", "scenes that stay compressed", quick, 10.2},
        {"random-scenes", "scenes that gain energy", quick, 6.8},
        {"random-scenes", "scenes that diverge or stall", quick, 1.7},
        {"rising-ball", "*: height that density 950 reaches within 3 s (m)", quick, 0.175},
        {"siphon", "*: level after 3 s (m)", quick, 0.724},
        {"sliding", "*: scatter of the grid (spacings)", quick, 0.857},
        {"sliding", "*: RMS speed across the slope (m/s)", quick, 0.0394},
        {"spinning-bucket", "*: angular momentum after 4 s, over that at the start", quick, 0.795},
        {"spinning-bucket", "*: rise of the surface over r^2 (1/m)", quick, 2.32},
        {"standing-wave", "*: period (s)", quick, 1.31},
        {"standing-wave", "*: height lost per period", quick, 0.384},
        {"steady-pressure", "*: deviation of the gauge", quick, 0.84},
        {"steady-pressure", "*: deviation of the floor's load", quick, 0.82},
        {"steady-pressure", "*: mean load / weight", quick, 1.07},
        {"still-water", "*: RMS speed / sqrt(g D)", quick, 0.0149},
        {"stokes", "*: terminal speed over Stokes'", quick, 165},
        {"thick-splash", "*: largest rise of the energy", quick, 15.2},
        {"torricelli", "*: discharge coefficient", quick, 0.4},
        {"vessels", "*: compression after the impact", quick, 9.49},
        {"vessels", "*: furthest that it moves (mm)", quick, 233},
        {"vessels", "*: leaks", quick, 3.4},
        {"rising-ball", "*, density 2000: over a third of a radius (m/s^2)", quick, -1},
        {"rising-ball", "*: over a third of a radius (m/s^2)", quick, 0.5},
        {"switching", "pressure to *: top speed / sqrt(g D)", both, 0.6},
    };
    return list;
}

}  // namespace wavetank
