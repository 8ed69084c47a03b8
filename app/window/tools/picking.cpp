#include "app/window/tools/picking.hpp"

#include <algorithm>

#include "sim/fluid/flume/tank.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

constexpr float beyond = 1e30F;

void keep_nearer(std::optional<Hit>& best, const Hit& hit) {
    if (!best || hit.distance < best->distance) best = hit;
}

/// The part of space that the cut leaves, as heights along its normal.
struct Shown {
    Vec4 normal;
    float low = -beyond;
    float high = beyond;

    bool has_particle(Vec4 point) const { return dot(normal, point) >= low && dot(normal, point) <= high; }
};

Shown shown_part(const World& world, const Bounds& stage) {
    const RenderDef& look = world.scene().render;
    if (look.cut == Cut::none) return {};
    const Vec4 normal = length(look.cut_normal) > 1e-9F ? normalized(look.cut_normal) : Vec4(0, 0, 1);
    const float middle =
        dot(normal, stage.centre()) + (static_cast<float>(look.cut_at) - 0.5F) * dot(abs(normal), stage.size());
    const float half = (0.5F * static_cast<float>(look.slice_thickness) + 0.25F) * world.spacing();
    return look.cut == Cut::away ? Shown{normal, -beyond, middle} : Shown{normal, middle - half, middle + half};
}

void cast_at_bodies(Hits& hits, const World& world, const PickRay& ray, const Shown& shown) {
    const std::vector<BodyView> bodies = world.bodies();
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        const BodyDef& def = world.scene().bodies[b];
        const Pose& pose = bodies[b].state.pose;
        const SurfaceView surface = host_view(*bodies[b].shape);
        const Vec4 direction = transposed(pose.rotation) * ray.direction;
        const auto next_after = [&](float from) {
            return from + surface.raycast(pose.to_local(ray.origin + from * ray.direction), direction, beyond);
        };
        const auto hit_at = [&](float distance) { return Hit{ray.origin + distance * ray.direction, distance, b}; };
        const float first = next_after(0);
        if (first >= beyond) continue;
        const float second = next_after(first + 0.05F * world.spacing());
        const Hit last = hit_at(second < beyond ? second : first);
        if (dot(shown.normal, hit_at(first).point) > shown.high && dot(shown.normal, last.point) > shown.high) continue;
        if (def.motion == Motion::dynamic) keep_nearer(hits.dynamic, hit_at(first));
        keep_nearer(def.container ? hits.wall : hits.body, def.container ? last : hit_at(first));
    }
    hits.in_container = hits.wall.has_value();
}

void cast_at_particles(Hits& hits, const World& world, const PickRay& ray, const Shown& shown) {
    // Wide enough that a ray cannot slip through a lattice.
    const float radius = 0.72F * world.spacing();
    for (const DrawParticle& particle : world.particles()) {
        const Vec4 offset = particle.position() - ray.origin;
        const float along = dot(offset, ray.direction);
        const float aside = length_squared(offset - along * ray.direction);
        if (along <= 0 || aside > square(radius) || !shown.has_particle(particle.position())) continue;
        keep_nearer(particle.is_fluid() ? hits.fluid : hits.solid,
                    {particle.position(), along - std::sqrt(square(radius) - aside), particle.id});
    }
}

/// All hits are at one point, so their distances only rank them: bodies, then particles, then the smallest container.
Hits cast_at_plane(const World& world, const PickRay& ray, bool particles) {
    const float spacing = world.spacing();
    const Vec4 point = with_lane(on_plane(ray, {0, 0, world.plane()}, {0, 0, 1}), 2, world.plane());
    Hits hits;
    const std::vector<BodyView> bodies = world.bodies();
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        const Shape& shape = *bodies[b].shape;
        if (!shape.is_cut()) continue;
        const float outside = host_view(shape).closest(bodies[b].state.pose.to_local(point), beyond).distance;
        if (outside > (shape.shell ? 1 : 0.3F) * spacing) continue;
        const BodyDef& def = world.scene().bodies[b];
        const float size = length(shape.bounds.size());
        const Hit hit{point, def.container ? 2 * spacing + size : -1 / size, b};
        if (def.motion == Motion::dynamic) keep_nearer(hits.dynamic, hit);
        keep_nearer(def.container ? hits.wall : hits.body, hit);
    }
    hits.in_container = hits.wall.has_value();
    if (!hits.wall) hits.wall = {point, beyond / 2};
    for (const DrawParticle& particle : particles ? world.particles() : std::vector<DrawParticle>()) {
        const float distance = length(particle.position() - point);
        if (distance < spacing)
            keep_nearer(particle.is_fluid() ? hits.fluid : hits.solid, {particle.position(), distance, particle.id});
    }
    return hits;
}

/// Shapes stay cached only while something holds them, and things are listed every frame.
Vec4 size_of(const ShapeDef& def, const World& world) {
    static std::vector<std::tuple<ShapeDef, std::string, Vec4>> known;
    for (const auto& [shape, folder, size] : known) {
        if (shape == def && folder == world.scene().folder) return size;
    }
    if (known.size() > 1000) known.clear();
    Vec4 size;
    try {
        size = build_shape(def, world.spacing(), world.scene().folder)->bounds.size();
    } catch (const InputError&) {
        size = xyz(splat(world.spacing()));  // a resumed run no longer needs the file
    }
    known.emplace_back(def, world.scene().folder, size);
    return size;
}

Vec4 size_of(const FluidDef& fluid, const World& world) {
    if (fluid.points.empty()) return size_of(fluid.shape, world);
    Vec4 reach;
    for (const Vec4 point : fluid.points) reach = max(reach, abs(point));
    return xyz(2 * reach + splat(world.spacing()));
}

Vec4 sides(double x, double y, double z) {
    return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
}

float distance_to_box(const Thing& thing, const PickRay& ray, float margin) {
    const SurfaceView box{0.5F * thing.size + xyz(splat(margin)), {}, SurfaceKind::box};
    if (thing.is_planar) {
        // The smaller of two boxes is meant, and a body before either.
        const Vec4 local = thing.pose.to_local(on_plane(ray, thing.pose.position, {0, 0, 1}));
        return max3(abs(local) - box.extent) <= 0 ? length(thing.size) : beyond;
    }
    return box.raycast(thing.pose.to_local(ray.origin), transposed(thing.pose.rotation) * ray.direction, beyond);
}

}  // namespace

Hits cast(const World& world, const Bounds& stage, const PickRay& ray, bool particles) {
    if (world.dimensions() == 2) return cast_at_plane(world, ray, particles);
    Hits hits;
    const Shown shown = shown_part(world, stage);
    cast_at_bodies(hits, world, ray, shown);
    if (particles) cast_at_particles(hits, world, ray, shown);
    const Vec4 ground = on_plane(ray, stage.low - Vec4(max3(stage.size()), 0, 0), {0, 1, 0});
    if (!hits.wall && stage.padded(0.5F * max3(stage.size())).contains(ground)) {
        hits.wall = {ground, length(ground - ray.origin)};
    }
    return hits;
}

std::optional<Hit> nearest(std::initializer_list<std::optional<Hit>> hits) {
    std::optional<Hit> best;
    for (const std::optional<Hit>& hit : hits) {
        if (hit) keep_nearer(best, *hit);
    }
    return best;
}

Vec4 on_plane(const PickRay& ray, Vec4 point, Vec4 normal) {
    const float slope = dot(ray.direction, normal);
    const float distance = std::abs(slope) > 1e-3F ? dot(point - ray.origin, normal) / slope : -1;
    return distance > 0 ? xyz(ray.origin + distance * ray.direction) : point;
}

Vec4 keep_inside(const World& world, const Bounds& stage, Vec4 point, float margin) {
    const std::vector<BodyView> bodies = world.bodies();
    const BodyView* tank = nullptr;
    const bool is_planar = world.dimensions() == 2;
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        if (!world.scene().bodies[b].container || bodies[b].shape->shell) continue;
        if (is_planar && !bodies[b].shape->is_cut()) continue;
        if (tank == nullptr || bodies[b].shape->moments.volume > tank->shape->moments.volume) tank = &bodies[b];
    }
    const Bounds near = stage.padded(0.5F * max3(stage.size()));
    point = xyz(min(max(point, near.low), near.high));
    if (is_planar) point.set(2, world.plane());
    if (tank == nullptr) return point;
    Vec4 local = tank->state.pose.to_local(point);
    const Vec4 room = tank->shape->bounds.size();
    margin = min(margin, 0.45F * (is_planar ? min(room.x, room.y) : min3(room)));
    // Each round clears one wall of a corner.
    for (int round = 0; round < 4; ++round) {
        const SurfacePoint wall = host_view(*tank->shape).closest(local, 2 * length(near.size()));
        if (wall.distance > -margin) local -= (wall.distance + margin) * wall.normal;
    }
    return xyz(tank->state.pose.to_world(local));
}

Pose uncut_pose(const BodyDef& def, const Pose& of_cut) {
    return {of_cut.rotation * rotation_from_degrees(with_lane(def.rotation, 2, 0)),
            with_lane(of_cut.position, 2, def.position.z)};
}

std::vector<Thing> things_in(const World& world) {
    const Scene& scene = world.scene();
    std::vector<Thing> things;
    const auto add = [&](std::string_view section, const auto& items, const auto& size) {
        for (std::size_t i = 0; i < items.size(); ++i) {
            things.push_back({std::string(section) + "." + items[i].name, section, i, items[i].pose(), size(items[i])});
        }
    };
    const std::vector<BodyView> bodies = world.bodies();
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        things.push_back(
            {"body." + scene.bodies[b].name, "body", b, bodies[b].state.pose, bodies[b].shape->bounds.size()});
    }
    add("fluid", scene.fluids, [&](const FluidDef& f) { return size_of(f, world); });
    add("solid", scene.solids, [&](const SolidDef& s) { return size_of(s.shape, world); });
    add("cloth", scene.cloths, [&](const ClothDef& c) { return sides(c.width, world.spacing(), c.length); });
    add("emitter", scene.emitters, [](const EmitterDef& e) {
        const double across = e.nozzle == Nozzle::disc ? 2 * e.radius : std::max(e.width, e.height);
        return sides(across, across, across);
    });
    add("drain", scene.drains, [](const DrainDef& d) { return d.size; });
    add("absorber", scene.absorbers, [](const AbsorberDef& a) { return a.size; });
    add("dye", scene.dyes, [](const DyeDef& d) { return d.size; });
    for (std::size_t w = 0; w < scene.wavemakers.size(); ++w) {
        const Vec4 face = scene.wavemakers[w].position;
        Bounds tank = tank_at(scene, face, world.spacing());
        tank.include(face);
        things.push_back({"wavemaker." + scene.wavemakers[w].name,
                          "wavemaker",
                          w,
                          {{}, with_lane(tank.centre(), 0, face.x)},
                          with_lane(tank.size(), 0, 6 * world.spacing())});
    }
    add("heater", scene.heaters, [](const HeaterDef& h) { return 2 * sides(h.radius, h.radius, h.radius); });
    for (std::size_t p = 0; p < scene.probes.size(); ++p) {
        const ProbeDef& probe = scene.probes[p];
        if (probe.body.empty())
            things.push_back({"probe." + probe.name, "probe", p, {{}, probe.position}, xyz(splat(world.spacing()))});
    }
    for (Thing& thing : things) thing.is_planar = world.dimensions() == 2;
    return things;
}

std::optional<Thing> thing_at(const World& world, const std::string& path) {
    if (path.empty()) return std::nullopt;
    for (Thing& thing : things_in(world)) {
        if (thing.path == path) return std::move(thing);
    }
    return std::nullopt;
}

std::optional<Thing> pick_thing(const World& world, const Bounds& stage, const PickRay& ray) {
    const Hits hits = cast(world, stage, ray, world.stats().solid_particles > 0);
    const std::optional<Grip> grip = hits.solid ? world.grip_solid(hits.solid->point) : std::nullopt;
    std::optional<Thing> best;
    std::pair<int, float> best_rank{3, beyond};
    for (Thing& thing : things_in(world)) {
        std::pair<int, float> rank{thing.section == "fluid" ? 1 : 0, beyond};
        if (thing.section == "body") {
            if (hits.body && hits.body->index == thing.index) rank.second = hits.body->distance;
            if (hits.in_container && hits.wall && hits.wall->index == thing.index) rank = {2, hits.wall->distance};
        } else if (thing.section == "solid" || thing.section == "cloth") {
            if (hits.solid && grip && thing.path.ends_with("." + grip->name)) rank.second = hits.solid->distance;
        } else {
            if (thing.section == "drain" && world.scene().drains[thing.index].outside) rank.first = 2;
            if (thing.section == "absorber") rank.first = 1;
            rank.second = distance_to_box(thing, ray, 0.004F * length(stage.size()));
        }
        if (rank.second >= beyond || rank >= best_rank) continue;
        best_rank = rank;
        best = std::move(thing);
    }
    return best;
}

}  // namespace wavetank
