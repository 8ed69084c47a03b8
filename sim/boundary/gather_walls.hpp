// The loop that all boundary methods share. A method supplies the field of one body.
#pragma once

#include <type_traits>

#include "sim/boundary/wall_share.hpp"
#include "sim/boundary/wall_term.hpp"

namespace wavetank {

/// In spacings: how far from a wall's surface the first layer of still water rests.
inline constexpr float resting_distance = 0.5F;

/// Lengths are in spacings.
struct SurveyTuning {
    /// Of the reach: a face this far off is the one that the search has just stepped away from.
    static constexpr float left_behind = 0.999F;
    /// A face whose normal agrees this well with those found is more of the same curved wall, and would count twice.
    static constexpr float same_face_cosine = 0.5F;
    /// Of the reach beyond a spacing: what a mesh's next face is not looked for in. Searching right up to the face just
    /// left would be slow, and a face that far off adds next to nothing.
    static constexpr float unsearched_share = 0.4F;
    /// A particle this near has sunk from its rest, so the faces of a corner may together supply more than the field.
    static constexpr float sunk_distance = 0.45F;
    /// A particle this near presses on a body with all its weight, however weak the method's gradient is.
    static constexpr float pressing_distance = 0.75F;
    /// Of the rest density. Where two faces cancel, rounding leaves a trace or none, and that must not choose between
    /// two solves.
    static constexpr float trace_of_density = 1e-6F;
};

/// What a wall supplies at least: gamma = height ((reach - d) / (reach - 1/2))^3 at d spacings from it.
/// No method's own field holds water at a wall that is too thin to inset samples in or to shift a map into, and where
/// only the swept test held it, the solver would count on a leak.
struct WallFloor {
    float height = 0;  ///< at the resting distance
    float reach = 1;   ///< in spacings

    WT_KERNEL WallShare share(const SurfacePoint& near, float spacing) const {
        const float span = (reach - resting_distance) * spacing;
        const float depth = max(reach * spacing - max(near.distance, 0.0F), 0.0F) / span;
        return {.gradient = near.normal * (-3 * height * square(depth) / span), .density = height * cube(depth)};
    }
};

/// What GatherWalls reads and writes, whatever the method.
struct WallSurvey {
    View<const Vec4> position;
    View<const BodyWall> bodies;
    BodyFinder finder;
    View<float> density;
    View<Vec4> gradient;
    View<WallTerm> terms;
    PerContact<WallContact> contacts;
    int* overflows;  ///< counts the contacts that found no room
    View<FixedSum> wetted;
    WallFloor floor;
    float spacing = 1;
    bool guarded = true;
    View<const float> volume;  ///< of the particles, at rest

    /// The nearest point of a body, with the normal and the distance taken from the fluid's side.
    /// `outside` tells of a particle that is beyond a container, whose field is not meant for it.
    WT_KERNEL SurfacePoint facing(const BodyWall& body, Vec4 local, float reach, bool& outside) const {
        SurfacePoint near = body.surface.closest(local, reach);
        outside = body.container && near.distance > (guarded ? 0 : resting_distance * spacing);
        if (body.container && !outside) near = {near.point, -near.normal, -near.distance};
        return near;
    }

    /// Calls `visit` with the nearest point, and with those of up to two more faces that form a corner with it.
    /// Stepping away from each face in turn brings the next into view.
    template <class Visit>
    WT_KERNEL void for_each_face(const BodyWall& body, Vec4 local, SurfacePoint near, float reach, Visit visit) const {
        constexpr int most_faces = 3;
        const float unsearched = body.is_solid_mesh() ? SurveyTuning::unsearched_share * max(reach - spacing, 0.0F) : 0;
        Vec4 away;
        for (int faces = 1; near.distance < SurveyTuning::left_behind * reach &&
                            dot(near.normal, normalized(away)) < SurveyTuning::same_face_cosine;
             ++faces) {
            visit(SurfacePoint{near.point, near.normal, dot(local - near.point, near.normal)});
            if (faces == most_faces) return;
            away += (reach - near.distance) * near.normal;
            bool outside = false;
            near = facing(body, local + away, reach - unsearched, outside);
            if (length_squared(near.normal) == 0) return;
        }
    }

    /// Once GatherWalls has run: calls `visit(contact, body, local)` for each body whose field is meant for particle i,
    /// with the particle's place in that body's frame.
    template <class Visit>
    WT_KERNEL void for_each_contact(Index i, Visit visit) const {
        for (int k = 0; k < terms[i].count; ++k) {
            const BodyWall& body = bodies[contacts(i, k).body];
            const Vec4 local = body.inverse.to_world(position[i]);
            bool outside = false;
            if (body.container) facing(body, local, SmoothingKernel::support * spacing, outside);
            if (!outside) visit(k, contacts(i, k).body, local);
        }
    }
};

/// The base of a field that has a `facing` of its own.
struct FindsSurface {};

/// `Field` has `reach`, the distance from the surface within which it can be non-zero; `face_reach()`, within which it
/// reads the nearest point; and a call that returns a WallShare.
template <class Field>
struct GatherWalls {
    static constexpr bool hot = true;
    WallSurvey survey;
    Field field;

    WT_KERNEL void operator()(Index i) const {
        WallTerm& term = survey.terms[i] = {.distance = 2 * proximity_reach * survey.spacing};
        survey.density[i] = 0;
        survey.gradient[i] = {};
        survey.finder.for_each_near(survey.position[i], [&](int body) WT_INLINE { add_body(i, body, term); });
        if (term.nearest_body < 0) term.distance = proximity_reach * survey.spacing;
    }

    WT_KERNEL void add_body(Index i, int index, WallTerm& term) const {
        const BodyWall& body = survey.bodies[index];
        const Vec4 local = body.inverse.to_world(survey.position[i]);
        const float nearest_reach = (body.adhesion > 0 ? 2 : 1) * proximity_reach * survey.spacing;
        const float full_reach = max(nearest_reach, field.reach);
        if (body.surface.is_clearly_beyond(local, full_reach, body.container)) return;
        const float searched = body.is_solid_mesh() ? max(nearest_reach, field.face_reach()) : full_reach;
        bool outside = false;
        const SurfacePoint near = facing(index, local, searched, outside);
        if (near.distance >= full_reach) return;

        if (near.distance < min(nearest_reach, term.distance)) {
            term.normal = body.state.pose.rotation * near.normal;
            term.distance = near.distance;
            term.nearest_body = static_cast<std::int16_t>(index);
        }
        const WallShare own = outside ? WallShare{} : field(index, local, near);
        const WallShare least = floor_at(body, local, near, own);
        const bool floored = least.density > own.density;
        const WallShare chosen = floored ? least : own;
        if (body.yields) {
            const float pressing = max(length(chosen.gradient) * survey.spacing,
                                       near.distance < SurveyTuning::pressing_distance * survey.spacing ? 1.0F : 0.0F);
            if (pressing > 0) survey.wetted[index].add(pressing);
        }
        if (!(chosen.density > 0)) return;
        const Mat3& to_world = body.state.pose.rotation;
        keep(i, term,
             {.gradient = to_world * chosen.gradient,
              .normal = near.distance < searched ? to_world * near.normal : Vec4(),
              .density = chosen.density,
              .distance = near.distance,
              .body = index,
              .floored = floored});
    }

    WT_KERNEL SurfacePoint facing(int body, Vec4 local, float reach, bool& outside) const {
        if constexpr (std::is_base_of_v<FindsSurface, Field>) {
            return field.facing(survey, body, local, reach, outside);
        } else {
            return survey.facing(survey.bodies[body], local, reach, outside);
        }
    }

    /// The floor, summed over the faces of a corner. Finding those is slow, so only where it might exceed `own`.
    WT_KERNEL WallShare floor_at(const BodyWall& body, Vec4 local, const SurfacePoint& near,
                                 const WallShare& own) const {
        const WallShare nearest = survey.floor.share(near, survey.spacing);
        const bool sunk = near.distance < SurveyTuning::sunk_distance * survey.spacing;
        if (!(nearest.density > 0 && (nearest.density > own.density || sunk))) return nearest;
        WallShare sum;
        survey.for_each_face(body, local, near, survey.floor.reach * survey.spacing,
                             [&](const SurfacePoint& face)
                                 WT_INLINE { sum += survey.floor.share(face, survey.spacing); });
        return sum;
    }

    WT_KERNEL void keep(Index i, WallTerm& term, const WallContact& contact) const {
        if (term.count == survey.contacts.room()) {
            atomic_add(*survey.overflows, 1);
            return;
        }
        survey.contacts(i, term.count++) = contact;
        survey.density[i] += contact.density;
        survey.gradient[i] += contact.gradient;
        term.moving = term.moving || survey.bodies[contact.body].moving;
        term.yields =
            term.yields || (survey.bodies[contact.body].yields && contact.density > SurveyTuning::trace_of_density);
    }
};

}  // namespace wavetank
