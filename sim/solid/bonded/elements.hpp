// Corotated linear elasticity on stored rest neighbours (Peer et al. 2018; Kugelstadt et al. 2021). With the bonds r at
// rest and d now, each member has the deformation F that fits them best, its rotation R, and the energy
//
//     F = (sum d r^T) (sum r r^T)^-1        e = sym(R^T F) - 1
//     U = V [ mu e : e + lambda / 2 (tr e)^2 + E / 12 sum |d - F r|^2 ]
//
// The last term resists the zigzags that F cannot see. On a lattice it is also just the bending energy of the member's
// own cube, so that a wall of one particle bends as a plate of that thickness does.
#pragma once

#include "sim/solid/bonded/members.hpp"

namespace wavetank {

/// What follows from a member's bonds at rest. The moduli are in Pa, times its volume in unit volumes.
struct Element {
    Mat3 inverse_spread;  ///< of sum r r^T, within the directions that the bonds span
    Mat3 span;            ///< the projection onto those
    float shear = 0;      ///< mu
    float lame = 0;       ///< lambda, lowered so that no stress acts across a thin part
    float zigzag = 0;     ///< E / 6
    float diagonal = 0;   ///< about the force on it for a unit of its own move
    Index first_bond = 0;
    Index bond_count = 0;
    bool thin = false;  ///< its bonds span fewer directions than the world has
};

WT_KERNEL float trace_of(const Mat3& m) {
    return m.x[0] + m.y[1] + m.z[2];
}

WT_KERNEL float squared_size_of(const Mat3& m) {
    return sum3(m.x * m.x + m.y * m.y + m.z * m.z);
}

struct ElementViews {
    View<const Element> elements;
    View<const Index> bonded;  ///< per bond, the other member
    View<const Vec4> at_rest;  ///< per bond, r

    /// Calls `visit(other, r)`.
    template <class Visit>
    WT_KERNEL void each_bond(Index m, Visit visit) const {
        const Element& own = elements[m];
        for (Index b = own.first_bond; b < own.first_bond + own.bond_count; ++b) visit(bonded[b], at_rest[b]);
    }

    /// Hooke's law in the world's frame, for a gradient of displacement in that frame; `span` is the element's, turned.
    WT_KERNEL static Mat3 stress(const Element& own, const Mat3& gradient, const Mat3& span) {
        Mat3 doubled = gradient + transposed(gradient);
        if (own.thin) doubled = span * doubled * span;
        return own.shear * doubled + 0.5F * own.lame * trace_of(doubled) * span;
    }
};

/// A member's deformation, for the bonds `bond(other)`.
struct Deformation {
    Vec4 turn;
    Mat3 rotation;
    Mat3 span;          ///< the element's, in the world's frame
    Mat3 displacement;  ///< F - R
    Mat3 stress;        ///< times the volume

    template <class Bond>
    WT_KERNEL static Deformation of(const ElementViews& views, Index m, Vec4 last_turn, Bond bond) {
        const Element& own = views.elements[m];
        Mat3 sum = zero_matrix();
        views.each_bond(m, [&](Index other, Vec4 r) { sum = sum + outer(bond(other), r); });
        Deformation found;
        found.turn = best_turn(sum * own.inverse_spread, last_turn);
        found.rotation = matrix_of_turn(found.turn);
        sum = zero_matrix();
        views.each_bond(m, [&](Index other, Vec4 r) { sum = sum + outer(bond(other) - found.rotation * r, r); });
        const Mat3 back = transposed(found.rotation);
        found.span = found.rotation * own.span * back;
        found.displacement = sum * own.inverse_spread;
        found.stress = ElementViews::stress(own, found.displacement * back, found.span);
        return found;
    }
};

}  // namespace wavetank
