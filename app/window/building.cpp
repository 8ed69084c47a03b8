#include "app/window/building.hpp"

#include <algorithm>
#include <set>

#include "app/window/tools/toolbox.hpp"
#include "sim/core/words.hpp"
#include "sim/geometry/angles.hpp"
#include "sim/geometry/surface.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

constexpr float far_away = 1e30F;

Bounds box_around(const BodyView& body) {
    return body.shape->bounds.placed(body.state.pose);
}

/// In 2D it has the whole body's depth, so that what is fitted to it still fits in 3D.
Bounds whole_box_around(const BodyView& body, const BodyDef& def) {
    Bounds box = box_around(body);
    if (!body.shape->is_cut()) return box;
    const Bounds whole = body.shape->whole->bounds.placed(def.pose());
    box.low.set(2, whole.low.z);
    box.high.set(2, whole.high.z);
    return box;
}

std::string water_name(const BodyDef& vessel) {
    return vessel.name + "-water";
}

/// Whether a particle has room there.
bool is_free(const World& world, const std::vector<BodyView>& bodies, Vec4 point) {
    const float clearance = 0.5F * world.spacing();
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        const Vec4 local = bodies[b].state.pose.to_local(point);
        if (!bodies[b].shape->bounds.padded(clearance).contains(local)) continue;
        const float distance = host_view(*bodies[b].shape).closest(local, far_away).distance;
        if ((world.scene().bodies[b].container ? std::abs(distance) : distance) < 0.99F * clearance) return false;
    }
    return true;
}

/// Some thousands of points on a body's edges, in the world. Its corners alone would miss a plank that lies across a
/// rail.
std::vector<Vec4> outline_of(const BodyView& body) {
    constexpr std::size_t wanted = 4000;
    const Mesh& mesh = body.shape->mesh;
    const std::size_t edges = 3 * mesh.triangles.size(), per_edge = wanted / (edges + 1) + 1;
    std::vector<Vec4> points;
    for (std::size_t edge = 0; edge < edges; edge += edges / wanted + 1) {
        const auto& triangle = mesh.triangles[edge / 3];
        const Vec4 from = mesh.vertices[triangle.at(edge % 3)], to = mesh.vertices[triangle.at((edge + 1) % 3)];
        for (std::size_t k = 0; k < per_edge; ++k)
            points.push_back(
                body.state.pose.to_world(from + static_cast<float>(k) / static_cast<float>(per_edge) * (to - from)));
    }
    if (body.shape->is_cut()) {
        for (Vec4& point : points) point.set(2, body.state.pose.position.z);
    }
    return points;
}

/// How far the points can go along `direction` before one meets the body.
float room_for(const std::vector<Vec4>& points, Vec4 direction, const BodyView& body) {
    const Pose& pose = body.state.pose;
    const SurfaceView surface = host_view(*body.shape);
    // From a little behind, so that what rests on the body already meets it too.
    const float behind = 1e-3F * length(body.shape->bounds.size());
    float room = far_away;
    for (const Vec4 point : points) {
        const Vec4 from = pose.to_local(point - behind * direction);
        room = min(room, surface.raycast(from, transposed(pose.rotation) * direction, far_away) - behind);
    }
    return max(room, 0.0F);
}

}  // namespace

AddItem new_tank(const World& world, const Bounds& stage) {
    const float spacing = world.spacing();
    const Vec4 size = spacing * Vec4(24, 20, 12);
    const bool alone = things_in(world).empty();
    const Vec4 beside(stage.high.x + 4 * spacing, stage.low.y, stage.low.z);
    Vec4 corner = alone ? Vec4() : beside;
    if (world.dimensions() == 2) corner.set(2, world.plane() - 0.5F * size.z);
    return {"body",
            {{"name", unused_name(world.scene(), section_named("body"), "tank")},
             {"size", rounded(size, size.x)},
             {"position", rounded(corner + 0.5F * size, size.x)},
             {"container", true}}};
}

AddItem new_paddle(const World& world, const Bounds& stage, Vec4 point) {
    const std::vector<BodyView> bodies = world.bodies();
    Bounds tank = is_flat(stage) ? stage.padded(world.spacing()) : stage;
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        if (world.scene().bodies[b].container && box_around(bodies[b]).contains(point))
            tank = whole_box_around(bodies[b], world.scene().bodies[b]);
    }
    const float span = tank.size().x, thickness = 2 * world.spacing(), stroke = 0.03F * span;
    // It keeps two spacings from the ends, so that it crushes no water there.
    const float margin = min(0.5F * span, 1.5F * thickness + stroke);
    const Vec4 place(clamp(point.x, tank.low.x + margin, tank.high.x - margin), tank.centre().y, tank.centre().z);
    // A wave in deep water that is half as long as the tank.
    const double period = std::sqrt(pi * span / max(length(world.scene().simulation.gravity), 1.0F));
    return {"body",
            {{"name", unused_name(world.scene(), section_named("body"), "paddle")},
             {"size", rounded(Vec4(thickness, tank.size().y, tank.size().z), span)},
             {"position", rounded(place, span)},
             {"motion", std::string("scripted")},
             {"amplitude", rounded(Vec4(stroke, 0, 0), span)},
             {"period", rounded(1.5 * period)}}};
}

Bounds water_in(const World& world, std::size_t container, float level) {
    Bounds box = whole_box_around(world.bodies().at(container), world.scene().bodies[container]);
    const float spacing = world.spacing();
    const float layers = min(std::round((level - box.low.y) / spacing), std::floor(box.size().y / spacing + 1e-3F));
    box.high.y = box.low.y + max(layers, 1.0F) * spacing;
    return box;
}

double filled_depth(const World& world, std::size_t container) {
    const std::vector<FluidDef>& fluids = world.scene().fluids;
    const auto found = std::ranges::find(fluids, water_name(world.scene().bodies.at(container)), &FluidDef::name);
    return found == fluids.end() ? 0 : widened(found->shape.size.y);
}

Edit fill_container(const World& world, std::size_t container, float level) {
    const Bounds box = water_in(world, container, level);
    const std::string& vessel = world.scene().bodies[container].name;
    const std::string name = water_name(world.scene().bodies[container]);
    const Vec4 size = rounded(box.size(), 0.1F * box.size().x), position = rounded(box.centre(), 0.1F * box.size().x);
    if (filled_depth(world, container) == 0)
        return {"fill " + vessel, {AddItem{"fluid", {{"name", name}, {"size", size}, {"position", position}}}}};
    const std::string path = "fluid." + name;
    return {"fill " + vessel, {SetParameter{path + ".size", size}, SetParameter{path + ".position", position}}, true};
}

/// A flood fill on the particles' lattice.
Edit fill_hollow(const World& world, std::size_t body, Vec4 point) {
    const std::vector<BodyView> bodies = world.bodies();
    const std::string& vessel = world.scene().bodies.at(body).name;
    const Bounds box = box_around(bodies[body]);
    const float spacing = world.spacing();
    check_particle_count(box.size().x * box.size().y * box.size().z / std::pow(spacing, 3), spacing);
    using Cell = std::array<int, 3>;
    std::set<Cell> seen{{}};
    std::vector<Cell> open{{}};
    Rows points;
    while (!open.empty()) {
        const Cell cell = open.back();
        open.pop_back();
        const Vec4 place = point + spacing * Vec4(static_cast<float>(cell[0]), static_cast<float>(cell[1]),
                                                  static_cast<float>(cell[2]));
        if (!is_free(world, bodies, place)) continue;
        if (!box.contains(place))
            throw InputError("Water would run out of " + vessel + " there. Click inside it, below its rim.");
        const Vec4 tidy = rounded(place, 10 * spacing);
        points.push_back({widened(tidy.x), widened(tidy.y), widened(tidy.z)});
        for (std::size_t side = 0; side < 2 * static_cast<std::size_t>(world.dimensions()); ++side) {
            Cell next = cell;
            next.at(side / 2) += side % 2 == 0 ? 1 : -1;
            if (next[1] <= 0 && seen.insert(next).second) open.push_back(next);
        }
    }
    if (points.empty())
        throw InputError("There is no room for water there. Click inside " + vessel + ", below its rim.");
    const std::string name = unused_name(world.scene(), section_named("fluid"), vessel + "-water");
    return {"fill " + vessel, {AddItem{"fluid", {{"name", name}, {"points", points}}}}};
}

Edit drop_to_floor(const World& world, const Bounds& stage, const Thing& thing) {
    const std::vector<BodyView> bodies = world.bodies();
    const bool is_body = thing.section == "body";
    BodyView own = is_body ? bodies.at(thing.index) : BodyView();
    if (!is_body) {
        own.shape = build_shape({.size = max(thing.size, xyz(splat(0.1F * world.spacing())))}, world.spacing(), "");
        own.state.pose = thing.pose;
    }
    std::vector<Vec4> outline = outline_of(own);
    if (thing.is_planar) {
        for (Vec4& point : outline) point.set(2, world.plane());
    }
    const Vec4 down(0, -1, 0);
    float bottom = far_away;
    for (const Vec4 point : outline) bottom = min(bottom, point.y);
    float fall = bottom - stage.low.y;
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        const bool container = world.scene().bodies[b].container;
        if (is_body && b == thing.index) continue;
        // A thing that touches its tank's sides or lid would meet them at once, so its lowest point stands for it.
        const Vec4 lowest(thing.pose.position.x, bottom, thing.is_planar ? world.plane() : thing.pose.position.z);
        fall = min(fall, room_for(container && bodies[b].shape->kind == ShapeKind::box ? std::vector{lowest} : outline,
                                  down, bodies[b]));
        if (!container) fall = min(fall, room_for(outline_of(bodies[b]), -down, own));
    }
    const float scale = max3(stage.size());
    const bool dynamic = is_body && world.scene().bodies[thing.index].motion == Motion::dynamic;
    const Pose now =
        dynamic && thing.is_planar ? uncut_pose(world.scene().bodies[thing.index], thing.pose) : thing.pose;
    const Vec4 from = is_body && !dynamic ? world.scene().bodies[thing.index].position : now.position;
    Edit edit{"drop " + thing.path,
              {SetParameter{thing.path + ".position", rounded(from + fall * down, 0.1F * scale)}}};
    if (dynamic)
        edit.commands.emplace_back(SetParameter{thing.path + ".rotation", rounded(degrees_of(now.rotation), 100)});
    edit.restart = thing.section == "fluid" || thing.section == "solid" || thing.section == "cloth";
    return edit;
}

}  // namespace wavetank
