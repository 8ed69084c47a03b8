#include "app/window/flume_items.hpp"

#include "app/window/tools/toolbox.hpp"
#include "sim/fluid/flume/tank.hpp"
#include "sim/fluid/flume/wave_theory.hpp"
#include "sim/geometry/generated/polygon.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

/// In spacings.
constexpr float drawn_wall_thickness = 2;
constexpr float outlet_length = 4;
constexpr float room_without_a_tank = 10;

Bounds tank_near(const World& world, Vec4 point) {
    const Bounds tank = tank_at(world.scene(), point, world.spacing());
    return tank.empty() ? Bounds{point, point}.padded(room_without_a_tank * world.spacing()) : tank;
}

bool is_nearer_the_start(const Bounds& tank, Vec4 point) {
    return point.x < tank.centre().x;
}

double gravity_in(const World& world) {
    return max(length(world.scene().simulation.gravity), 1.0F);
}

/// In whole spacings, and at least two.
float height_in(const World& world, const Bounds& tank, Vec4 point) {
    return max(snapped(min(point.y, tank.high.y) - tank.low.y, world.spacing()), 2 * world.spacing());
}

AddItem named_item(const World& world, const char* section, const char* stem, Keys keys) {
    keys.insert(keys.begin(), {"name", unused_name(world.scene(), section_named(section), stem)});
    return {section, std::move(keys)};
}

Keys box_keys(const Bounds& box, const Bounds& tank) {
    const float scale = 0.1F * max3(tank.size());
    return {{"position", rounded(box.centre(), scale)}, {"size", rounded(box.size(), scale)}};
}

/// A free body is a little narrower than the tank, or it would stick between its sides in 3D.
float drawn_depth(const World& world, const Bounds& tank, bool floats) {
    return floats ? max(tank.size().z - 2 * world.spacing(), 0.5F * tank.size().z) : tank.size().z;
}

AddItem drawn_body(const World& world, const char* stem, Vec4 middle, Keys keys, bool floats) {
    const Bounds tank = tank_near(world, middle);
    const bool plane_misses =
        world.dimensions() == 2 && std::abs(world.plane() - tank.centre().z) > 0.49F * drawn_depth(world, tank, floats);
    const Vec4 position(middle.x, middle.y, plane_misses ? world.plane() : tank.centre().z);
    keys.emplace_back("position", rounded(position, 10 * world.spacing()));
    keys.emplace_back("color", floats ? Vec4(0.9F, 0.6F, 0.25F) : Vec4(0.55F, 0.59F, 0.64F));
    if (floats) keys.emplace_back("motion", std::string("dynamic"));
    return named_item(world, "body", stem, std::move(keys));
}

}  // namespace

AddItem new_wavemaker(const World& world, Vec4 point) {
    const Bounds tank = tank_near(world, point);
    const double spacing = world.spacing();
    // Water that is evenly deep has its centroid half way up.
    double depths = 0, count = 0;
    for (const DrawParticle& particle : world.particles()) {
        if (!particle.is_fluid() || !tank.contains(particle.position())) continue;
        depths += 2 * (particle.y - tank.low.y);
        ++count;
    }
    const StillWater water{std::max(count > 0 ? depths / count : 0.5 * tank.size().y, spacing), gravity_in(world)};
    const double wavelength = std::max(std::min(tank.size().x / 3.0, 6 * water.depth), 25 * spacing);
    const double period = wavelength / water.phase_speed(wavelength);
    const double height = std::min(std::max(0.25 * water.depth, 2 * spacing), 0.7 * water.highest_wave(period));
    const Vec4 position(snapped(point.x, world.spacing()), tank.centre().y, tank.centre().z);
    return named_item(
        world, "wavemaker", "wavemaker",
        {{"position", rounded(position, tank.size().x)}, {"height", rounded(height)}, {"period", rounded(period)}});
}

AddItem new_absorber(const World& world, Vec4 point) {
    const Bounds tank = tank_near(world, point);
    const float margin = min(outlet_length * world.spacing(), 0.5F * tank.size().x);
    Bounds box = tank;
    (is_nearer_the_start(tank, point) ? box.high : box.low)
        .set(0, clamp(point.x, tank.low.x + margin, tank.high.x - margin));
    return named_item(world, "absorber", "absorber", box_keys(box, tank));
}

AddItem new_inlet(const World& world, Vec4 point) {
    constexpr double froude_number = 0.25;
    const Bounds tank = tank_near(world, point);
    const float height = height_in(world, tank, point), inwards = is_nearer_the_start(tank, point) ? 1 : -1;
    const float x = (inwards > 0 ? tank.low.x : tank.high.x) + 0.5F * inwards * world.spacing();
    return named_item(
        world, "emitter", "inlet",
        {{"position", rounded(Vec4(x, tank.low.y + 0.5F * height, tank.centre().z), 10 * world.spacing())},
         {"nozzle", std::string("rectangle")},
         {"width", rounded(tank.size().z, 4)},
         {"height", rounded(height, 4)},
         {"direction", Vec4(inwards, 0, 0)},
         {"speed", rounded(froude_number * std::sqrt(gravity_in(world) * height))}});
}

AddItem new_outlet(const World& world, Vec4 point) {
    const Bounds tank = tank_near(world, point);
    Bounds box = tank;
    if (is_nearer_the_start(tank, point)) {
        box.high.set(0, tank.low.x + outlet_length * world.spacing());
    } else {
        box.low.set(0, tank.high.x - outlet_length * world.spacing());
    }
    Keys keys = box_keys(box, tank);
    keys.emplace_back("level", rounded(tank.low.y + height_in(world, tank, point), 4));
    return named_item(world, "drain", "outlet", std::move(keys));
}

AddItem new_wall(const World& world, Vec4 from, Vec4 to, bool floats) {
    const Vec4 span = to - from, middle = from + 0.5F * span;
    const Vec4 size(length(span), drawn_wall_thickness * world.spacing(),
                    drawn_depth(world, tank_near(world, middle), floats));
    return drawn_body(world, "wall", middle,
                      {{"size", rounded(size, 10 * world.spacing())},
                       {"rotation", rounded(Vec4(0, 0, std::atan2(span.y, span.x) * 180 / pi), 10)}},
                      floats);
}

AddItem new_polygon(const World& world, const std::vector<Vec4>& corners, bool floats) {
    if (generated::crosses_itself(corners))
        throw InputError("Its sides cross. Click the corners in their order round it.");
    Bounds outline;
    for (const Vec4 corner : corners) outline.include(corner);
    Rows rows;
    for (const Vec4 corner : corners) {
        const Vec4 own = rounded(corner - outline.centre(), 10 * world.spacing());
        rows.push_back({widened(own.x), widened(own.y)});
    }
    const float depth = drawn_depth(world, tank_near(world, outline.centre()), floats);
    return drawn_body(world, "polygon", outline.centre(),
                      {{"shape", std::string("polygon")}, {"corners", rows}, {"thickness", rounded(depth, 4)}}, floats);
}

}  // namespace wavetank
