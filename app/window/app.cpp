#include "app/window/app.hpp"

#include <algorithm>

#include "app/window/actions.hpp"
#include "app/window/files.hpp"
#include "app/window/panels/panels.hpp"
#include "app/window/ui/gui.hpp"

namespace wavetank {

App::App(Launch launch, const std::string& name, const std::string& path, Settings remembered)
    : settings(std::move(remembered)),
      sandbox(std::move(launch), name, path, messages),
      viewport(sandbox),
      capture(*this),
      tools(*this) {
    viewport.update({0, 0, input.window.width, input.window.height});
    meet_scene();
}

void App::interact(const Input& now) {
    if (now.buttons[0] && !input.buttons[0]) ++presses_;
    input = now;
    messages.attempt([&] { sandbox.poll(); });
    thumbnails.poll(viewport.renderer());
    if (std::exchange(openings_, sandbox.openings()) != sandbox.openings()) meet_scene();
    if (!sandbox.loading()) plots.follow(sandbox.scene());
    if (film) film->follow();

    const bool keys_are_free = !ui::wants_keys();
    ui::begin_frame(input, settings);
    build_panels(*this);
    const bool over_scene = !ui::wants_mouse() && dialog == Dialog::none;
    ui::end_frame();

    messages.attempt([&] { film ? film->view.handle(over_scene) : tools.handle(over_scene); });
    for (const KeyPress& press : input.keys) {
        if (keys_are_free || (dialog == Dialog::files && action_named("escape").key.key == press.key))
            later([this, press] { handle_key(*this, press); });
    }
    // One dialog at a time, so of several files the first counts.
    if (!input.dropped.empty()) later([this] { open_file(*this, input.dropped.front()); });
    if (input.close) later([this] { run_action(*this, "quit"); });
    run_waiting();
    if (film) film->follow();
    if (recovery) messages.attempt([&] { recovery->keep(sandbox.document()); });
    capture.follow_jumps();
    messages.attempt([&] { viewport.update(viewport.area()); });
}

void App::run_waiting() {
    while (!waiting_.empty()) {
        for (const std::function<void()>& action : std::exchange(waiting_, {})) messages.attempt(action);
    }
}

void App::simulate(double seconds, double budget) {
    constexpr double longest_frame = 0.25;
    if (film) return film->advance(dialog == Dialog::none ? seconds : 0);
    if (sandbox.paused || dialog != Dialog::none || sandbox.loading()) return;
    const double before = sandbox.time();
    const double target = std::min(before + speed * std::min(seconds, longest_frame), std::max(until, before));
    const Camera camera = viewport.camera();
    if (!messages.attempt([&] { sandbox.advance(target, wall_time() + budget, capture); })) sandbox.paused = true;
    sandbox.note_camera({before, camera.position(), camera.target, camera.fov});

    const double kept = std::exp(-seconds);
    recent_simulated_ = kept * recent_simulated_ + std::max(sandbox.time() - before, 0.0);
    recent_wall_ = kept * recent_wall_ + seconds;
    real_time_factor = recent_wall_ > 0 ? recent_simulated_ / recent_wall_ : 0;
    if (const std::optional<double> measured = sandbox.measured_speed()) {
        (sandbox.world().backend() == Backend::cuda ? settings.cuda_speed : settings.cpu_speed) = std::round(*measured);
    }
}

bool App::draw() {
    bool changed = ui::frame_changed() || input.exposed;
    messages.attempt([&] {
        changed = (film ? film->view.refresh() : viewport.refresh(decoration(true), pixel_scale())) || changed;
    });
    messages.notes(viewport.renderer().take_notes());
    if (!changed) return false;
    film ? film->view.show(input.framebuffer) : viewport.show(input.framebuffer);
    ui::draw_frame();
    return true;
}

bool App::lively() {
    return (!sandbox.paused && dialog == Dialog::none) || sandbox.loading() || sandbox.preparation() || input.pending ||
           ui::wants_keys() || viewport.sketching || (film && (film->playing() || film->shoot()));
}

void App::edit(Edit change) {
    later([this, change = std::move(change)] { sandbox.edit(change); });
}

void App::set(const std::string& path, const Value& value) {
    // Trying methods and looks on a built-in scene is not work that anyone would miss.
    const auto in = [&](const char* section) { return path.starts_with(section); };
    const bool setting = in("simulation.") || in("render.") || in("camera.") || in("foam.");
    edit({.label = path,
          .commands = {SetParameter{path, value}},
          .casual = setting && sandbox.document().path().empty(),
          .gesture = gesture()});
}

void App::ask_for_file(FileRequest request) {
    file_request = std::move(request);
    dialog = Dialog::files;
}

void App::close_film() {
    if (film) film->stop_shoot();
    film.reset();
}

Decoration App::decoration(bool cursor) {
    return [this, cursor](Frame& frame, std::size_t view) {
        tools.decorate(frame, view, cursor);
        if (cursor) frame.least_text = ui::px(14) * pixel_scale();
    };
}

void App::meet_scene() {
    viewport.update(viewport.area());
    if (film && !film->fits_the_document()) close_film();
    if (!film) last_take.clear();
    viewport.wall_point.reset();
    selected.clear();
    tools.fit_to_scene();
    lesson = {};
    // A scene's own plots come and go with it.
    const bool has_own = plots.open(sandbox.scene());
    if (has_own && !plots_before) plots_before = settings.plots;
    settings.plots = has_own || plots_before.value_or(settings.plots);
    if (!has_own) plots_before.reset();
}

}  // namespace wavetank
