// The loop that all boundary methods share. A method supplies the field of one body.
#pragma once

#include "sim/boundary/wall_term.hpp"

namespace wavetank {

/// What a thin wall supplies at least, as a function of distance. No method's own field holds water at a wall that is
/// too thin to inset samples in or to shift a map into, and where only the swept test held it, the solver would count
/// on a leak.
struct WallFloor {
    float height = 0;  ///< at half a spacing
    float reach = 1;   ///< in spacings

    WT_KERNEL Vec4 term(const SurfacePoint& near, float spacing) const {
        const float span = (reach - 0.5F) * spacing;
        const float depth = max(reach * spacing - max(near.distance, 0.0F), 0.0F) / span;
        return with_w(near.normal * (-3 * height * square(depth) / span), height * cube(depth));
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

    /// The nearest point of a body, with the normal and the distance taken from the fluid's side.
    /// `outside` tells of a particle that is beyond a container, whose field is not meant for it.
    WT_KERNEL SurfacePoint facing(const BodyWall& body, Vec4 local, float reach, bool& outside) const {
        SurfacePoint near = body.surface.closest(local, reach);
        outside = body.container && near.distance > (guarded ? 0 : 0.5F * spacing);
        if (body.container && !outside) near = {near.point, -near.normal, -near.distance};
        return near;
    }

    /// Calls `visit` with the nearest point, and with those of up to two more faces that form a corner with it.
    /// Stepping away from each face in turn brings the next into view.
    template <class Visit>
    WT_KERNEL void for_each_face(const BodyWall& body, Vec4 local, SurfacePoint near, float reach, Visit visit) const {
        Vec4 away;
        for (int face = 0; near.distance < 0.999F * reach && dot(near.normal, normalized(away)) < 0.5F; ++face) {
            visit(SurfacePoint{near.point, near.normal, dot(local - near.point, near.normal)});
            if (face == 2) return;
            away += (reach - near.distance) * near.normal;
            bool outside = false;
            // Searching a mesh right up to the face just left would be slow, and a face that far off adds nothing.
            near = facing(body, local + away, reach - (body.is_solid_mesh() ? 0.4F * max(reach - spacing, 0.0F) : 0),
                          outside);
            if (length_squared(near.normal) == 0) return;
        }
    }
};

/// `Field` has `reach`, the distance from the surface within which it can be non-zero; `face_reach()`, within which it
/// reads the nearest point; and a call that returns the gradient in the body's frame, with the density in w.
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
        const SurfacePoint near = survey.facing(body, local, searched, outside);
        if (near.distance >= full_reach) return;

        if (near.distance < min(nearest_reach, term.distance)) {
            term.normal = body.state.pose.rotation * near.normal;
            term.distance = near.distance;
            term.nearest_body = static_cast<std::int16_t>(index);
        }
        const Vec4 own = outside ? Vec4() : field(index, local, near);
        Vec4 least = survey.floor.term(near, survey.spacing);
        if (least[3] > 0 && (least[3] > own[3] || near.distance < 0.45F * survey.spacing)) {
            least = Vec4();
            survey.for_each_face(body, local, near, survey.floor.reach * survey.spacing,
                                 [&](const SurfacePoint& face)
                                     WT_INLINE { least += survey.floor.term(face, survey.spacing); });
        }
        const bool floored = least[3] > own[3];
        const Vec4 chosen = floored ? least : own;
        if (body.yields) {
            const float share =
                max(length(chosen) * survey.spacing, near.distance < 0.75F * survey.spacing ? 1.0F : 0.0F);
            if (share > 0) survey.wetted[index].add(share);
        }
        if (!(chosen[3] > 0)) return;
        const Mat3& to_world = body.state.pose.rotation;
        keep(i, term,
             {.gradient = to_world * chosen,
              .normal = near.distance < searched ? to_world * near.normal : Vec4(),
              .density = chosen[3],
              .distance = near.distance,
              .body = index,
              .floored = floored});
    }

    WT_KERNEL void keep(Index i, WallTerm& term, const WallContact& contact) const {
        // Where two faces cancel, rounding leaves a trace or none, and that must not choose between two solves.
        constexpr float trace_of_density = 1e-6F;
        if (term.count == survey.contacts.room()) {
            atomic_add(*survey.overflows, 1);
            return;
        }
        survey.contacts(i, term.count++) = contact;
        survey.density[i] += contact.density;
        survey.gradient[i] += contact.gradient;
        term.moving = term.moving || survey.bodies[contact.body].moving;
        term.yields = term.yields || (survey.bodies[contact.body].yields && contact.density > trace_of_density);
    }
};

}  // namespace wavetank
