#include "app/window/film_view.hpp"

#include "app/window/app.hpp"
#include "app/window/ui/theme.hpp"
#include "app/window/view_pixels.hpp"

namespace wavetank {
namespace {

const Vec4 path_color{1, 0.8F, 0.2F, 1};
const Vec4 chosen_key_color{1, 0.35F, 0.2F, 1};
const Vec4 present_camera_color{0.25F, 0.65F, 1, 1};
const Vec4 matte_color{0.05F, 0.06F, 0.08F, 1};

/// As large as it fits, in the middle.
PixelRect fitted_into(PixelRect area, float aspect) {
    const int width = min(area.width, static_cast<int>(std::lround(static_cast<float>(area.height) * aspect)));
    const int height = min(area.height, static_cast<int>(std::lround(static_cast<float>(area.width) / aspect)));
    return {area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, max(width, 1), max(height, 1)};
}

std::vector<Vec4> path_of_the_eye(const Movie& movie, float aspect) {
    constexpr int pieces = 160;
    std::vector<Vec4> path;
    for (int k = 0; k <= pieces; ++k)
        path.push_back(movie.camera_at(movie.storyboard().length() * k / pieces, aspect).position());
    return path;
}

/// The pyramid of what it sees, cut off at `depth`.
void mark_camera(Marks& marks, const Camera& camera, float aspect, float depth, Vec4 color) {
    const float half = depth * std::tan(camera.fov * pi / 360);
    const Vec4 middle = camera.position() + depth * camera.forward();
    const Vec4 up = half * camera.up(), right = aspect * half * camera.right();
    const std::vector<Vec4> rim{middle + up + right, middle + up - right, middle - up - right, middle - up + right,
                                middle + up + right};
    marks.path(rim, color, 1.6F);
    for (const Vec4 corner : rim) marks.lines.push_back({camera.position(), corner, color, 1.2F});
}

void mark_path(Marks& marks, const FilmEditor& editor, const Camera& outside, float aspect) {
    const Movie& movie = editor.movie();
    const float dot_radius = 0.008F * outside.distance * std::tan(outside.fov * pi / 360) * 2;
    const float depth = 9 * dot_radius;
    marks.path(path_of_the_eye(movie, aspect), path_color, 2);
    for (std::size_t i = 0; i < editor.film().keys.size(); ++i) {
        const FilmKeyDef& key = editor.film().keys[i];
        const bool chosen = editor.selected == FilmEditor::Selection{FilmEditor::Selection::Kind::key, i};
        const Vec4 color = chosen ? chosen_key_color : path_color;
        if (key.position) {
            marks.points.push_back({*key.position, color, dot_radius});
            marks.labels.push_back({*key.position, std::to_string(i + 1)});
        }
        if (!chosen || !key.target) continue;
        marks.points.push_back({*key.target, color, dot_radius});
        if (key.position) marks.lines.push_back({*key.position, *key.target, with_w(color, 0.6F), 1.2F});
    }
    mark_camera(marks, movie.camera_at(editor.at(), aspect), aspect, depth, present_camera_color);
}

}  // namespace

Camera FilmView::film_camera() const {
    return own_ ? *own_ : editor_.movie().camera_at(editor_.at(), app_.capture.size().aspect());
}

void FilmView::show_path(bool whether) {
    follow_film();
    outside_.reset();
    if (!whether) return;
    if (is_flat(editor_.movie().stage())) return app_.messages.note("In the 2D view the camera only pans and zooms.");
    constexpr double turn_aside = 40, steep = 35;
    Bounds all = editor_.movie().stage();
    for (const Vec4 eye : path_of_the_eye(editor_.movie(), app_.capture.size().aspect())) all.include(eye);
    const Camera film = film_camera();
    outside_ = scene_camera({.yaw = film.yaw + turn_aside, .pitch = steep}, all, app_.viewport.area().size().aspect(),
                            0, film.sky);
}

void FilmView::frame_all() {
    show_path(shows_path());
}

Camera& FilmView::steer() {
    return outside_ ? *outside_ : own_.emplace(film_camera());
}

PixelRect FilmView::picture_in(PixelRect area) const {
    return outside_ ? area : fitted_into(area, app_.capture.size().aspect());
}

std::optional<Vec4> FilmView::project(Vec4 point) const {
    const PixelRect picture = picture_in(app_.viewport.area());
    const std::optional<Vec4> pixel = camera().project(point, picture.size());
    if (!pixel) return std::nullopt;
    return Vec4(pixel->x + static_cast<float>(picture.x), pixel->y + static_cast<float>(picture.y), 0);
}

void FilmView::take_hold(std::size_t button) {
    using Selection = FilmEditor::Selection;
    button_ = button;
    grasp_ = button == 2 || app_.input.shift ? Grasp::pan : Grasp::orbit;
    if (button != 0 || !outside_) return;
    float nearest = ui::px(12);
    const Selection before = editor_.selected;
    const auto offer = [&](const std::optional<Vec4>& point, Grasp grasp, std::size_t key) {
        const std::optional<Vec4> pixel = point ? project(*point) : std::nullopt;
        // Of keys in one place, the one that is selected stays so.
        const float distance =
            pixel ? length(*pixel - mouse_) - (before == Selection{Selection::Kind::key, key} ? 1.0F : 0.0F) : nearest;
        if (distance >= nearest) return;
        nearest = distance;
        grasp_ = grasp;
        editor_.selected = {Selection::Kind::key, key};
    };
    const std::vector<FilmKeyDef>& keys = editor_.film().keys;
    for (std::size_t i = 0; i < keys.size(); ++i) offer(keys[i].position, Grasp::eye, i);
    if (before.kind == Selection::Kind::key) offer(keys[before.index].target, Grasp::target, before.index);
    if (grasp_ == Grasp::eye || grasp_ == Grasp::target) editor_.seek(keys[editor_.selected.index].at);
}

/// In the plane that faces the view.
void FilmView::drag_key() {
    FilmDef film = editor_.film();
    if (editor_.selected.kind != FilmEditor::Selection::Kind::key) return;
    FilmKeyDef& key = film.keys[editor_.selected.index];
    std::optional<Vec4>& point = grasp_ == Grasp::eye ? key.position : key.target;
    if (!point) return;
    const PixelRect area = app_.viewport.area();
    const PickRay ray =
        camera().ray(mouse_.x - static_cast<float>(area.x), mouse_.y - static_cast<float>(area.y), area.size());
    point = rounded(on_plane(ray, *point, camera().forward()), max3(editor_.movie().stage().size()));
    editor_.draft(std::move(film));
}

void FilmView::handle(bool over_scene) {
    const Input& input = app_.input;
    const std::array<bool, 3> before = std::exchange(buttons_, input.buttons);
    const Vec4 mouse = input.x == Input().x ? mouse_ : Vec4(input.x, input.y, 0);
    const Vec4 moved = mouse - std::exchange(mouse_, mouse);
    const ImageSize size = picture_in(app_.viewport.area()).size();
    const bool holds_a_key = grasp_ == Grasp::eye || grasp_ == Grasp::target;
    if (over_scene && input.wheel != 0) steer().zoom(input.wheel, editor_.movie().stage());
    if (grasp_ == Grasp::none) {
        for (std::size_t button = 0; over_scene && button < buttons_.size(); ++button) {
            if (buttons_.at(button) && !before.at(button)) return take_hold(button);
        }
    } else if (!buttons_.at(button_)) {
        grasp_ = Grasp::none;
        if (holds_a_key) editor_.commit("move a key");
    } else if (length(moved) > 0) {
        if (grasp_ == Grasp::orbit) steer().orbit(moved.x, moved.y, size);
        if (grasp_ == Grasp::pan) steer().pan(moved.x, moved.y, size);
        if (holds_a_key) drag_key();
    }
}

void FilmView::draw(Renderer& renderer) {
    const ImageSize size = canvas_.size();
    const float aspect = app_.capture.size().aspect();
    const Frame frame = editor_.movie().frame_at(editor_.at());
    canvas_.clear(matte_color);
    if (!outside_) return renderer.draw(frame, film_camera(), canvas_, picture_in({0, 0, size.width, size.height}));

    Frame marked = frame;
    marked.look.caption.clear();
    marked.look.legend = false;
    mark_path(marked.marks, editor_, *outside_, aspect);
    app_.viewport.renderer().draw(marked, *outside_, canvas_);
    // The frame itself stands in a corner.
    constexpr int border = 2;
    const int margin = size.height / 50 + border;
    PixelRect inset = fitted_into({0, 0, size.width * 3 / 10, size.height * 3 / 10}, aspect);
    inset.x = size.width - inset.width - margin;
    inset.y = size.height - inset.height - margin;
    Overlay rim;
    rim.box(static_cast<float>(inset.x - border), static_cast<float>(inset.y - border),
            static_cast<float>(inset.width + 2 * border), static_cast<float>(inset.height + 2 * border),
            present_camera_color);
    canvas_.draw(rim);
    renderer.draw(frame, film_camera(), canvas_, inset);
}

bool FilmView::refresh() {
    const ViewPixels pixels = view_pixels(app_.viewport.area(), app_.pixel_scale());
    const bool still = !editor_.playing() && !editor_.shoot() && !app_.input.buttons[0] && grasp_ == Grasp::none;
    const bool finely = final_quality && still;
    const bool marks_a_key = outside_ && editor_.selected.kind == FilmEditor::Selection::Kind::key;
    const Drawn wanted{editor_.changes(),
                       editor_.at(),
                       camera(),
                       film_camera(),
                       pixels.drawn.width,
                       pixels.drawn.height,
                       finely,
                       shows_path(),
                       marks_a_key ? editor_.selected.index + 1 : 0,
                       app_.capture.size().aspect()};
    target_ = pixels.shown;
    if (std::exchange(drawn_, wanted) == wanted) return false;
    canvas_.resize(pixels.drawn);
    draw(finely ? app_.capture.renderer(false) : app_.viewport.renderer());
    return true;
}

}  // namespace wavetank
