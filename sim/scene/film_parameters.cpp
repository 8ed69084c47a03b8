// The keys of [film], [[film.key]] and [[film.caption]].
#include "sim/scene/table.hpp"

namespace wavetank {
namespace {

constexpr double longest_film = 86400;

}  // namespace

void describe(Table& t, FilmDef& film) {
    t.number("duration", film.duration, "s", "Of the film. Unset ends it at its last key, or with the run.")
        .range(0, longest_film)
        .slider(0, 30);
}

void describe(Table& t, FilmKeyDef& key) {
    t.number("at", key.at, "s", "Its place in the film.").range(0, longest_film).slider(0, 20);
    t.number("time", key.time, "s", "The simulated moment that the film shows there. Unset follows the other keys.")
        .range(0, 1e9)
        .slider(0, 10);
    t.vector("position", key.position, "m", "Of the eye.").slider(-5, 5);
    t.vector("target", key.target, "m", "What the eye looks at, and circles on its way to the next key.").slider(-2, 2);
    t.number("fov", key.fov, "°", "The vertical field of view.").range(1, 150).slider(10, 90);
    t.choice("ease", key.ease, {"smooth", "linear", "stop", "cut"},
             "The film passes it without a jolt, at a steady rate, or at rest; or the camera jumps to it.");
}

void describe(Table& t, CaptionDef& caption) {
    t.text("text", caption.text, "Shown at the top of the picture, in place of `render.caption`.");
    t.number("at", caption.at, "s", "Where in the film it appears.").range(0, longest_film).slider(0, 20);
    t.number("duration", caption.duration, "s", "How long it stays.").range(0, longest_film).slider(0.5, 10);
}

}  // namespace wavetank
