// A cut through a running case, as a chart.
#include <algorithm>
#include <map>

#include "app/validate/rig.hpp"
#include "sim/geometry/shape.hpp"

namespace wavetank {
namespace {

/// Adds a stroke for each triangle that crosses the plane.
void add_outline(DataSeries& outline, const BodyView& body, float z) {
    const Mesh& mesh = body.shape->mesh;
    for (const auto& triangle : mesh.triangles) {
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const Vec4 from = body.state.pose.to_world(mesh.vertices[triangle[corner]]);
            const Vec4 to = body.state.pose.to_world(mesh.vertices[triangle[(corner + 1) % 3]]);
            if ((from[2] < z) == (to[2] < z)) continue;
            const Vec4 crossing = from + (z - from[2]) / (to[2] - from[2]) * (to - from);
            outline.points.push_back({crossing[0], crossing[1]});
        }
    }
}

}  // namespace

void add_picture(Findings& found, const World& world, double z) {
    if (std::ranges::any_of(found.charts, [](const Chart& chart) { return chart.dot_size > 0; })) return;
    const float plane = std::isnan(z) ? world.stats().bounds.centre()[2] : static_cast<float>(z);
    // A little over one layer, so that a lattice on either side of the plane still shows.
    const float half_slab = 0.6F * world.spacing();
    std::map<std::uint32_t, DataSeries> by_color;
    for (const DrawParticle& p : world.particles()) {
        if (std::abs(p.z - plane) > half_slab) continue;
        by_color.try_emplace(p.color, DataSeries{.drawn = Drawn::dots}).first->second.points.push_back({p.x, p.y});
    }
    Chart picture{
        fmt::format("A cut through the scene at {:.2g} s", world.clock()), "x (m)", "y (m)", {}, world.spacing()};
    for (auto& [color, dots] : by_color) picture.curves.push_back(std::move(dots));
    DataSeries& outline = picture.curves.emplace_back(DataSeries{.is_reference = true, .drawn = Drawn::strokes});
    for (const BodyView& body : world.bodies()) add_outline(outline, body, plane);
    found.charts.push_back(std::move(picture));
}

}  // namespace wavetank
