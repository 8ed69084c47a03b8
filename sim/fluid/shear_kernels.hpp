// Why waves would die, and the cure.
//
// A particle's pressure p acts as the stress p L, where L = M + (the walls' share) is the identity only in a perfect
// packing. Elsewhere, and most of all at walls and at the surface, p L has a shear part that works against the flow
// like friction in sand. A stress S is added so that (p I + S) L has none.
//
// Without that friction the particles would jostle. A filter calms them: it draws each velocity towards the linear
// field that fits the neighbourhood best, and so leaves waves, shear and rotation alone.
//
// Pairs exchange opposite impulses, and each particle's share of them is freed of torque. So both conserve momentum and
// angular momentum.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/operators.hpp"

namespace wavetank {

struct ShearTuning {
    /// The norm of the most departure of L from isotropy that is corrected. Less leaves friction at the surface; near 1
    /// the correction would have no bound.
    static constexpr float largest_departure = 0.7F;
    /// The share of it that is corrected beside a wall. With all of it, still water in a narrow tank stirs itself.
    static constexpr float share_at_walls = 0.85F;
    /// In spacings: the least distance of the second wall of a corner, where its first layer rests.
    static constexpr float corner_distance = 0.55F;
    /// Strain per usual step. From this to twice this the correction fades, since in a splash the last step's pressure
    /// is stale. With more, a dam break gains energy; less brings the friction back in steep waves.
    static constexpr float calm_strain = 0.015F;
    /// The share of the filter that damps strain itself in a splash. Less raises the peaks of impacts.
    static constexpr float rough_share = 0.25F;
    /// Keeps M invertible for a particle with under three neighbours.
    static constexpr float least_moment = 1e-3F;
    /// Keeps the shape of L finite for a lone particle.
    static constexpr float least_trace = 0.1F;
};

/// In a plane, jostling gathers into large eddies, and with the whole correction still water would stir itself. So in
/// 2D water at rest keeps some of its friction, and a corner keeps all.
struct PlanarShearTuning {
    /// The share that is corrected inside water at rest, unless it is enclosed. It rises to 1 at this strain per usual
    /// step; with more, waves lose height.
    static constexpr float resting_share = 0.5F;
    static constexpr float flowing_strain = 0.005F;
    /// A particle whose M has a smaller trace is at the surface, and one with more of the walls' density at a wall.
    static constexpr float surface_trace = 1.76F;
    static constexpr float wall_density = 0.01F;
    /// Per spacing: a second face with this gradient makes a corner. The first has about 1.
    static constexpr float corner_gradient = 0.1F;
};

/// A contact's gradient, split between the nearest face and what is left, which in a corner is the next face's.
struct ContactFaces {
    Vec4 first;
    Vec4 second;

    WT_KERNEL explicit ContactFaces(const WallContact& contact)
        : first(dot(contact.gradient, contact.normal) * contact.normal), second(contact.gradient - first) {}
};

/// The walls' share of L: the sum over their faces of |grad gamma| distance n (x) n.
WT_KERNEL Symmetric<Vec4> wall_moment(const WallViews& walls, Index i) {
    Symmetric<Vec4> sum;
    for (int k = 0; k < walls.terms[i].count; ++k) {
        const WallContact& contact = walls.contacts(i, k);
        const ContactFaces faces(contact);
        const float first_distance = max(contact.distance, 0.0F);
        const float second_distance = max(contact.distance, ShearTuning::corner_distance * walls.spacing);
        sum = sum + first_distance * parallel_product(faces.first, normalized(faces.first)) +
              second_distance * parallel_product(faces.second, normalized(faces.second));
    }
    return sum;
}

/// What the stress S adds to a contact's p grad gamma: (n . S n) grad gamma for each face. Any part along the wall
/// would be friction.
WT_KERNEL Vec4 stress_on_wall(const Symmetric<Vec4>& stress, const WallContact& contact) {
    const auto on_face = [&](Vec4 gradient) WT_INLINE {
        const float squared = length_squared(gradient);
        return squared > 0 ? dot(gradient, stress * gradient) / squared * gradient : Vec4();
    };
    const ContactFaces faces(contact);
    return on_face(faces.first) + on_face(faces.second);
}

/// S / p = d B / tr B - I in d dimensions, with B = (I + share E)^-1 and the departure E = d L / tr L - I.
template <class Vector>
WT_KERNEL Symmetric<Vector> isotropising_stress(const Symmetric<Vector>& moment, const NumberOf<Vector>& share,
                                                const SmoothingKernel& kernel) {
    const float dimensions = kernel.dimensions;
    const auto departure =
        plus_identity(dimensions / max(trace(moment), ShearTuning::least_trace) * moment, -1, kernel.axes());
    const auto limited = share * ShearTuning::largest_departure / max(norm(departure), ShearTuning::largest_departure);
    auto correction = inverse(plus_identity(limited * departure, 1));
    correction.diagonal.z = kernel.axes().z * correction.diagonal.z;
    return plus_identity(dimensions / trace(correction) * correction, -1, kernel.axes());
}

/// `stress` plus the antisymmetric part that leaves a particle's share of `Operators::exchange` without torque. That
/// torque is the twist of T M - w D.
template <class Vector>
WT_KERNEL Tensor<Vector> untwisted(const Tensor<Vector>& stress, const Symmetric<Vector>& moment,
                                   const Tensor<Vector>& sticking) {
    const Vector torque = twist_of(stress * in_full(moment) - sticking);
    const auto inertia = plus_identity(-1 * moment, trace(moment) + ShearTuning::least_moment);
    return stress - cross_with(inverse(inertia) * torque);
}

/// The correction and the filter of one particle.
struct ShearCure {
    WallViews walls;
    View<const Symmetric<Vec4>> moment;
    View<const float> pressure;
    View<const float> filter_density;  ///< the density that its share of the filter moves; zero for a solid
    View<const float> wall_pressure;   ///< what suction adds on walls
    TransferField transfers;
    View<Symmetric<Vec4>> stress;  ///< on walls, besides the pressure
    View<float> strain;
    float filter;  ///< the stickiness per density of the filter, in square metres
    float xsph;    ///< that of XSPH (Schechter and Bridson 2012), which draws towards a uniform field
    float dt;
    float step_share;  ///< dt over that of the usual Courant number, so that a shorter step gives the same flow
    bool corrects;
    bool is_enclosed;  ///< and so cannot splash
    /// ShearTuning's, or none if the walls have pressures of their own: L leaves those out, and the water would stir.
    float share_at_walls;

    /// `spread` is D = -sum_j (v_i - v_j) (x) V_j grad W_ij, so that C = D M^-1 is the velocity gradient that fits
    /// best.
    template <class Vector>
    WT_KERNEL void prepare(auto i, const Vector& velocity, const Tensor<Vector>& spread) const {
        constexpr float least_moment = ShearTuning::least_moment;
        const Symmetric<Vector> own = moment[i];
        const auto fit = spread * in_full(inverse(plus_identity(own, least_moment)));
        const auto step_strain = dt * norm(symmetric_part(fit));
        const auto calm =
            clamp(2 - step_strain * (is_enclosed ? 0 : 1 / (step_share * ShearTuning::calm_strain)), 0.0F, 1.0F);

        const auto at_walls = item_by_item(i, [&](Index k) WT_INLINE { return wall_moment(walls, k); });
        const auto share = walls.kernel.is_planar() ? planar_share(i, trace(own), step_strain)
                                                    : where_below(0.0F, walls.density[i], share_at_walls, 1.0F);
        const auto pressing = (corrects ? 1.0F : 0.0F) * calm * pressure[i];
        const auto correction = pressing * isotropising_stress(own + at_walls, share, walls.kernel);

        const auto stickiness = (filter + xsph) * filter_density[i];
        const auto spared = filter * filter_density[i] * (1 - ShearTuning::rough_share * (1 - calm));
        const auto transfer = in_full(dt * correction) + spared * fit;
        transfers.set(i, Transfer<Vector>{untwisted(transfer, own, stickiness * spread), velocity, stickiness});
        stress[i] = plus_identity(correction, wall_pressure[i]);
        strain[i] = step_strain;
    }

    template <class Number>
    WT_KERNEL Number planar_share(auto i, const Number& moment_trace, const Number& step_strain) const {
        using Tuning = PlanarShearTuning;
        const Number flowing = min(step_strain * (1 / (step_share * Tuning::flowing_strain)), 1.0F);
        const float resting = is_enclosed ? 1 : Tuning::resting_share;
        const Number inside = resting + (1 - resting) * flowing;
        const Number at_wall = item_by_item(i, [&](Index k) WT_INLINE {
            const Vec4 second = walls.terms[k].count > 0 ? ContactFaces(walls.contacts(k, 0)).second : Vec4();
            return length(second) * walls.spacing > Tuning::corner_gradient ? 0 : share_at_walls;
        });
        return where_below(Tuning::wall_density, walls.density[i], at_wall,
                           where_below(moment_trace, Tuning::surface_trace, 1.0F, inside));
    }
};

/// v_i += (1 / rho_i) sum_j f [ (w_i + w_j) (v_i - v_j) - (T_i + T_j) r ], with T = dt S + w C.
struct ApplyShearCure {
    static constexpr bool hot = true;
    Operators sph;
    WallViews walls;
    TransferField transfers;
    View<const Symmetric<Vec4>> stress;
    View<const float> mobility;
    View<Vec4> velocity;
    float dt;

    WT_KERNEL void operator()(auto i) const {
        const auto from_walls = item_by_item(i, [&](Index own) WT_INLINE {
            Vec4 sum;
            for (int k = 0; k < walls.terms[own].count; ++k) sum += stress_on_wall(stress[own], walls.contacts(own, k));
            return sum;
        });
        velocity[i] = velocity[i] + mobility[i] * (sph.exchange(transfers, i) - dt * from_walls);
    }
};
WT_FOR_EACH(ApplyShearCure);

}  // namespace wavetank
