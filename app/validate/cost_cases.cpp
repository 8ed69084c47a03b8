// What the boundary methods cost, beside the papers' figures.
#include "app/cli/race.hpp"
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {

/// Koschier and Bender find a step with maps 1.5 times as fast as with samples. Chang et al. (fig. 9) give 19.7, 26.7
/// and 23.8 ms for push-out, samples and triangles, in a plain tank with PBF.
Findings step_cost_case(const CaseOptions& options) {
    const std::string dam = tank_text({1.6F, 1, 0.6F}) + water_text({0.6F, 0.6F, 0.6F});
    Findings found;
    const auto step_times = [&](const Names& methods, const std::string& solver, const std::string& items) {
        std::vector<Runner> runners;
        for (const std::string& method : methods)
            runners.push_back(
                {make_rig(options, 0.03, method, fmt::format("solver = '{}'\ntolerance = 1e-3", solver), items)});
        race(runners, 0.7);
        add_picture(found, runners.front().world);
        std::vector<double> milliseconds;
        milliseconds.reserve(runners.size());
        for (const Runner& runner : runners) milliseconds.push_back(runner.step_ms());
        return milliseconds;
    };
    const std::vector<double> rabbit =
        step_times({"density-map", "mirrored"}, "iisph",
                   dam + "[[body]]\nshape = 'rabbit'\nfit = 0.35\nposition = [1.05, 0.17, 0.3]\n");
    found.beside("over a rabbit: a step with mirrored over one with density-map", rabbit[1] / rabbit[0], 1.5);
    const std::vector<double> plain = step_times({"distance", "mirrored", "semi-analytical"}, "pbf", dam);
    found.beside("plain tank: semi-analytical over distance", plain[2] / plain[0], 23.8 / 19.7);
    found.beside("plain tank: mirrored over distance", plain[1] / plain[0], 26.7 / 19.7);
    found.remarks.emplace_back("These are wall times: the machine must be otherwise idle.");
    return found;
}

}  // namespace wavetank
