// A take, seen through the film, the camera and the look of a scene.
#pragma once

#include "app/film/storyboard.hpp"
#include "render/renderer.hpp"
#include "sim/io/take/take.hpp"

namespace wavetank {

/// Copies share the take. Whatever reads a frame throws InputError if it is damaged.
class Movie {
public:
    Movie(std::shared_ptr<Take> take, const Scene& direction);

    /// Of `direction`, only what changes a picture counts.
    void direct(const Scene& direction);
    const Take& take() const { return *take_; }
    const Storyboard& storyboard() const { return storyboard_; }
    const Bounds& stage() const { return stage_; }

    /// Without reading a frame.
    Camera camera_at(double at, float aspect) const;
    Frame frame_at(double at) const;
    void draw(double at, Renderer& renderer, Canvas& canvas) const;

private:
    std::shared_ptr<Take> take_;
    Storyboard storyboard_;
    std::vector<SetParameter> restyled_;
    std::string folder_;
    FlatDef flat_;
    Bounds whole_;  ///< the box around the scene at its first frame
    Bounds stage_;  ///< that, or the part of the plane that the 2D view frames
};

/// Whether a change to this parameter needs no new run.
bool only_shows(std::string_view path);

}  // namespace wavetank
