// The film editor's picture: the frame as the video will have it, or the scene from outside with the camera's path.
#pragma once

#include <optional>
#include <tuple>

#include "render/renderer.hpp"

namespace wavetank {

struct App;
class FilmEditor;

class FilmView {
public:
    FilmView(App& app, FilmEditor& editor) : app_(app), editor_(editor) {}

    bool shows_path() const { return outside_.has_value(); }
    void show_path(bool whether);
    /// Of the large picture.
    Camera camera() const { return outside_ ? *outside_ : film_camera(); }
    /// The film's, unless the user has turned it since.
    Camera film_camera() const;
    bool has_left_the_film() const { return own_.has_value(); }
    void follow_film() { own_.reset(); }
    void frame_all();
    /// Where a point of the world lies in the window.
    std::optional<Vec4> project(Vec4 point) const;

    /// Hands this frame's mouse to the camera, or to a key on the path.
    void handle(bool over_scene);
    /// Draws anew if anything has changed, and returns whether it has.
    bool refresh();
    void show(ImageSize framebuffer) const { canvas_.show(target_, framebuffer); }

    bool final_quality = false;  ///< a frame that stands still is drawn as the video's will be

private:
    enum class Grasp { none, orbit, pan, eye, target };
    /// All that the picture depends on.
    using Drawn = std::tuple<int, double, Camera, Camera, int, int, bool, bool, std::size_t, float>;

    PixelRect picture_in(PixelRect area) const;
    Camera& steer();
    void take_hold(std::size_t button);
    void drag_key();
    void draw(Renderer& renderer);

    App& app_;
    FilmEditor& editor_;
    std::optional<Camera> own_;
    std::optional<Camera> outside_;
    Grasp grasp_ = Grasp::none;
    std::size_t button_ = 0;
    std::array<bool, 3> buttons_{};
    Vec4 mouse_;
    Canvas canvas_{{16, 16}};
    PixelRect target_;
    std::optional<Drawn> drawn_;
};

}  // namespace wavetank
