// [film], [[film.key]] and [[film.caption]]. They run in the film's own time, and the simulation never reads them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

/// How a film passes a key.
enum class Ease : int {
    smooth,  ///< through it without a jolt
    linear,  ///< at a steady rate on either side
    stop,    ///< it slows to rest there
    cut      ///< it waits at the key before, and jumps
};

/// What is unset follows the other keys, or without them the simulation's own pace and [camera].
struct FilmKeyDef {
    double at = 0;               ///< seconds into the film
    std::optional<double> time;  ///< the simulated moment that is shown
    std::optional<Vec4> position;
    std::optional<Vec4> target;
    std::optional<double> fov;
    Ease ease = Ease::smooth;

    bool operator==(const FilmKeyDef&) const = default;
};

struct CaptionDef {
    std::string text;
    double at = 0;  ///< seconds into the film
    double duration = 2;

    bool operator==(const CaptionDef&) const = default;
};

struct FilmDef {
    std::optional<double> duration;  ///< unset ends with the last key
    std::vector<FilmKeyDef> keys;    ///< in any order
    std::vector<CaptionDef> captions;

    bool operator==(const FilmDef&) const = default;
};

}  // namespace wavetank
