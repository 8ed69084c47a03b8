#include "app/window/status_file.hpp"

#include <fmt/core.h>

#include "app/window/ui/gui.hpp"
#include "app/window/ui/widgets.hpp"
#include "sim/compute/backend.hpp"
#include "sim/io/formats.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

JsonObject place(const std::string& id, float x, float y, float width, float height) {
    JsonObject json;
    json.text("id", id);
    json.number("x", x);
    json.number("y", y);
    json.number("width", width);
    json.number("height", height);
    return json;
}

std::vector<JsonObject> views_of(const App& app) {
    std::vector<JsonObject> views;
    const std::vector<std::string> labels = app.sandbox.labels();
    for (std::size_t i = 0; i < labels.size() && i < app.viewport.tiles().size(); ++i) {
        const PixelRect tile = app.viewport.tiles()[i];
        const World& world = app.sandbox.lanes()[i].world;
        JsonObject json = place(labels[i], static_cast<float>(tile.x), static_cast<float>(tile.y),
                                static_cast<float>(tile.width), static_cast<float>(tile.height));
        json.text("boundary", choice_of(world.scene(), "simulation.boundary"));
        json.text("solver", choice_of(world.scene(), "simulation.solver"));
        json.number("time", world.time());
        json.number("kinetic_energy", world.stats().kinetic_energy);
        json.text("holds", world.scene().hand.holds);
        views.push_back(std::move(json));
    }
    return views;
}

std::vector<JsonObject> things_of(const App& app) {
    std::vector<JsonObject> things;
    for (const Thing& thing : things_in(app.sandbox.world())) {
        const Vec4 centre = thing.pose.position;
        const Vec4 pixel = app.viewport.project(centre, app.sandbox.active()).value_or(splat(-1));
        JsonObject json = place(thing.path, pixel.x, pixel.y, 0, 0);
        json.number("world_x", centre.x);
        json.number("world_y", centre.y);
        json.number("world_z", centre.z);
        json.number("size", max3(thing.size));
        things.push_back(std::move(json));
    }
    return things;
}

/// None unless the film editor is open.
std::vector<JsonObject> film_keys_of(const App& app) {
    std::vector<JsonObject> keys;
    if (!app.film) return keys;
    for (const FilmKeyDef& key : app.film->film().keys) {
        const Vec4 pixel = key.position ? app.film->view.project(*key.position).value_or(splat(-1)) : splat(-1);
        JsonObject json = place(fmt::format("film.key.{}", keys.size() + 1), pixel.x, pixel.y, 0, 0);
        json.number("at", key.at);
        json.number("time", app.film->storyboard().time_at(key.at));
        keys.push_back(std::move(json));
    }
    return keys;
}

}  // namespace

void StatusFile::write(App& app) {
    constexpr std::array dialogs{"", "gallery", "files", "unsaved", "mesh", "help", "recovered"};
    const Sandbox& sandbox = app.sandbox;
    const World& world = sandbox.world();
    if (sandbox.paused && std::exchange(hashed_, sandbox.changes()) != sandbox.changes()) {
        hash_ = fmt::format("{:016x}", world.state_hash());
    }
    JsonObject json;
    json.number("frame", ++frames_);
    json.number("events", app.input.events);
    json.number("mouse_x", app.input.x);
    json.number("mouse_y", app.input.y);
    json.flag("typing", ui::wants_keys());
    json.text("scene", sandbox.document().name());
    json.text("backend", name_of(world.backend()));
    json.flag("interop", app.viewport.renderer().used_interop());
    json.number("time", sandbox.time());
    json.number("steps", static_cast<double>(world.steps()));
    json.number("spacing", world.spacing());
    json.number("fluid_particles", world.stats().fluid_particles);
    json.number("solid_particles", world.stats().solid_particles);
    json.text("state_hash", sandbox.paused ? hash_ : "");
    json.flag("paused", sandbox.paused);
    json.flag("busy", sandbox.loading() || sandbox.preparation().has_value() || app.viewport.sketching);
    json.flag("replaying", sandbox.playback().has_value());
    json.flag("unsaved", sandbox.document().unsaved());
    json.number("video_seconds", app.capture.video_seconds());
    json.number("take_seconds", app.capture.take() ? app.capture.take()->seconds() : 0);
    json.text("film", !app.film ? "" : app.film->shoot() ? "filming" : app.film->playing() ? "playing" : "paused");
    json.number("film_at", app.film ? app.film->at() : 0);
    json.list("film_keys", film_keys_of(app));
    json.text("tool", app.tools.current().id());
    json.text("selected", app.selected);
    json.text("dialog", dialogs.at(static_cast<std::size_t>(app.dialog)));
    json.text("note", app.messages.last_note());
    json.text("error", app.messages.error());
    json.texts("warnings", sandbox.warnings());
    json.list("views", views_of(app));
    json.list("things", things_of(app));
    std::vector<JsonObject> widgets;
    for (const ui::Place& w : ui::places()) widgets.push_back(place(w.id, w.x, w.y, w.width, w.height));
    json.list("widgets", widgets);
    write_file_atomically(path_, json.document());
}

}  // namespace wavetank
