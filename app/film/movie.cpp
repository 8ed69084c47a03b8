#include "app/film/movie.hpp"

#include <algorithm>

#include "render/flat/flat_frame.hpp"
#include "render/gauges.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/differences.hpp"

namespace wavetank {
namespace {

void add_particles(Frame& frame, const std::shared_ptr<const TakeMoment>& moment) {
    const TakeFrame& taken = moment->frame;
    frame.particles = {static_cast<Index>(taken.particles.size()),
                       [moment](DrawParticle* target) { std::ranges::copy(moment->frame.particles, target); }};
    for (const DrawParticle& particle : taken.particles) frame.particle_bounds.include(particle.position());
    frame.foam = {static_cast<Index>(taken.foam.size()),
                  [moment](Vec4* target) { std::ranges::transform(moment->frame.foam, target, &TakenFleck::vertex); }};
    frame.foam_velocity = {frame.foam.count, [moment](Vec4* target) {
                               std::ranges::transform(moment->frame.foam, target, &TakenFleck::velocity);
                           }};
}

/// The scene's material has all that a look may ask for. A solid that formed during the run has only what was stored.
void add_solids(Frame& frame, const Scene& scene, const std::vector<SolidView>& solids) {
    frame.solids = solids;
    for (SolidView& solid : frame.solids) {
        const auto take_material = [&](const auto& items) {
            for (const auto& item : items) {
                if (item.name == solid.name) solid.material = item.material;
            }
        };
        solid.cloth ? take_material(scene.cloths) : take_material(scene.solids);
    }
}

}  // namespace

bool only_shows(std::string_view path) {
    const std::vector<std::string_view> words = split(path, '.');
    const auto is_one_of = [](std::string_view word, std::initializer_list<std::string_view> known) {
        return std::ranges::find(known, word) != known.end();
    };
    return is_one_of(words.front(), {"render", "camera", "film", "flat"}) ||
           (is_one_of(words.front(), {"body", "solid", "cloth"}) &&
            is_one_of(words.back(), {"color", "opacity", "finish", "roughness"}));
}

Movie::Movie(std::shared_ptr<Take> take, const Scene& direction)
    : take_(std::move(take)), storyboard_(direction, take_->start(), take_->end(), take_->up()) {
    const std::shared_ptr<const TakeMoment> first = take_->moment_at(take_->start());
    whole_ = frame_of(*first->scene, first->bodies, take_->spacing(), take_->up(), take_->start()).stage;
    direct(direction);
}

void Movie::direct(const Scene& direction) {
    storyboard_ = Storyboard(direction, take_->start(), take_->end(), take_->up());
    restyled_ = differences(take_->scene(), direction);
    std::erase_if(restyled_, [](const SetParameter& change) { return !only_shows(change.path); });
    folder_ = direction.folder;
    flat_ = direction.flat;
    stage_ = take_->space().is_planar() && flat_.enabled ? flat_stage(flat_, take_->space(), whole_) : whole_;
}

Camera Movie::camera_at(double at, float aspect) const {
    const double time = storyboard_.time_at(at);
    return storyboard_.camera_at(at, scene_camera(storyboard_.look_at(time).camera, stage_, aspect, time, take_->up()));
}

Frame Movie::frame_at(double at) const {
    const double time = storyboard_.time_at(at);
    const std::shared_ptr<const TakeMoment> moment = take_->moment_at(time);
    Scene scene = *moment->scene;
    scene.render = storyboard_.look_at(time).render;
    for (const SetParameter& change : restyled_) {
        if (value_in(scene, change.path)) set_parameter(scene, change);
    }
    Frame frame = frame_of(scene, moment->bodies, take_->spacing(), take_->up(), time);
    frame.folder = folder_;
    add_particles(frame, moment);
    if (is_flat(stage_)) {
        FlatFrame flat{.look = flat_, .origin = scene.origin, .period = take_->space().period};
        for (const BodyView& body : moment->bodies) flat.shapes.push_back(body.shape);
        frame.flat = std::make_shared<const FlatFrame>(std::move(flat));
        frame.stage = stage_;
    }
    if (scene.render.view != FluidView::particles && !frame.flat) add_solids(frame, scene, moment->frame.solids);
    if (scene.render.markers) add_probes(frame, scene, moment->frame.probes, take_->up());
    storyboard_.annotate(frame, at);
    return frame;
}

void Movie::draw(double at, Renderer& renderer, Canvas& canvas) const {
    renderer.draw(frame_at(at), camera_at(at, canvas.size().aspect()), canvas);
}

}  // namespace wavetank
