// What a film shows at each moment of its own time. Here `at` is always in seconds of the film, and `time` simulated.
#pragma once

#include "app/film/track.hpp"
#include "render/camera.hpp"
#include "render/frame.hpp"

namespace wavetank {

class Storyboard {
public:
    struct Look {
        double since = 0;
        RenderDef render;
        CameraDef camera;
    };

    /// From the scene's [film], [render] and [camera], and its events on those, for a run from `start` to `end`.
    Storyboard(const Scene& scene, double start, double end, Vec4 up);

    double length() const { return length_; }
    /// Where the film would reach the end of the run, if it went on past its keys.
    double reach() const { return reach_; }
    /// The first and the last are both shown.
    int frames(double fps) const;

    /// It may lie beyond the end of the run.
    double wanted_time(double at) const;
    double time_at(double at) const { return std::min(wanted_time(at), end_); }
    /// The last place that shows no later time than this, in a film that does not go back.
    double last_showing(double time) const;
    /// Simulated seconds to a second of the film.
    double speed_at(double at) const;
    const Look& look_at(double time) const;

    /// Whether keys place the camera, and not [camera].
    bool steers() const { return !shots_.empty(); }
    /// `plain` is the camera that [camera] describes for that moment.
    Camera camera_at(double at, const Camera& plain) const;
    /// Gives a frame its caption, and the speed that its motion blur needs.
    void annotate(Frame& frame, double at) const;

private:
    void follow_events(const Scene& scene);
    double paced(double time, double seconds) const;
    double seconds_to_end(double time) const;
    Camera along_shots(double at, const Camera& plain) const;

    double start_, end_;
    Vec4 up_;
    std::vector<Look> looks_;
    std::vector<CaptionDef> captions_;
    std::vector<FilmKeyDef> shots_;
    Track times_{Track::Ends::keep_going};
    Track fovs_;
    double length_ = 0;
    double reach_ = 0;
};

inline bool is_directed(const FilmDef& film) {
    return film != FilmDef();
}
/// Leaves the camera to [camera].
void release_camera(FilmDef& film);

}  // namespace wavetank
