// The rigid part of a vector field over each piece: the field with the same sum and moment that only shifts and turns.
#pragma once

#include "sim/compute/atomic.hpp"
#include "sim/solid/lattice.hpp"
#include "sim/solid/rotation.hpp"

namespace wavetank {

/// Over the nodes of a piece, at the places r and with the field f.
struct PieceSums {
    FixedSum count;
    FixedVec place;     ///< r
    FixedVec squares;   ///< xx, yy and zz of r
    FixedVec products;  ///< xy, yz and zx of r
    FixedVec field;     ///< f
    FixedVec moment;    ///< r x f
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
        float count = 0;
        for (; cell < end && (piece[cell] == own || piece[cell] < 0); ++cell) {
            if (piece[cell] < 0) continue;
            const Vec4 r = places[cell];
            count += 1;
            place += r;
            squares += r * r;
            products += r * Vec4(r.y, r.z, r.x);
            sum += field[cell];
            moment += cross(r, field[cell]);
        }
        PieceSums& total = sums[own];
        total.count.add(count);
        total.place.add(place);
        total.squares.add(squares);
        total.products.add(products);
        total.field.add(sum);
        total.moment.add(moment);
        return cell;
    }
};
WT_FOR_EACH(SumPieces);

/// The linear part is the mean of f, and the angular one I^-1 times the mean of (r - c) x f, with the piece's centre c
/// and inertia I. Leaves the sums at zero for their next use.
struct FitPieces {
    /// A piece in one straight line has no inertia about it, and no moment either. These keep I invertible.
    static constexpr float inertia_factor = 1.00001F;
    static constexpr float least_inertia = 1e-6F;
    View<const Index> piece;
    View<PieceSums> sums;
    View<RigidField> fits;

    WT_KERNEL void operator()(Index cell) const {
        if (piece[cell] != cell) return;
        const PieceSums total = sums[cell];
        sums[cell] = {};
        const float count = total.count.value();
        WT_ASSERT(count >= 1);
        const Vec4 centre = total.place.value() / count;
        const Vec4 squares = total.squares.value() / count - centre * centre;
        const Vec4 products = total.products.value() / count - centre * Vec4(centre.y, centre.z, centre.x);
        const Vec4 linear = total.field.value() / count;
        const float trace = sum3(squares) * inertia_factor + least_inertia;
        const Mat3 inertia{{trace - squares.x, -products.x, -products.z},
                           {-products.x, trace - squares.y, -products.y},
                           {-products.z, -products.y, trace - squares.z}};
        const Vec4 moment = total.moment.value() / count - cross(centre, linear);
        fits[cell] = {.centre = centre, .linear = linear, .angular = solve_definite(inertia, moment, Vec4())};
    }
};
WT_FOR_EACH(FitPieces);

}  // namespace wavetank
