#include "render/usd/usd_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "render/camera.hpp"
#include "render/creased_mesh.hpp"
#include "render/liquid_optics.hpp"
#include "render/tank.hpp"
#include "render/upright_frame.hpp"
#include "render/usd/crate.hpp"
#include "render/usd/scenery.hpp"
#include "render/usd/surfaces.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace usd {
namespace {

/// As the shaders have it.
Vec4 linear(Vec4 color) {
    return xyz(color * color);
}

Surface liquid_surface(std::uint32_t packed, const Frame& frame) {
    const auto channel = [packed](unsigned k) { return static_cast<float>(packed >> 8 * k & 255U) / 255; };
    const Vec4 color(channel(0), channel(1), channel(2), channel(3));
    return {.kind = "liquid",
            .color = linear(color),
            .opacity = color.w,
            .index = 1.333F,
            .absorption = absorption_of(color, sight_of(frame)),
            .scattering = scattering_of(color.w, sight_of(frame), frame.spacing)};
}

Surface solid_surface(const SolidView& solid, const Frame& frame) {
    const auto opacity = static_cast<float>(solid.material.opacity);
    if (opacity >= 0.75F) return {.kind = "paint", .color = linear(solid.material.color), .roughness = 0.4F};
    if (solid.cloth) return {.kind = "sheet", .color = linear(solid.material.color), .opacity = max(opacity, 0.3F)};
    return {.kind = "ice",
            .color = linear(solid.material.color),
            .roughness = 0.08F,
            .opacity = opacity,
            .index = 1.31F,
            .girth = 10 * frame.spacing};
}

Surface body_surface(const FrameBody& body) {
    constexpr std::array finishes{"paint", "paint", "metal", "wood", "stone"};
    const bool clear = body.color.w < 0.99F;
    const bool hollow = body.shell || (body.container && !tank_box(body));
    return {.kind = !clear   ? finishes.at(static_cast<std::size_t>(body.look.finish))
                    : hollow ? "sheet"
                             : "glass",
            .color = linear(body.color),
            .roughness = clear ? 0 : body.look.roughness,
            .metallic = !clear && body.look.finish == BodyFinish::metal ? 1.0F : 0.0F,
            .opacity = body.color.w,
            .girth = max3(bounds_of(*body.mesh).size()),
            .patterned = body.patterned,
            .far_side_only = body.container && !clear};
}

class Writer final : public StageWriter {
public:
    explicit Writer(ImageSize size) : size_(size) {}

    void open(const std::string& folder, bool continues) override { stage_.emplace(folder, continues); }

    std::string frame(const World& world, std::int64_t number) override {
        const Vec4 up = up_of(world);
        const Frame shown = frame_of(world);
        const Camera view = scene_camera(world.scene().camera, shown.stage, size_.aspect(), shown.time, up);
        const Frame frame = turned_frame(shown, upright_turn(up));
        if (settings_.empty()) settings_ = add_scenery(*stage_, frame, size_);

        Crate crate("World", static_cast<double>(number));
        shown_.clear();
        add_camera(crate, {upright_turn(up) * view.target, view.distance, view.yaw, view.pitch, view.fov}, frame.look);
        for (std::size_t i = 0; i < frame.bodies.size(); ++i)
            add_body(crate, body_name(world.scene(), i), frame.bodies[i]);
        add_particles(crate, frame, frame.solids.empty() ? upright_solids(world) : frame.solids);
        return crate.finish();
    }

    void finish(const std::vector<std::int64_t>& frames, double fps) override {
        if (!settings_.empty()) stage_->write(settings_, frames, fps);
    }

private:
    /// The wavemakers' paddles follow the scene's own bodies.
    static std::string body_name(const Scene& scene, std::size_t body) {
        return body < scene.bodies.size() ? scene.bodies[body].name
                                          : "paddle of " + scene.wavemakers[body - scene.bodies.size()].name;
    }

    /// A frame of balls has none.
    static std::vector<SolidView> upright_solids(const World& world) {
        std::vector<SolidView> solids = world.solids();
        for (SolidView& solid : solids) move(solid.mesh, {upright_turn(up_of(world)), {}});
        return solids;
    }

    void begin(Crate& crate, const std::string& name, const Prim& prim) {
        crate.begin_prim(*shown_.insert(stage_->define(name, prim, shown_)).first);
    }

    void add_camera(Crate& crate, const Camera& view, const RenderDef& look) {
        begin(crate, "Camera", camera(size_.aspect()));
        const float focal_length = 0.5F * film_height / std::tan(view.fov * pi / 360);
        const auto focus = static_cast<float>(look.focus.value_or(view.distance));
        crate.matrix("xformOp:transform", {{view.right(), view.up(), -view.forward()}, view.position()});
        crate.number("focalLength", focal_length);
        crate.number("focusDistance", focus);
        crate.number("fStop",
                     look.aperture > 0 ? 0.1F * focal_length / (static_cast<float>(look.aperture) * focus) : 0);
    }

    void add_body(Crate& crate, const std::string& name, const FrameBody& body) {
        if (body.color.w <= 0) return;
        const auto place = [&](const std::string& file, const Surface& surface) {
            begin(crate, name, rigid_mesh(file, surface, true));
            crate.matrix("xformOp:transform", body.pose);
            crate.token("visibility", "inherited");
        };
        Surface surface = body_surface(body);
        if (!body.look.skin || body.color.w < 0.99F) return place(shape_file(body), surface);
        int number = 0;
        for (const SkinPart& part : *body.look.skin) {
            surface = {.kind = "paint",
                       .color = part.color,
                       .roughness = body.look.roughness_of(part),
                       .metallic = part.metallic,
                       .picture = part.picture ? picture_file(part.picture) : ""};
            const auto store = [&] { return store_mesh(*stage_, part.mesh, part.normals, part.places); };
            place(file_of(body.look.skin, number++, store), surface);
        }
    }

    void add_particles(Crate& crate, const Frame& frame, const std::vector<SolidView>& solids) {
        // USD's velocities are in metres per second of the film.
        const auto put_velocities = [&](std::vector<Vec4> velocities) {
            for (Vec4& velocity : velocities) velocity = velocity / static_cast<float>(frame.look.slow_motion);
            crate.vectors("velocities", "vector3f[]", velocities);
        };
        const auto put_surface = [&](const std::string& name, const Surface& look, const MovingMesh& surface) {
            begin(crate, name, changing_mesh(look));
            put_mesh(crate, surface.mesh, surface.normals);
            put_velocities(surface.velocities);
            crate.token("visibility", "inherited");
        };
        const std::vector<DrawParticle> particles = on_host(frame.particles, frame.backend);
        const std::vector<Liquid> liquids = liquids_of(frame, particles);
        for (const Liquid& liquid : liquids) put_surface("Liquid", liquid_surface(liquid.color, frame), liquid.surface);
        for (const SolidView& solid : solids)
            put_surface(solid.name, solid_surface(solid, frame), surface_of(solid, particles, frame.spacing));

        constexpr std::array names{"Spray", "Foam", "Bubbles"};
        const std::array<Flecks, 3> kinds = flecks_of(frame, liquids);
        for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
            const Flecks& flecks = kinds[kind];
            if (flecks.points.empty()) continue;
            begin(crate, names[kind], points({.kind = kind == 2 ? "bubble" : "foam", .roughness = 0.5F}));
            const Bounds box = bounds_of({flecks.points, {}}).padded(std::ranges::max(flecks.widths));
            crate.vectors("extent", "float3[]", std::array{box.low, box.high});
            crate.vectors("points", "point3f[]", flecks.points);
            crate.floats("widths", flecks.widths);
            put_velocities(flecks.velocities);
        }
    }

    /// Calls `store` only the first time for each part of each source.
    template <class Store>
    const std::string& file_of(const std::shared_ptr<const void>& source, int part, const Store& store) {
        const auto known = files_.find({source, part});
        return known != files_.end() ? known->second : files_[{source, part}] = store();
    }

    const std::string& shape_file(const FrameBody& body) {
        const std::optional<Bounds> tank = body.color.w < 0.99F ? tank_box(body) : std::nullopt;
        const Vec4 open = tank ? open_side(body.pose) : Vec4();
        return file_of(body.mesh, static_cast<int>(dot(open, {1, 2, 3})), [&] {
            // A little larger, its floor lies under the ground that it stands on, and does not mirror.
            const CreasedMesh shape =
                creased(tank ? glass_around(tank->padded(0.3F * glass_thickness(*tank)), open) : *body.mesh);
            return store_mesh(*stage_, shape.mesh, shape.normals);
        });
    }

    const std::string& picture_file(const std::shared_ptr<const std::string>& bytes) {
        return file_of(bytes, 0, [&] {
            const Image image = decode_picture(*bytes);
            return image.rgb.empty() ? std::string() : store_picture(*stage_, image);
        });
    }

    ImageSize size_;
    std::optional<Stage> stage_;
    std::string settings_;
    std::set<std::string> shown_;  ///< the prims of the frame being written
    std::map<std::pair<std::shared_ptr<const void>, int>, std::string> files_;
};

}  // namespace
}  // namespace usd

std::unique_ptr<StageWriter> usd_writer(ImageSize size) {
    return std::make_unique<usd::Writer>(size);
}

}  // namespace wavetank
