#include "app/validate/catalogue.hpp"

#include <fmt/core.h>

#include "app/validate/cases.hpp"
#include "app/validate/flume/cases.hpp"
#include "app/validate/planar/cases.hpp"

namespace wavetank {

const std::vector<ValidationCase>& validation_cases() {
    static const std::vector<ValidationCase> cases{
        {"still-water", "water 20 spacings deep, against hydrostatics", still_water_case, true},
        {"calm", "still water stays still for a minute", calm_case, true},
        {"steady-pressure", "a gauge and the floor's load in deep water, from step to step", steady_pressure_case,
         true},
        {"full-tank", "a full, closed tank with every solver and boundary method", full_tank_case, true},
        {"pairs", "every solver with every boundary method", pairs_case, true},
        {"switching", "changing the method under water", switching_case, true},
        {"slope", "a particle on a 30 degree slope, against Coulomb's law", slope_case, true},
        {"spinning-sphere", "water in a frictionless spinning sphere", spinning_sphere_case, true},
        {"thin-wall", "a jet at 10 m/s against a thin wall", thin_wall_case, true},
        {"buoyancy", "a ball 12 spacings across, against Archimedes", buoyancy_case, true},
        {"momentum", "a ball hits a weightless drop", momentum_case, true},
        {"machines", "a water wheel, meshing gears and a dragged box", machines_case, false},
        {"scale", "one dam break at 0.01, 1 and 100 times the size", scale_case, true},
        {"film", "a viscous film on a no-slip slope, against Nusselt", film_case, true},
        {"drop", "weightless water under surface tension", drop_case, true},
        {"standing-wave", "small waves in a tank, against linear theory", standing_wave_case, true},
        {"heave", "a floating ball bobs, against potential flow", heave_case, true},
        {"rising-ball", "a ball is let go under water, against its added mass", rising_ball_case, true},
        {"spinning-bucket", "water turns with its bucket, against the parabola", spinning_bucket_case, true},
        {"torricelli", "a tank drains through a hole, against Torricelli", torricelli_case, true},
        {"lock-exchange", "a heavy liquid runs under a light one, against Benjamin", lock_exchange_case, true},
        {"dam-energy", "a dam break never gains energy", dam_energy_case, true},
        {"falling-stream", "a stream narrows as it falls", falling_stream_case, true},
        {"siphon", "a primed siphon drains a tank", siphon_case, true},
        {"lifted-cup", "an upturned cup is lifted, and keeps its water", lifted_cup_case, true},
        {"ceiling", "drops fall off a ceiling", ceiling_case, true},
        {"wavemaker", "a wave has the height that was asked for, and the absorber takes it", wavemaker_case, true},
        {"solitary-wave", "a solitary wave, against its speed in theory", solitary_wave_case, true},
        {"random-sea", "a JONSWAP sea has its significant height", random_sea_case, true},
        {"inlet", "an inlet gives its flow under water and into a full pipe", inlet_case, true},
        {"outlet", "an outlet holds its level in a current", outlet_case, true},
        {"vortex-street", "a cylinder sheds vortices, against Williamson", vortex_street_case, false},
        {"friction", "dam breaks between rough walls keep their volume", friction_case, true},
        {"vessels", "light vessels of water stand on the floor", vessels_case, true},
        {"pinch", "pinched water slides out, or stops the body", pinch_case, true},
        {"far-solid", "a soft solid far away changes nothing", far_solid_case, true},
        {"honey", "a heap of honey spreads, against Huppert", honey_case, true},
        {"stokes", "a ball settles in a tube, against Stokes", stokes_case, true},
        {"thick-splash", "a ball in a thick liquid never gains energy", thick_splash_case, true},
        {"piston", "a steel piston rests on water", piston_case, true},
        {"press", "a hydraulic press, against Pascal", press_case, true},
        {"ram", "a motor drives a ram against a wall", ram_case, true},
        {"raft", "a steel block rides on a foam raft", raft_case, true},
        {"metacentre", "a floating box on either side of its limit of stability", metacentre_case, true},
        {"ballast", "a ballasted boat rights itself, and a top-heavy one capsizes", ballast_case, true},
        {"box-on-floor", "water lifts a box that lies on the floor", box_on_floor_case, true},
        {"random-scenes", "small random scenes keep their water, volume and energy", random_scenes_case, true},
        {"ice-cube", "ice melts in warm water, against calorimetry", ice_cube_case, false},
        {"conduction", "two halves of a bar, against the error function", conduction_case, true},
        {"stefan", "a melting front, against Stefan's solution", stefan_case, true},
        {"beam", "a clamped beam's sag and frequency, against Euler and Bernoulli", beam_case, true},
        {"pulled-bar", "a hanging bar stretches and narrows, against Hooke and Poisson", pulled_bar_case, true},
        {"freezing-front", "water freezes on a cold floor, against Stefan's solution", freezing_front_case, true},
        {"freeze-and-thaw", "a pool freezes and melts three times, and keeps its mass and heat", freeze_and_thaw_case,
         true},
        {"floating-ice", "ice floats and melts, against Archimedes", floating_ice_case, true},
        {"heated-cavity", "convection between a hot and a cold wall, against de Vahl Davis", heated_cavity_case, true},
        {"plug-flow", "films of mud and paint on a slope, against Bingham and Ostwald", plug_flow_case, true},
        {"hammock", "a cloth and a thin elastic box hold a stream", hammock_case, true},
        {"surge-front", "Martin and Moyce 1952: a collapsing column", surge_front_case, true},
        {"kleefsman", "Kleefsman et al. 2005: a dam break against a box", kleefsman_case, true},
        {"kleefsman-projection", "the same with Chang's solver and walls", kleefsman_projection_case, false},
        {"sloshing", "SPHERIC test 10: a rolling tank", sloshing_case, true},
        {"rest-2d", "in 2D, still water and a floating disc with every wall", planar_rest_case, true},
        {"calm-2d", "still water stays still in 2D", planar<calm_case>, true},
        {"standing-wave-2d", "the standing wave in 2D", planar<standing_wave_case>, true},
        {"surge-front-2d", "Martin and Moyce's column in 2D", planar<surge_front_case>, true},
        {"sloshing-2d", "the rolling tank in 2D", planar<sloshing_case>, true},
        {"taylor-green", "vortices decay between periodic sides", taylor_green_case, true},
        {"poiseuille", "flow along a periodic channel, against the parabola", poiseuille_case, true},
        {"paper-schemes", "each paper's whole scheme: a dam break and still water, in 2D and 3D", paper_schemes_case,
         true},
        {"paper-switching", "from our scheme to each paper's and back, under water", paper_switching_case, true},
        {"koschier-claims", "Koschier's scheme against wall samples: sliding and cost", koschier_claims_case, true},
        {"chang-claims", "Chang's scheme against push-out and eq. 9: the wall layer and seams", chang_claims_case,
         true},
        {"shao-claims", "Shao's scheme against no correction: penetration and step", shao_claims_case, true},
        {"band-claims", "Band's scheme against mirroring: iterations, step and calm", band_claims_case, true},
        {"map-error", "Koschier and Bender 2017: cubic against linear maps", map_error_case, true},
        {"sliding", "Koschier and Bender 2017: a grid of particles on a slope", sliding_case, true},
        {"pillar", "Band et al. 2018: iterations in a pillar of water", pillar_case, true},
        {"step-sweep", "Band et al. 2018: iterations against the step in a dam break", step_sweep_case, false},
        {"solid-angle", "Chang et al. 2020: a plane at any mesh resolution", solid_angle_case, true},
        {"kernel-size", "Chang et al. 2020: the first layer's density at any kernel size", kernel_size_case, true},
        {"penetration", "Shao et al. 2015: with and without the correction", penetration_case, true},
        {"time-split", "Shao et al. 2015: where a step's time goes", time_split_case, false},
        {"convergence", "Karrer: the residual of one solve", convergence_case, true},
        {"source-terms", "Karrer: volume drift and stability of the three source terms", source_terms_case, true},
        {"scaling", "Karrer: a step's time against the particle count", scaling_case, false},
        {"step-cost", "what each method costs, beside Koschier's and Chang's figures", step_cost_case, false},
        {"faults", "each kind of case fails when the physics is broken on purpose", faults_case, true}};
    return cases;
}

const ValidationCase& find_case(std::string_view name) {
    std::string names;
    for (const ValidationCase& entry : validation_cases()) {
        if (entry.name == name) return entry;
        names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
    }
    throw InputError(fmt::format("there is no validation case \"{}\"; the cases are {}", name, names));
}

}  // namespace wavetank
