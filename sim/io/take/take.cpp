#include "sim/io/take/take.hpp"

#include <algorithm>

#include "sim/io/carried_files.hpp"
#include "sim/io/saved_scene.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/rigid/rigid_world.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/world/fitted_scene.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

/// Times that differ by less are one moment, so that a film at the take's own rate shows its very frames.
constexpr double same_moment = 1e-9;

std::size_t reading_count(const Scene& scene) {
    std::size_t count = 0;
    for (const ProbeDef& probe : scene.probes) count += columns_of(probe).size();
    return count;
}

bool have_same_things(const Scene& a, const Scene& b) {
    return a.probes == b.probes && std::ranges::equal(a.bodies, b.bodies, {}, &BodyDef::name, &BodyDef::name);
}

}  // namespace

Take::Take(const std::string& path) : file_(path) {
    list_frames();
    if (frames_.empty()) {
        throw InputError(path + ": the take ends before its first frame; use a complete copy, or make it again");
    }
    read_head(file_.records().front());
    first_scene_ = read_scene(frames_.front().scene);
}

void Take::list_frames() {
    constexpr double latest = 1e12;
    const TakeRecord* scene = nullptr;
    for (const TakeRecord& record : file_.records()) {
        if (record.part == TakePart::scene) scene = &record;
        if (record.part == TakePart::files) {
            const std::string bundle = file_.payload(record);
            for (ByteReader in(bundle, path()); !in.done();) {
                const std::string name(in.text());
                files_[name] = in.text();
            }
        }
        if (record.part != TakePart::frame) continue;
        if (scene == nullptr) reject_damaged(path(), "it holds no scene");
        if (!(record.time >= 0 && record.time < latest && (frames_.empty() || record.time > end())))
            reject_damaged(path(), "its frames are out of order");
        frames_.push_back({record, *scene});
    }
}

void Take::read_head(const TakeRecord& record) {
    const std::string head = record.part == TakePart::head ? file_.payload(record) : "";
    ByteReader in(head, path());
    space_.spacing = in.number<float>();
    space_.dimensions = in.number<std::int32_t>();
    space_.plane = in.number<float>();
    for (int axis = 0; axis < 3; ++axis) space_.period.set(axis, in.number<float>());
    for (int axis = 0; axis < 3; ++axis) up_.set(axis, in.number<float>());
    folder_ = in.text();
    if (up_against(-up_) != up_) in.reject("its up lies along no axis");
}

Scene Take::read_scene(const TakeRecord& record) {
    Scene scene = read_saved_scene(file_.payload(record), path() + " (its scene)");
    scene.folder = folder_;
    // A change to these may have been waiting for a restart. Checking the scene now checks them too.
    SimulationDef& simulation = scene.simulation;
    if (static_cast<float>(simulation.spacing) != space_.spacing) simulation.spacing = space_.spacing;
    simulation.dimensions = space_.dimensions;
    simulation.periodic = space_.period;
    if (space_.is_planar() && space_of(scene).plane != space_.plane) simulation.plane = space_.plane;
    try {
        check_scene(scene);
    } catch (const InputError& error) {
        throw InputError(path() + ": " + error.what());
    }
    visit_file_paths(scene, [&](std::string& file, const std::string&) {
        if (!unpacked_.contains(file)) unpacked_.emplace(file, unpack_file(files_, folder_, file, path()));
        file = unpacked_.at(file);
    });
    return scene;
}

std::shared_ptr<const Take::Loaded> Take::load(std::size_t index) {
    constexpr std::size_t most_loaded = 3;
    const Entry& entry = frames_[index];
    std::shared_ptr<const Scene> scene;
    for (const std::shared_ptr<const Loaded>& loaded : loaded_) {
        if (loaded->index == index) return loaded;
        if (frames_[loaded->index].scene.offset == entry.scene.offset) scene = loaded->scene;
    }
    if (!scene) scene = std::make_shared<const Scene>(fitted(read_scene(entry.scene), space_));
    TakeFrame frame = decode_frame(file_.payload(entry.record), spacing(), path());
    frame.time = entry.record.time;
    if (frame.bodies.size() != scene->bodies.size() || frame.probes.size() != reading_count(*scene))
        reject_damaged(path(), "a frame does not fit its scene");
    if (loaded_.size() == most_loaded) loaded_.pop_front();
    return loaded_.emplace_back(std::make_shared<const Loaded>(Loaded{index, std::move(scene), std::move(frame)}));
}

std::vector<BodyView> Take::bodies_of(const Scene& scene, const TakeFrame& frame) {
    if (scene.bodies != shaped_) {
        shapes_ = RigidWorld(scene, spacing()).shapes();
        shaped_ = scene.bodies;
    }
    std::vector<BodyView> bodies;
    for (std::size_t i = 0; i < shapes_.size(); ++i) bodies.push_back({shapes_[i], frame.bodies[i], {}, {}});
    return bodies;
}

std::shared_ptr<const TakeMoment> Take::moment_at(double time) {
    time = std::clamp(time, start(), end());
    if (shown_ && std::abs(shown_->frame.time - time) <= same_moment) return shown_;
    const auto time_of_entry = [](const Entry& entry) { return entry.record.time; };
    const auto after = std::ranges::upper_bound(frames_, time + same_moment, {}, time_of_entry);
    const std::shared_ptr<const Loaded> early = load(static_cast<std::size_t>(after - frames_.begin()) - 1);
    TakeMoment moment{early->scene, {}, {}};
    if (time - early->frame.time <= same_moment) {
        moment.frame = early->frame;
    } else {
        const std::shared_ptr<const Loaded> late = load(early->index + 1);
        moment.frame =
            frame_between(early->frame, late->frame, time, spacing(), have_same_things(*early->scene, *late->scene));
        if (is_nearer_the_later(early->frame.time, late->frame.time, time)) moment.scene = late->scene;
    }
    moment.bodies = bodies_of(*moment.scene, moment.frame);
    return shown_ = std::make_shared<const TakeMoment>(std::move(moment));
}

}  // namespace wavetank
