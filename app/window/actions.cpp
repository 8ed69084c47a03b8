#include "app/window/actions.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <map>

#include "app/window/building.hpp"
#include "app/window/files.hpp"
#include "sim/scene/differences.hpp"
#include "sim/scene/section.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

void set_method(App& app, const std::string& label, const SetParameter& choice) {
    Edit edit{.label = label, .commands = {choice}, .casual = app.sandbox.document().path().empty()};
    if (const auto concession = reconcile_method(app.sandbox.scene(), {{choice.path, choice.value}})) {
        edit.commands.emplace_back(concession->setting);
        app.messages.note(concession->note);
    }
    app.sandbox.edit(edit);
}

std::string next_choice(const App& app, const char* path, int step) {
    Scene scene = app.sandbox.scene();
    const std::vector<std::string_view> choices = find_parameter(scene, path).choices;
    const auto now = std::find(choices.begin(), choices.end(), choice_of(scene, path)) - choices.begin();
    return std::string(choices[static_cast<std::size_t>((now + step + std::ssize(choices)) % std::ssize(choices))]);
}

void scrub(App& app, int step) {
    const Timeline& timeline = app.sandbox.timeline();
    if (!app.sandbox.visited()) {
        if (step > 0) return app.sandbox.step_once(app.capture);
        app.sandbox.rewind(app.sandbox.time());
    }
    const int index = static_cast<int>(app.sandbox.visited().value_or(0)) + step;
    if (index >= static_cast<int>(timeline.size())) return app.sandbox.step_once(app.capture);
    app.sandbox.rewind(timeline[static_cast<std::size_t>(max(index, 0))].time);
}

void toggle_comparison(App& app) {
    Sandbox& sandbox = app.sandbox;
    if (sandbox.comparing()) return sandbox.keep_only(0);
    const bool sampled = sandbox.scene().simulation.boundary == BoundaryKind::mirrored;
    compare_settings(app, {{{"simulation.boundary", std::string(sampled ? "density-map" : "mirrored")}}});
    app.tab = Tab::compare;
}

/// From the side that was removed, and from afar, so that it reads like a section drawing.
void face_slice(App& app, const RenderDef& look) {
    app.viewport.frame_scene();
    const Vec4 normal = normalized(look.cut_normal);
    if (look.cut != Cut::slice || look.view != FluidView::particles || length(normal) == 0) return;
    const Camera facing = Camera::looking(normal, Vec4(), 10, up_of(app.sandbox.world()));
    const CameraDef def{.fov = facing.fov, .yaw = facing.yaw, .pitch = facing.pitch};
    app.viewport.steer() =
        scene_camera(def, app.viewport.stage(), app.viewport.tiles().front().size().aspect(), 0, facing.sky);
}

void toggle_dialog(App& app, Dialog dialog) {
    app.dialog = app.dialog == dialog ? Dialog::none : dialog;
}

void delete_selected(App& app) {
    if (app.selected.empty()) return;
    app.tools.cancel();
    const std::string path = std::exchange(app.selected, "");
    app.sandbox.edit({"delete " + path, {RemoveItem{path}}});
}

void duplicate_selected(App& app) {
    if (app.selected.empty()) return;
    const Scene& scene = app.sandbox.document().scene();
    const Item original = find_item(scene, app.selected);
    Keys keys = keys_of(scene, original);
    std::erase_if(keys, [](const auto& key) { return key.first == "name"; });
    if (const std::optional<Thing> thing = thing_at(app.sandbox.world(), app.selected)) {
        // Beside it, on the side that has more room.
        const Bounds& stage = app.viewport.stage();
        const float apart = thing->size.x + 2 * app.sandbox.world().spacing();
        const Vec4 beside =
            thing->pose.position + Vec4(thing->pose.position.x > stage.centre().x ? -apart : apart, 0, 0);
        std::erase_if(keys, [](const auto& key) { return key.first == "position"; });
        keys.emplace_back("position", rounded(beside, max3(stage.size())));
    }
    add_item(app, {std::string(original.section->name), keys});
}

void drop_selected(App& app) {
    const World& world = app.sandbox.world();
    if (const std::optional<Thing> thing = thing_at(world, app.selected))
        app.sandbox.edit(drop_to_floor(world, app.viewport.stage(), *thing));
}

void toggle_film_editor(App& app) {
    if (app.film) return app.close_film();
    app.capture.stop_take();
    if (!app.last_take.empty()) return edit_film(app, opened_take(app.last_take));
    app.tab = Tab::capture;
    app.messages.note("A film is made from a take. T records one, and Open… opens one.");
}

void toggle_take(App& app) {
    if (app.capture.take()) return toggle_film_editor(app);
    app.capture.start_take({.path = app.capture.new_path("", "take")});
}

void escape(App& app) {
    if (app.dialog != Dialog::none) {
        app.dialog = Dialog::none;
    } else if (!app.messages.error().empty()) {
        app.messages.dismiss();
    } else if (!app.panels) {
        app.panels = true;
    } else {
        app.tools.select("drag");
        app.selected.clear();
        app.fullscreen = false;
    }
}

void toggle_panels(App& app) {
    app.panels = !app.panels;
    if (!app.panels) app.messages.note("Tab brings the panels back.");
}

constexpr KeyPress plain(int key) {
    return {key};
}
constexpr KeyPress ctrl(int key, bool shift = false) {
    return {key, true, shift};
}
constexpr KeyPress repeating(int key) {
    return {key, false, false, true};
}

}  // namespace

const std::vector<Action>& actions() {
    static const std::vector<Action> all{
        {"pause", "Run", "Pause or run", plain(GLFW_KEY_SPACE), [](App& a) { a.sandbox.paused = !a.sandbox.paused; }},
        {"step", "Run", "One step", repeating('N'), [](App& a) { a.sandbox.step_once(a.capture); }},
        {"reset", "Run", "Start again", plain('R'), [](App& a) { a.sandbox.reset(); }},
        {"back", "Run", "Back in time", repeating(GLFW_KEY_LEFT), [](App& a) { scrub(a, -1); }},
        {"forward", "Run", "Forward in time", repeating(GLFW_KEY_RIGHT), [](App& a) { scrub(a, 1); }},
        {"next-boundary", "Run", "Next boundary method", plain('B'),
         [](App& a) { choose_boundary(a, next_choice(a, "simulation.boundary", 1)); }},
        {"previous-boundary",
         "Run",
         "Previous boundary method",
         {'B', false, true},
         [](App& a) { choose_boundary(a, next_choice(a, "simulation.boundary", -1)); }},
        {"next-solver", "Run", "Next solver", plain('S'),
         [](App& a) { choose_solver(a, next_choice(a, "simulation.solver", 1)); }},
        {"compare", "Run", "Compare side by side", plain('C'), toggle_comparison},

        {"particles", "See", "Particles or surface", plain('D'),
         [](App& a) {
             a.set("render.view",
                   std::string(a.sandbox.scene().render.view == FluidView::particles ? "surface" : "particles"));
         }},
        {"slice", "See", "Thin slice", plain('X'),
         [](App& a) { show_slice(a, a.sandbox.scene().render.cut != Cut::slice); }},
        {"walls", "See", "What the method sees", plain('W'),
         [](App& a) { a.viewport.shows_walls = !a.viewport.shows_walls; }},
        {"plots", "See", "Plots", plain('L'), [](App& a) { a.settings.plots = !a.settings.plots; }},
        {"frame", "See", "Frame the scene", plain('F'), [](App& a) { a.viewport.frame_scene(); }},
        {"panels", "See", "Hide the panels", plain(GLFW_KEY_TAB), toggle_panels},
        {"projector", "See", "Projector mode", plain(GLFW_KEY_F5),
         [](App& a) { a.settings.projector = !a.settings.projector; }},
        {"fullscreen", "See", "Full screen", plain(GLFW_KEY_F11), [](App& a) { a.fullscreen = !a.fullscreen; }},
        {"help", "See", "Keys and mouse", plain(GLFW_KEY_F1), [](App& a) { toggle_dialog(a, Dialog::help); }},
        {"escape", "See", "Close, or put the tool away", plain(GLFW_KEY_ESCAPE), escape},

        {"gallery", "Files", "Gallery", plain('G'), [](App& a) { toggle_dialog(a, Dialog::gallery); }},
        {"new", "Files", "New scene", ctrl('N'), open_empty_tank},
        {"open", "Files", "Open…", ctrl('O'), ask_to_open},
        {"save", "Files", "Save the scene", ctrl('S'), [](App& a) { save_scene_file(a, false); }},
        {"save-as", "Files", "Save the scene as…", ctrl('S', true), [](App& a) { save_scene_file(a, true); }},
        {"save-state", "Files", "Save this moment…", {}, ask_to_save_state},
        {"save-recording", "Files", "Save the interaction…", {}, ask_to_save_recording},
        {"replay", "Files", "Replay the interaction", {}, [](App& a) { a.sandbox.replay(); }},
        {"record", "Files", "Start or stop a video", plain('V'), [](App& a) { a.capture.toggle_video(); }},
        {"screenshot", "Files", "Screenshot", plain('P'), [](App& a) { a.capture.screenshot(); }},
        {"take", "Files", "Start or stop a take", plain('T'), toggle_take},
        {"film", "Files", "Film editor", plain('E'), toggle_film_editor},
        {"key", "Files", "Set a key in the film", plain('K'),
         [](App& a) { a.messages.note("Keys belong to the film of a take; T records one."); }},
        {"undo", "Files", "Undo", ctrl('Z'), [](App& a) { a.sandbox.undo(); }},
        {"redo", "Files", "Redo", ctrl('Y'), [](App& a) { a.sandbox.redo(); }},
        {"duplicate", "Files", "Duplicate what is selected", ctrl('D'), duplicate_selected},
        {"drop", "Files", "Drop it to the floor", plain(GLFW_KEY_END), drop_selected},
        {"delete", "Files", "Delete what is selected", plain(GLFW_KEY_DELETE), delete_selected},
        {"quit", "Files", "Quit", ctrl('Q'), [](App& a) { unless_edits_are_lost(a, [&a] { a.quit = true; }); }},
    };
    return all;
}

const Action& action_named(std::string_view id) {
    const auto found = std::find_if(actions().begin(), actions().end(), [&](const Action& a) { return a.id == id; });
    return actions().at(static_cast<std::size_t>(found - actions().begin()));
}

void run_action(App& app, std::string_view id) {
    if (!app.film || !app.film->perform(id)) action_named(id).run(app);
}

void handle_key(App& app, const KeyPress& press) {
    const bool closes = press.key == GLFW_KEY_ESCAPE || (press.key == 'G' && app.dialog == Dialog::gallery) ||
                        (press.key == GLFW_KEY_F1 && app.dialog == Dialog::help);
    if (app.dialog != Dialog::none && !closes) return;
    if (press.key == 'Z' && press.ctrl && press.shift) return run_action(app, "redo");
    if (const auto tool = static_cast<std::size_t>(press.key == '0' ? 9 : press.key - '1');
        tool < app.tools.all().size() && !press.ctrl) {
        return app.tools.select(app.tools.all()[tool]->id());
    }
    for (const Action& action : actions()) {
        const KeyPress& key = action.key;
        if (key.key == press.key && key.ctrl == press.ctrl && key.shift == press.shift &&
            (key.repeat || !press.repeat)) {
            return run_action(app, action.id);
        }
    }
}

std::string key_name(const KeyPress& key) {
    static const std::map<int, const char*> names{{0, ""},
                                                  {GLFW_KEY_SPACE, "Space"},
                                                  {GLFW_KEY_LEFT, "←"},
                                                  {GLFW_KEY_RIGHT, "→"},
                                                  {GLFW_KEY_TAB, "Tab"},
                                                  {GLFW_KEY_ESCAPE, "Esc"},
                                                  {GLFW_KEY_DELETE, "Delete"},
                                                  {GLFW_KEY_END, "End"},
                                                  {GLFW_KEY_F1, "F1"},
                                                  {GLFW_KEY_F5, "F5"},
                                                  {GLFW_KEY_F11, "F11"}};
    const std::string name = names.contains(key.key) ? names.at(key.key) : std::string(1, static_cast<char>(key.key));
    return std::string(key.ctrl ? "Ctrl+" : "") + (key.shift ? "Shift+" : "") + name;
}

void add_item(App& app, AddItem add) {
    const Section& section = section_named(add.section);
    app.sandbox.edit({"add " + add.section, {std::move(add)}});
    app.selected = Item{&section, section.count(app.sandbox.scene()) - 1}.path(app.sandbox.scene());
}

void choose_boundary(App& app, const std::string& name) {
    set_method(app, "boundary method", {"simulation.boundary", name});
}

void choose_solver(App& app, const std::string& name) {
    set_method(app, "solver", {"simulation.solver", name});
}

void press_trial(App& app, std::size_t number) {
    Sandbox& sandbox = app.sandbox;
    sandbox.finish_loading();
    const Scene before = sandbox.scene();
    const TrialDef trial = before.lesson.trials.at(number);
    const Scene after = with_settings(before, settings_of(trial.set));
    const Edit edit = edit_of(trial, sandbox, app.messages);
    sandbox.edit(edit);
    sandbox.paused = false;
    if (!trial.measure.empty()) app.lesson = {app.lesson.step, number, edit.restart ? 0 : sandbox.time()};
    const bool was_sliced = before.render.cut == Cut::slice, sliced = after.render.cut == Cut::slice;
    if (after.camera == before.camera && sliced != was_sliced) face_slice(app, after.render);
}

void compare_settings(App& app, Layout views) {
    Sandbox& sandbox = app.sandbox;
    sandbox.keep_only(0);
    const Scene& scene = sandbox.scene();
    std::erase_if(views, [&](const OwnSettings& view) { return run_alike(scene, with_settings(scene, view)); });
    sandbox.add_views(reconciled(scene, std::move(views)));
    sandbox.select_view(1);
    app.settings.plots = true;
}

void show_slice(App& app, bool on) {
    Commands commands{SetParameter{"render.cut", std::string(on ? "slice" : "none")},
                      SetParameter{"render.view", std::string(on ? "particles" : "surface")}};
    app.sandbox.edit({.label = "thin slice", .commands = commands, .casual = true});
    face_slice(app, app.sandbox.scene().render);
}

}  // namespace wavetank
