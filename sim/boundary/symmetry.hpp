// A wall that is round must not drag the water around. But the cells of a map and the facets of a mesh are not round,
// so their gradient leans sideways by a little, most where two faces meet, and the whole pressure acts along it.
// The field of a round body is therefore read in one meridian plane, or for a ball on one ray, and turned into place.
#pragma once

#include "sim/boundary/wall_share.hpp"

namespace wavetank {

struct Symmetry {
    enum class Kind : int { none, axis, centre };

    Kind kind = Kind::none;
    Vec4 axis;               ///< through the origin of the body's frame; zero for a ball
    Vec4 meridian{1, 0, 0};  ///< at right angles to the axis

    /// The point that stands for `local`.
    WT_KERNEL Vec4 turned(Vec4 local) const {
        if (kind == Kind::none) return local;
        const Vec4 along = dot(local, axis) * axis;
        return along + length(local - along) * meridian;
    }

    /// `field(point)` gives a WallShare in the body's frame.
    template <class Field>
    WT_KERNEL WallShare read(Vec4 local, Field field) const {
        WallShare share = field(turned(local));
        if (kind == Kind::none) return share;
        const Vec4 outward = normalized(local - dot(local, axis) * axis);
        share.gradient = dot(share.gradient, axis) * axis + dot(share.gradient, meridian) * outward;
        return share;
    }
};

}  // namespace wavetank
