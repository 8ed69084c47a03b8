#include "sim/io/take/take_writer.hpp"

#include "sim/io/carried_files.hpp"
#include "sim/io/saved_scene.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/take/take_frame.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

/// Whoever films the take brings a look of their own, so a change to it is nothing to store.
Scene as_it_runs(Scene scene) {
    scene.render = {};
    scene.camera = {};
    scene.film = {};
    scene.flat = {};
    scene.lesson = {};
    scene.plots.clear();
    scene.events.clear();
    return scene;
}

double poured_particles(const World& world, double ahead) {
    double volume = 0;
    for (const EmitterDef& emitter : world.scene().emitters) {
        const double area =
            emitter.nozzle == Nozzle::disc ? pi * emitter.radius * emitter.radius : emitter.width * emitter.height;
        const double seconds = std::min(emitter.stop, world.time() + ahead) - std::max(emitter.start, world.time());
        volume += emitter.enabled ? area * emitter.speed * std::max(seconds, 0.0) : 0;
    }
    return volume / std::pow(world.spacing(), 3);
}

}  // namespace

TakeWriter::TakeWriter(const std::string& path) : file_(path) {
    const std::string mark = take_mark();
    file_.write(mark);
    bytes_ = static_cast<double>(mark.size());
}

void TakeWriter::write(TakePart part, std::string_view payload) {
    const std::string record = pack_record(part, last_time_, payload);
    file_.write(record);
    bytes_ += static_cast<double>(record.size());
}

void TakeWriter::follow_scene(Scene scene) {
    Scene running = as_it_runs(scene);
    if (scene_ == running) return;
    if (scene_) scene = running;
    scene_ = std::move(running);
    ContainerParts files;
    visit_file_paths(scene, [&](std::string& path, const std::string&) {
        if (carried_.insert(path).second) carry_file(files, scene.folder, path);
    });
    ByteWriter bundle;
    for (const auto& [name, bytes] : files) {
        bundle.text(name);
        bundle.text(bytes);
    }
    if (!files.empty()) write(TakePart::files, bundle.bytes);
    write(TakePart::scene, format_saved_scene(scene));
}

void TakeWriter::add(const World& world) {
    last_time_ = world.time();
    if (frames_ == 0) {
        ByteWriter head;
        const Space& space = world.parts().space;
        head.number(space.spacing);
        head.number<std::int32_t>(space.dimensions);
        head.number(space.plane);
        for (int axis = 0; axis < 3; ++axis) head.number(space.period[axis]);
        for (int axis = 0; axis < 3; ++axis) head.number(up_of(world)[axis]);
        head.text(world.scene().folder);
        write(TakePart::head, head.bytes);
    }
    follow_scene(world.scene());
    write(TakePart::frame, encode_frame(take_frame_of(world), world.spacing()));
    file_.flush();
    ++frames_;
}

void TakeWriter::finish() {
    write(TakePart::end, "");
    file_.close();
}

double take_frame_bytes(const World& world, double ahead) {
    // A splash needs about 12 bytes a particle. The rest is for its foam.
    constexpr double per_particle = 20, per_vertex = 12, per_body = 84, per_frame = 200;
    const Scene& scene = world.scene();
    const double now = world.particle_count();
    constexpr double default_room = 200000;
    const double most = scene.simulation.max_particles > 0 ? scene.simulation.max_particles : now + default_room;
    const double particles = std::min(now + poured_particles(world, ahead), std::max(most, now));
    double bytes = per_frame + per_particle * particles + per_body * static_cast<double>(scene.bodies.size());
    for (const SolidView& solid : world.solids()) bytes += per_vertex * static_cast<double>(solid.mesh.vertices.size());
    return bytes;
}

}  // namespace wavetank
