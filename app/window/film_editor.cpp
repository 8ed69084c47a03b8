#include "app/window/film_editor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "app/window/app.hpp"
#include "app/window/film_edits.hpp"

namespace wavetank {

FilmEditor::FilmEditor(App& app, std::shared_ptr<Take> take)
    : view(app, *this),
      app_(app),
      direction_(app.sandbox.document().scene()),
      movie_(std::move(take), direction_),
      opening_(app.sandbox.openings()) {}

bool FilmEditor::fits_the_document() const {
    return opening_ == app_.sandbox.openings();
}

const FilmDef& FilmEditor::saved_film() const {
    return app_.sandbox.document().scene().film;
}

void FilmEditor::follow() {
    Scene wanted = app_.sandbox.document().scene();
    if (draft_) wanted.film = *draft_;
    if (wanted == direction_) return;
    if (wanted.camera != direction_.camera || wanted.film.keys != film().keys) view.follow_film();
    direction_ = std::move(wanted);
    movie_.direct(direction_);
    ++changes_;
    const std::size_t count = selected.kind == Selection::Kind::key ? film().keys.size() : film().captions.size();
    if (selected.index >= count) selected = {};
}

double FilmEditor::on_a_frame(double at) const {
    constexpr double finest = 1e-4;  // so that the scene's file stays readable
    const double fps = app_.settings.fps;
    return std::round(std::round(std::max(at, 0.0) * fps) / fps / finest) / (1 / finest);
}

void FilmEditor::seek(double at) {
    playing_ = false;
    at = std::max(at, 0.0);
    if (std::exchange(at_, at) != at && storyboard().steers()) view.follow_film();
}

void FilmEditor::toggle_playing() {
    if (playing_) return seek(on_a_frame(at_));
    if (at_ >= storyboard().length()) at_ = 0;
    if (storyboard().steers()) view.follow_film();
    playing_ = true;
}

void FilmEditor::advance(double seconds) {
    if (shoot_) {
        at_ = shoot_->at();
        const bool added = app_.messages.attempt([&] { shoot_->add_frame(app_.capture.renderer(false)); });
        if (!added) shoot_.reset();
        if (added && shoot_->done()) stop_shoot();
    } else if (playing_) {
        at_ = std::min(at_ + seconds, storyboard().length());
        playing_ = at_ < storyboard().length();
    }
}

void FilmEditor::draft(FilmDef film) {
    draft_ = std::move(film);
}

void FilmEditor::commit(const std::string& label) {
    if (!draft_) return;
    FilmDef film = *std::exchange(draft_, std::nullopt);
    const std::vector<FilmKeyDef> unsorted = film.keys;
    std::ranges::stable_sort(film.keys, {}, &FilmKeyDef::at);
    if (selected.kind == Selection::Kind::key && selected.index < unsorted.size()) {
        selected.index =
            static_cast<std::size_t>(std::ranges::find(film.keys, unsorted[selected.index]) - film.keys.begin());
    }
    app_.sandbox.edit({label, film_changes(saved_film(), film)});
    follow();
}

FilmKeyDef FilmEditor::key_here() const {
    return key_from(storyboard(), on_a_frame(at_), view.camera(), max3(movie_.stage().size()));
}

void FilmEditor::set_key() {
    FilmDef film = saved_film();
    selected = {Selection::Kind::key, put_key(film, key_here(), 0.5 / app_.settings.fps)};
    draft(std::move(film));
    commit("set a key");
}

void FilmEditor::freeze(int turns) {
    // From outside, the film's own camera is meant.
    const Camera camera = view.shows_path() ? movie_.camera_at(at_, app_.capture.size().aspect()) : view.camera();
    const float scale = max3(movie_.stage().size());
    FilmDef film = saved_film();
    const std::size_t key =
        put_key(film, key_from(storyboard(), on_a_frame(at_), camera, scale), 0.5 / app_.settings.fps);
    freeze_at(film, storyboard(), key, camera, turns, scale);
    selected = {Selection::Kind::key, key};
    draft(std::move(film));
    commit(turns == 0 ? "freeze" : "circle");
}

void FilmEditor::add_caption() {
    FilmDef film = saved_film();
    selected = {Selection::Kind::caption, film.captions.size()};
    at_ = on_a_frame(at_);
    film.captions.push_back({.text = "Caption", .at = at_});
    draft(std::move(film));
    commit("add a caption");
}

void FilmEditor::delete_selected() {
    FilmDef film = saved_film();
    const Selection gone = std::exchange(selected, {});
    const auto index = static_cast<std::ptrdiff_t>(gone.index);
    if (gone.kind == Selection::Kind::key) film.keys.erase(film.keys.begin() + index);
    if (gone.kind == Selection::Kind::caption) film.captions.erase(film.captions.begin() + index);
    draft(std::move(film));
    commit(gone.kind == Selection::Kind::key ? "delete a key" : "delete a caption");
}

void FilmEditor::start_shoot() {
    playing_ = false;
    view.follow_film();
    shoot_.emplace(movie_, VideoDef{.path = app_.capture.new_path("", app_.settings.video_format),
                                    .size = app_.capture.size(),
                                    .fps = app_.settings.fps,
                                    .overwrite = false});
    app_.messages.note(shoot_->video().note());
}

void FilmEditor::stop_shoot() {
    if (shoot_ && app_.messages.attempt([&] { shoot_->finish(); })) {
        app_.messages.note(fmt::format("Saved {} ({:.1f} s)", shoot_->video().path(), shoot_->at()));
    }
    shoot_.reset();
}

void FilmEditor::screenshot() {
    Canvas canvas(app_.capture.size());
    app_.capture.renderer(false).draw(movie_.frame_at(at_), view.film_camera(), canvas);
    const std::string path = app_.capture.new_path("", "png");
    write_png(path, canvas.read());
    app_.messages.note("Saved " + path);
}

bool FilmEditor::perform(std::string_view action) {
    static const std::map<std::string_view, void (*)(FilmEditor&)> own{
        {"pause", [](FilmEditor& e) { e.toggle_playing(); }},
        {"reset", [](FilmEditor& e) { e.seek(0); }},
        {"back", [](FilmEditor& e) { e.seek(e.on_a_frame(e.at_ - 1 / e.app_.settings.fps)); }},
        {"forward", [](FilmEditor& e) { e.seek(e.on_a_frame(e.at_ + 1 / e.app_.settings.fps)); }},
        {"key", [](FilmEditor& e) { e.set_key(); }},
        {"delete", [](FilmEditor& e) { e.delete_selected(); }},
        {"frame", [](FilmEditor& e) { e.view.frame_all(); }},
        {"walls", [](FilmEditor& e) { e.view.show_path(!e.view.shows_path()); }},
        {"record", [](FilmEditor& e) { e.shoot_ ? e.stop_shoot() : e.start_shoot(); }},
        {"screenshot", [](FilmEditor& e) { e.screenshot(); }},
    };
    constexpr std::array<std::string_view, 15> shared{"film", "particles", "panels",  "projector", "fullscreen",
                                                      "help", "escape",    "gallery", "new",       "open",
                                                      "save", "save-as",   "undo",    "redo",      "quit"};
    // The numbers of a draft's items hold only while the document stays as it is.
    if (draft_) return true;
    if (std::ranges::find(shared, action) != shared.end()) return false;
    const auto found = own.find(action);
    if (found != own.end()) found->second(*this);
    if (found == own.end()) app_.messages.note("That belongs to the running scene; E goes back to it.");
    return true;
}

}  // namespace wavetank
