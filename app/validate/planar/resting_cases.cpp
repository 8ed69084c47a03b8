// Still water and a floating disc in 2D.
#include "app/validate/planar/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {

/// A disc of half the water's density floats with its centre at the level. In a closed tank it bobs for a long time,
/// so the figures are means over several periods.
Findings planar_rest_case(const CaseOptions& options) {
    constexpr float spacing = 0.01F;
    const Vec4 pool(0.5F, 0.25F, 0.2F);
    constexpr float radius = 0.08F;
    constexpr float gauge_height = 0.05F;
    const std::string items = tank_text(pool + Vec4(0, 0.2F, 0)) + water_text(pool) +
                              ball_text(radius, {pool.x / 2, pool.y, pool.z / 2}, dynamic_text(500)) +
                              probe_text("pressure", {0.1F, gauge_height, 0}) +
                              probe_text("submerged", {}, "body = 'ball'") + probe_text("force", {}, "body = 'ball'");
    Findings found;
    for (const std::string& method : methods_for(options, sound_methods(), sound_methods())) {
        found.trial(method, [&] {
            World world = make_rig(in_2d(options), spacing, method, "", items);
            world.advance_to(0.5);
            const std::vector<DataSeries> probes = record_probes(world, options.quick ? 2 : 6);
            const double water = world.particle_count() * square(spacing);
            const double displaced = pi * square(radius) / 2;
            const double level = (water + displaced) / pool.x;
            found.within_share("pressure (Pa)", mean_of(probes[0]),
                               density_of_water * standard_gravity * (level - gauge_height), 0.03);
            found.within_share("submerged share (%)", mean_of(probes[1]), 50, 0.03);
            found.within_share("lift (N/m)", mean_of(probes[3]), density_of_water * standard_gravity * displaced, 0.03);
            add_picture(found, world);
        });
    }
    return found;
}

}  // namespace wavetank
