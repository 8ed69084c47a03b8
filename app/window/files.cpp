#include "app/window/files.hpp"

#include <algorithm>

#include "app/window/resolution.hpp"
#include "sim/core/words.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/io/formats.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/differences.hpp"
#include "sim/scene/section.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

using Extensions = std::vector<std::string>;
const Extensions mesh_extensions{".obj", ".stl", ".ply", ".gltf", ".glb"};
const Extensions sky_extensions{".hdr", ".png", ".jpg", ".jpeg"};

bool is_one_of(const std::string& path, const Extensions& extensions) {
    return std::find(extensions.begin(), extensions.end(), extension_of(path)) != extensions.end();
}

void open_checked(App& app, Opening opening, bool paused, std::vector<std::string> notes = {}) {
    unless_edits_are_lost(app, [&app, opening = std::move(opening), paused, notes = std::move(notes)] {
        app.tools.cancel();
        app.sandbox.open(opening);
        app.sandbox.paused = paused;
        app.messages.notes(notes);
    });
}

/// A scene that ran as the take did stays open, and keeps the film that was made for it.
void open_take(App& app, const std::string& path) {
    const std::shared_ptr<Take> take = opened_take(path);
    app.sandbox.finish_loading();
    if (run_alike(app.sandbox.document().scene(), take->scene())) return edit_film(app, take);
    unless_edits_are_lost(app, [&app, take] {
        const int openings = app.sandbox.openings();
        app.sandbox.open({{take->scene(), {}}, stem_of(take->path())});
        app.sandbox.finish_loading();
        if (app.sandbox.openings() != openings) edit_film(app, take);
    });
}

void ask_to_save(App& app, const std::string& title, const std::string& extension,
                 std::function<void(const std::string&)> save) {
    app.ask_for_file(
        {FileRequest::Kind::save, title, {extension}, std::move(save), app.sandbox.document().name() + extension});
}

/// The mesh takes the place of the tank and what was in it, and is filled to two fifths.
void replace_tank(Edit& edit, const Scene& scene, Keys keys, const Bounds& box) {
    for (const Item item : items_of(scene)) {
        const std::string_view section = item.section->name;
        if (section == "body" || section == "fluid" || section == "solid" || section == "cloth") {
            edit.commands.emplace_back(RemoveItem{item.path(scene)});
        }
    }
    keys.insert(keys.end(), {{"container", true}, {"position", box.centre()}});
    const Vec4 water = box.size() * Vec4(1, 0.4F, 1);
    edit.commands.emplace_back(AddItem{"body", keys});
    edit.commands.emplace_back(AddItem{"fluid", {{"size", water}, {"position", box.low + 0.5F * water}}});
    edit.restart = true;
}

}  // namespace

void unless_edits_are_lost(App& app, std::function<void()> action) {
    app.sandbox.finish_loading();
    if (!app.sandbox.document().unsaved()) return action();
    app.after_unsaved = std::move(action);
    app.dialog = Dialog::unsaved;
}

void open_file(App& app, const std::string& path) {
    const std::string extension = extension_of(path);
    app.dialog = Dialog::none;
    if (is_one_of(path, mesh_extensions)) {
        app.dropped_mesh = path;
        // CAD programs and 3D printers, which STL files mostly come from, have z up.
        app.mesh_has_z_up = extension == ".stl";
        app.dialog = Dialog::mesh;
    } else if (is_one_of(path, sky_extensions)) {
        app.set("render.sky", path);
    } else if (extension == ".state") {
        open_checked(app, {load_state(path), stem_of(path)}, true, {"The saved state is paused; Space goes on."});
    } else if (extension == ".replay") {
        const Recording recording = load_recording(path);
        open_checked(app, {recording.start, stem_of(path), "", recording}, false);
    } else if (extension == ".take") {
        open_take(app, path);
    } else if (extension == ".toml" || extension == ".json") {
        std::vector<std::string> notes;
        Scene scene = load_scene(path, {}, &notes);
        open_checked(app, {{std::move(scene), {}}, stem_of(path), extension == ".toml" ? path : ""}, app.sandbox.paused,
                     notes);
    } else {
        throw InputError(path +
                         ": this kind of file cannot be opened; give a scene (.toml, .json), a state (.state), a "
                         "recording (.replay), a take (.take), a mesh (.obj, .stl, .ply, .gltf, .glb) or a sky (.hdr, "
                         ".png, .jpg)");
    }
}

std::shared_ptr<Take> opened_take(const std::string& path) {
    constexpr double quick_bytes = 1e9;
    auto take = std::make_shared<Take>(path);
    if (take->bytes() < quick_bytes) take->check();
    return take;
}

void edit_film(App& app, std::shared_ptr<Take> take) {
    app.close_film();
    app.tools.cancel();
    app.capture.stop_video();
    app.capture.stop_take();
    app.sandbox.paused = true;
    app.last_take = app.film.emplace(app, std::move(take)).movie().take().path();
}

void open_builtin(App& app, const std::string& name) {
    Scene scene = parse_scene(builtin_scene_text(name), name);
    // The lesson's limit must outlast the change of spacing that it defaults to.
    scene.lesson.max_spacing = coarsest_spacing(scene);
    scene.simulation.spacing = real_time_spacing(scene, machine_speed(app.settings, app.sandbox.world().backend()));
    open_checked(app, {{std::move(scene), {}}, name}, false);
    app.tab = Tab::lesson;
}

void open_empty_tank(App& app) {
    Scene scene;
    scene.title = "New scene";
    scene.simulation.spacing = 0.03;
    scene.simulation.tolerance = 1e-3;
    apply_command(scene, AddItem{"body",
                                 {{"name", std::string("tank")},
                                  {"size", Vec4(1.2F, 0.9F, 0.6F)},
                                  {"position", Vec4(0.6F, 0.45F, 0.3F)},
                                  {"container", true}}});
    open_checked(app, {{std::move(scene), {}}, "scene"}, true);
    app.tools.select("build");
    app.tab = Tab::scene;
}

void add_mesh(App& app, const std::string& path, MeshUse use) {
    const Scene& scene = app.sandbox.scene();
    const Bounds stage = app.viewport.stage();
    const std::shared_ptr<const Shape> unit = build_shape({.kind = ShapeKind::mesh, .file = path, .fit = 1},
                                                          app.sandbox.world().spacing() / max3(stage.size()), "");
    const Vec4 upright = app.mesh_has_z_up ? Vec4(-90, 0, 0) : Vec4();
    const Vec4 proportions = max(abs(rotation_from_degrees(upright) * unit->bounds.size()), splat(0.02F));
    float fit = 1e30F;
    for (int axis = 0; axis < 3; ++axis) fit = min(fit, stage.size()[axis] / proportions[axis]);
    fit = use == MeshUse::container ? std::sqrt(fit * max3(stage.size())) : min(0.6F * fit, 0.3F * max3(stage.size()));
    const Vec4 size = xyz(fit * proportions);
    Vec4 place = stage.centre();
    place.y = use == MeshUse::obstacle || use == MeshUse::container
                  ? stage.low.y + 0.5F * size.y
                  : stage.high.y - 0.5F * size.y - 0.1F * stage.size().y;

    const char* section = use == MeshUse::fluid ? "fluid" : use == MeshUse::solid ? "solid" : "body";
    const std::string name = unused_name(scene, section_named(section), file_name_text(stem_of(path)) + "-");
    Keys keys{
        {"name", name}, {"shape", std::string("mesh")}, {"file", path}, {"rotation", upright}, {"fit", widened(fit)}};
    Edit edit{"add " + name, {}};
    // A bowl's own inside is its thin wall, so it holds water as an obstacle, with a tap above it.
    const bool vessel = use == MeshUse::container &&
                        (unit->shell || unit->moments.volume < 0.2 * proportions.x * proportions.y * proportions.z);
    if (use == MeshUse::container && !vessel) {
        replace_tank(edit, scene, keys, {place - 0.5F * size, place + 0.5F * size});
    } else {
        if (vessel) {
            const float shrink = 0.8F * fit / max3(stage.size());
            keys.back().second = widened(shrink * fit);
            place.y = stage.low.y + 0.5F * shrink * size.y;
            const Vec4 tap(place.x, stage.high.y - 0.1F * stage.size().y, place.z);
            edit.commands.emplace_back(AddItem{"emitter",
                                               {{"position", tap},
                                                {"radius", 2.0 * app.sandbox.world().spacing()},
                                                {"stop", app.sandbox.time() + 2}}});
        }
        keys.emplace_back("position", place);
        if (use == MeshUse::floating) keys.emplace_back("motion", std::string("dynamic"));
        if (use == MeshUse::solid) keys.emplace_back("material", std::string("ice"));
        edit.commands.emplace_back(AddItem{section, keys});
    }
    app.sandbox.edit(edit);
    app.messages.note(unit->note);
    app.selected = section + ("." + name);
    if (!edit.restart) return;
    app.sandbox.finish_loading();
    app.viewport.update(app.viewport.area());
    app.viewport.frame_scene();
}

void ask_for_mesh(App& app) {
    app.ask_for_file({FileRequest::Kind::open, "Add a mesh", mesh_extensions,
                      [&app](const std::string& path) { open_file(app, path); }});
}

void ask_to_open(App& app) {
    Extensions extensions{".toml", ".json", ".state", ".replay", ".take"};
    extensions.insert(extensions.end(), mesh_extensions.begin(), mesh_extensions.end());
    app.ask_for_file({FileRequest::Kind::open, "Open a scene, state, recording, take or mesh", extensions,
                      [&app](const std::string& path) { open_file(app, path); }});
}

void save_scene_file(App& app, bool anew, const std::function<void()>& then) {
    const auto save = [&app, then](const std::string& path) {
        app.sandbox.finish_loading();
        const Document& document = app.sandbox.document();
        if (document.title_follows_name() && stem_of(path) != document.name())
            app.sandbox.edit({"title", {SetParameter{"title", stem_of(path)}}});
        app.sandbox.save(path);
        app.messages.note("Saved " + path);
        if (then) then();
    };
    const std::string path = app.sandbox.document().path();
    if (!anew && !path.empty()) return save(path);
    ask_to_save(app, "Save the scene", ".toml", save);
}

void ask_to_save_state(App& app) {
    ask_to_save(app, "Save this moment as a state", ".state", [&app](const std::string& path) {
        save_state(app.sandbox.world().save(), path);
        app.messages.note("Saved " + path);
    });
}

void ask_to_save_recording(App& app) {
    ask_to_save(app, "Save the interaction", ".replay", [&app](const std::string& path) {
        save_recording(app.sandbox.recording(), path);
        app.messages.note("Saved " + path);
    });
}

}  // namespace wavetank
