// The rigid part of a vector field over each piece: the field with the same sum and moment that only shifts and turns.
#pragma once

#include "sim/compute/atomic.hpp"
#include "sim/solid/lattice.hpp"
#include "sim/solid/rotation.hpp"

namespace wavetank {

struct PieceSums {
    FixedSum count;
    FixedVec place, squares, products, field, moment;
};

struct RigidField {
    Vec4 centre;
    Vec4 linear;
    Vec4 angular;

    WT_KERNEL Vec4 at(Vec4 place) const { return linear + cross(angular, place - centre); }
};

/// Each call sums a run of cells, so that few of the additions are atomic. The nodes of a piece weigh the same.
struct SumPieces {
    static constexpr Index run = 32;
    View<const Index> piece;
    View<const Vec4> places;
    View<const Vec4> field;
    View<PieceSums> sums;

    WT_KERNEL void operator()(Index number) const {
        Index cell = number * run;
        for (const Index end = min(cell + run, piece.size); cell < end;) {
            cell = piece[cell] < 0 ? cell + 1 : add_stretch(cell, end);
        }
    }

private:
    /// Returns the first node of another piece.
    WT_KERNEL Index add_stretch(Index cell, Index end) const {
        const Index own = piece[cell];
        Vec4 place, squares, products, sum, moment;  // NOLINT(readability-isolate-declaration)
        for (; cell < end && (piece[cell] == own || piece[cell] < 0); ++cell) {
            if (piece[cell] < 0) continue;
            const Vec4 r = places[cell];
            place += with_w(r, 1);
            squares += r * r;
            products += r * Vec4(r[1], r[2], r[0]);
            sum += field[cell];
            moment += cross(r, field[cell]);
        }
        PieceSums& total = sums[own];
        total.count.add(place[3]);
        total.place.add(place);
        total.squares.add(squares);
        total.products.add(products);
        total.field.add(sum);
        total.moment.add(moment);
        return cell;
    }
};
WT_FOR_EACH(SumPieces);

/// Leaves the sums at zero for their next use.
struct FitPieces {
    View<const Index> piece;
    View<PieceSums> sums;
    View<RigidField> fits;

    WT_KERNEL void operator()(Index cell) const {
        if (piece[cell] != cell) return;
        const PieceSums total = sums[cell];
        sums[cell] = {};
        const float count = total.count.value();
        const Vec4 c = total.place.value() / count;
        const Vec4 s = total.squares.value() / count - c * c;
        const Vec4 p = total.products.value() / count - c * Vec4(c[1], c[2], c[0]);
        const Vec4 linear = total.field.value() / count;
        // A piece in one straight line has no inertia about it, and no moment either.
        const float trace = sum3(s) * 1.00001F + 1e-6F;
        const Mat3 inertia{{trace - s[0], -p[0], -p[2]}, {-p[0], trace - s[1], -p[1]}, {-p[2], -p[1], trace - s[2]}};
        fits[cell] = {c, linear, solve_definite(inertia, total.moment.value() / count - cross(c, linear), Vec4())};
    }
};
WT_FOR_EACH(FitPieces);

}  // namespace wavetank
