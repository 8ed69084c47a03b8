// One moment of a run, as far as a picture needs it.
#pragma once

#include <string>
#include <vector>

#include "sim/world/world.hpp"

namespace wavetank {

struct TakenFleck {
    Vec4 vertex;  ///< as `Foam::write` gives it
    Vec4 velocity;
};

struct TakeFrame {
    double time = 0;
    std::vector<DrawParticle> particles;  ///< in the order of their ids
    std::vector<TakenFleck> foam;
    std::vector<BodyState> bodies;  ///< the scene's and then the paddles, without their masses
    std::vector<SolidView> solids;  ///< of the material, only the name, the colour and the opacity
    std::vector<double> probes;
};

/// The moment that the world shows.
TakeFrame take_frame_of(const World& world);

/// Without the time, and not yet compressed. docs/films.md gives the layout and the rounding.
std::string encode_frame(const TakeFrame& frame, float spacing);
/// Throws InputError, naming `name`, unless the bytes are a frame that can be drawn.
TakeFrame decode_frame(std::string_view bytes, float spacing, const std::string& name);

/// The moment `time` between two frames, with the bodies, solids and probes that the nearer one has. With
/// `same_things`, the bodies and probes of both are the same ones.
TakeFrame frame_between(const TakeFrame& a, const TakeFrame& b, double time, float spacing, bool same_things);
inline bool is_nearer_the_later(double earlier, double later, double time) {
    return later - time < time - earlier;
}

}  // namespace wavetank
