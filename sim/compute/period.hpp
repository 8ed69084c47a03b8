// Periodic sides: space repeats along some axes, so what leaves through one side comes back through the other.
#pragma once

#include "sim/compute/lanes.hpp"

namespace wavetank {

struct Period {
    Vec4 length;  ///< zero along an axis that does not repeat
    Vec4 inverse;
    bool repeats = false;

    static Period of(Vec4 length) {
        Period period{.length = xyz(length), .repeats = max3(length) > 0};
        for (int axis = 0; axis < 3; ++axis) period.inverse.set(axis, length[axis] > 0 ? 1 / length[axis] : 0);
        return period;
    }

    /// The shortest of an offset's images.
    template <class Vector>
    WT_KERNEL Vector shortest(const Vector& offset) const {
        if (!repeats) return offset;
        return {along(0, offset.x), along(1, offset.y), along(2, offset.z)};
    }

    /// The image of a point that lies from the origin to `length`.
    WT_KERNEL Vec4 wrapped(Vec4 point) const {
        const Vec4 turns = point * inverse;
        return point - length * Vec4(floorf(turns.x), floorf(turns.y), floorf(turns.z));
    }

private:
    template <class Number>
    WT_KERNEL Number along(int axis, const Number& offset) const {
        // A float this large has no fraction, so adding it rounds to a whole number.
        constexpr float rounder = 12582912;
        return offset - length[axis] * ((offset * inverse[axis] + rounder) - rounder);
    }
};

}  // namespace wavetank
