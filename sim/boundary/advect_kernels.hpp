// Moves the particles, with the swept test that backs every boundary method.
#pragma once

#include "sim/boundary/advect_counts.hpp"
#include "sim/boundary/wall_term.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct SweepTuning {
    /// In spacings: a solid has no pressure to hold it off a wall, so the test alone keeps its lattice where fluid
    /// rests.
    static constexpr float solid_radius = 0.5F;
    /// Of the particle's radius. With a whole one, a stride could end exactly in a wall that has no thickness.
    static constexpr float stride = 0.9F;
    /// A particle that needs more is far beyond any sound step.
    static constexpr float most_strides = 255;
    /// How often a particle is pushed out after one stride. A corner takes three; more mean that it is squeezed.
    static constexpr int most_passes = 8;
    static constexpr int passes_in_corner = 3;
    /// The share of its room that a squeezed particle keeps after each further pass. More would leave it in a wall.
    static constexpr float squeezed_room = 0.6F;
    /// Of the room: a smaller depth is rounding.
    static constexpr float least_depth = 1e-4F;
    /// In radii: how far a wall that is being watched is looked for.
    static constexpr float watch_reach = 3;
    /// A path is this much longer than its chord in the frame of a turning body.
    static constexpr float curve_allowance = 1.1F;
    /// The cosine between two normals below which they are the two sides of one thin wall.
    static constexpr float far_side_cosine = -0.5F;
    /// In spacings per step: how fast a particle behind a barrier is eased out. Faster would compress its neighbours.
    static constexpr float easing = 0.005F;
};

/// A particle on its way through one step.
struct Flight {
    Vec4 position;
    Vec4 velocity;
    Vec4 motion;  ///< what moves it; the same as `velocity` but for a solver's shifts
    float mass;
    float density;
    bool fluid;
};

/// A body that a particle may meet, and the plane of it that the particle was last in front of.
struct Obstacle {
    int body;
    float side;  ///< 1 outside the shape, -1 inside it
    SurfacePoint near;
    Vec4 seen_from;  ///< in the body's frame: where `near` was found
};

struct Advect {
    static constexpr bool hot = true;
    /// The swept test watches the nearest bodies. More than this cannot crowd around the path of one particle.
    static constexpr int max_obstacles = 8;
    ParticleViews particles;
    WallViews walls;
    View<const Vec4> velocity;
    View<const Vec4> motion;
    View<const Vec4> shift;  ///< joins the motion; may be empty
    View<const float> pressure;
    View<const Vec4> wall_kicks;   ///< what adhesion took from the nearest body; may be empty
    PerContact<const Vec4> extra;  ///< from the walls' own pressures; may be empty
    BodyLoads loads;
    AdvectCounts* counts;
    float dt;
    float wall_speed;
    float slip;
    bool guarded;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 start = particles.position[i];
        const MatterRef matter = particles.matter[i];
        Flight flight{xyz(start),          xyz(velocity[i]), xyz(motion[i]), particles.mass(i) * walls.unit_volume(),
                      matter.rest_density, matter.is_fluid()};
        const WallTerm& term = walls.terms[i];
        // Pinned fluid is in an inlet or an outlet, which has given it its velocity.
        if ((matter.flags & Matter::pinned) != 0 && !flight.fluid) {
            flight.velocity = flight.motion = Vec4();
        } else {
            if (wall_kicks.size > 0 && term.nearest_body >= 0) react(term.nearest_body, flight, wall_kicks[i]);
            if (walls.barriers.size > 0) meet_barriers(walls.barriers[i], flight);
            if (shift.size > 0) flight.motion += shift[i];
            if (!flight.fluid) rub_walls(i, flight);
            const float travel = (length(flight.motion) + wall_speed) * dt;
            const float room = min(term.distance, proximity_reach * walls.spacing) - radius_of(flight);
            if (travel < room || keeps_pace_with_walls(flight, travel, room)) {
                flight.position += dt * flight.motion;
            } else if (sweep(flight, travel) && (matter.flags & Matter::leaked) == 0) {
                matter.flags |= Matter::leaked;
                atomic_add(counts->leaked, 1);
            }
        }
        if (walls.kernel.is_planar()) {
            // Rounding in a wall's normal would let it drift from the plane.
            flight.position.set(2, start.z);
            flight.velocity.set(2, 0);
        }
        particles.kick[i] = flight.velocity - particles.velocity[i];
        particles.velocity[i] = flight.velocity;
        particles.travel[i] = flight.position - start;
        particles.position[i] = flight.position;
        particles.pressure[i] = pressure[i];
    }

private:
    WT_KERNEL float radius_of(const Flight& flight) const {
        return (flight.fluid ? guard_radius : SweepTuning::solid_radius) * walls.spacing;
    }

    WT_KERNEL void react(int body, const Flight& flight, Vec4 change) const {
        if (length_squared(change) == 0) return;
        const Vec4 impulse = -flight.mass * change;
        loads.add(body, {impulse, cross(flight.position - walls.bodies[body].state.centre, impulse)});
    }

    WT_KERNEL void kick(int body, Flight& flight, Vec4 change) const {
        flight.velocity += change;
        flight.motion += change;
        react(body, flight, change);
    }

    /// Koschier eq. 15 and 16, for a normal force that changed the speed by `pressed`. `slipping` is Shao eq. 16.
    WT_KERNEL Vec4 friction(int index, const Flight& flight, Vec4 normal, float pressed, float slipping) const {
        const BodyWall& body = walls.bodies[index];
        const float mu = flight.fluid ? body.friction : body.contact_friction;
        if (mu * pressed <= 0 && slipping == 1) return {};
        const Vec4 relative = flight.velocity - body.next_velocity_at(flight.position);
        const Vec4 sliding = relative - dot(relative, normal) * normal;
        const Vec4 along = normalized(sliding);
        const float stopping = length(sliding) * walls.firmness(index, flight.position, along, flight.density);
        return -min(max(mu * pressed, (1 - slipping) * stopping), stopping) * along;
    }

    /// A solid's contact friction. The fluid's is part of the pressure solve.
    WT_KERNEL void rub_walls(Index i, Flight& flight) const {
        const WallTerm& term = walls.terms[i];
        for (int k = 0; k < term.count; ++k) {
            Vec4 load = pressure[i] * walls.contacts(i, k).gradient;
            if (!extra.empty()) load += extra(i, k);
            kick(walls.contacts(i, k).body, flight,
                 friction(walls.contacts(i, k).body, flight, normalized(load), dt * length(load) / flight.density, 1));
        }
    }

    /// Shao eq. 12 to 17. A particle that is already behind a barrier is eased out, and gains no speed from it.
    WT_KERNEL void meet_barriers(const Barriers& barriers, Flight& flight) const {
        for (int k = 0; k < barriers.count; ++k) {
            const auto [normal, gap, body] = barriers.planes[k];
            const Vec4 relative = flight.velocity - walls.bodies[body].next_velocity_at(flight.position);
            const float excess = -dot(relative, normal) - max(gap, 0.0F) / dt;
            if (excess > 0) {
                const float pressed = excess * walls.firmness(body, flight.position, normal, flight.density);
                kick(body, flight, pressed * normal);
                kick(body, flight, friction(body, flight, normal, pressed, slip));
                flight.motion += (excess - pressed) * normal;
            }
            flight.motion += clamp(-gap, 0.0F, SweepTuning::easing * walls.spacing) / dt * normal;
        }
    }

    /// Into the frame of a body at a fraction of the way through the step.
    WT_KERNEL static Vec4 to_local(const BodyWall& body, Vec4 point, float when) {
        const Vec4 before = body.inverse.to_world(point);
        return body.moving ? before + when * (body.next_inverse.to_world(point) - before) : before;
    }

    WT_KERNEL static Vec4 to_world(const BodyWall& body, Vec4 direction, float when) {
        const Vec4 before = body.state.pose.rotation * direction;
        return body.moving ? normalized(before + when * (body.next.rotation * direction - before)) : before;
    }

    /// Whether the particle moves less than `room` against each body that it could reach, as beside one that floats.
    WT_KERNEL bool keeps_pace_with_walls(const Flight& flight, float travel, float room) const {
        if (room <= 0 || travel + radius_of(flight) >= walls.finder.margin) return false;
        bool keeps_pace = true;
        walls.finder.for_each_near(flight.position, [&](int index) WT_INLINE {
            const BodyWall& body = walls.bodies[index];
            const Vec4 from = to_local(body, flight.position, 0);
            const float moved =
                SweepTuning::curve_allowance * length(to_local(body, flight.position + dt * flight.motion, 1) - from);
            keeps_pace = keeps_pace && (moved < room || body.surface.is_clearly_beyond(from, moved + radius_of(flight),
                                                                                       body.container));
        });
        return keeps_pace;
    }

    /// Keeps the nearest bodies, the movable ones first: a squeezed particle is pushed out of a fixed wall last, and so
    /// never through one.
    WT_KERNEL int find_obstacles(Vec4 position, float reach, Obstacle* found) const {
        int count = 0;
        const auto consider = [&](int index) {
            const BodyWall& body = walls.bodies[index];
            const Vec4 local = body.inverse.to_world(position);
            if (body.surface.is_clearly_beyond(local, reach, body.container)) return;
            SurfacePoint near = body.surface.closest(local, reach);
            const float side = body.container && near.distance < 0 ? -1 : 1;
            near = {near.point, side * near.normal, side * near.distance};
            if (near.distance >= reach) return;
            int slot = count;
            if (count == max_obstacles) {
                slot = 0;
                for (int k = 1; k < count; ++k) slot = found[k].near.distance > found[slot].near.distance ? k : slot;
                if (found[slot].near.distance < near.distance) return;
            } else {
                ++count;
            }
            for (; slot > 0 && body.moving && !walls.bodies[found[slot - 1].body].moving; --slot)
                found[slot] = found[slot - 1];
            found[slot] = {index, side, near, local};
        };
        if (reach < walls.finder.margin) {
            walls.finder.for_each_near(position, consider);
        } else {
            for (int index = 0; index < walls.bodies.size; ++index) consider(index);
        }
        return count;
    }

    /// Brings an obstacle up to date. A particle that has got through a thin wall is still behind the old plane.
    WT_KERNEL void observe(Obstacle& obstacle, Vec4 local, float reach) const {
        SurfacePoint near = walls.bodies[obstacle.body].surface.closest(local, reach);
        obstacle.seen_from = local;
        near = {near.point, obstacle.side * near.normal, obstacle.side * near.distance};
        const float over_old_plane = dot(local - obstacle.near.point, obstacle.near.normal);
        if (length_squared(near.normal) == 0) {
            obstacle.near.distance = reach;
        } else if (over_old_plane < 0 && dot(near.normal, obstacle.near.normal) < SweepTuning::far_side_cosine) {
            obstacle.near.distance = over_old_plane;
        } else {
            obstacle.near = near;
        }
    }

    /// Moves the particle in strides shorter than its radius, and after each pushes it out of the walls.
    /// Returns whether it ended up through one.
    WT_KERNEL bool sweep(Flight& flight, float travel) const {
        const float radius = radius_of(flight);
        Obstacle obstacles[max_obstacles];  // NOLINT(modernize-avoid-c-arrays)
        const int count = find_obstacles(flight.position, travel + radius, obstacles);
        if (count == 0 || (!guarded && flight.fluid)) return fly_unguarded(flight, obstacles, count);

        const int strides =
            static_cast<int>(min(travel / (SweepTuning::stride * radius), SweepTuning::most_strides)) + 1;
        const float part = 1 / static_cast<float>(strides);
        bool touched = false;
        bool has_slid = !flight.fluid;
        for (int stride = 1; stride <= strides; ++stride) {
            flight.position += part * dt * flight.motion;
            // A particle that stays squeezed settles for less room.
            float room = radius;
            for (int pass = 0; pass < SweepTuning::most_passes &&
                               push_out(flight, obstacles, count, static_cast<float>(stride) * part, room, part * dt);
                 ++pass) {
                touched = true;
                if (pass == SweepTuning::passes_in_corner && !has_slid)
                    has_slid = squeeze_out(flight, obstacles, count);
                if (pass + 1 >= SweepTuning::passes_in_corner) room *= SweepTuning::squeezed_room;
            }
        }
        if (!touched) return false;
        if (flight.fluid) atomic_add(counts->guarded, 1);
        bool through = false;
        for (int k = 0; k < count; ++k) {
            observe(obstacles[k], to_local(walls.bodies[obstacles[k].body], flight.position, 1),
                    SweepTuning::watch_reach * radius);
            through = through || obstacles[k].near.distance < 0;
        }
        return through;
    }

    /// Between parallel faces no push leads out, so the particle slides towards the rim of the body that presses it.
    WT_KERNEL bool squeeze_out(Flight& flight, const Obstacle* obstacles, int count) const {
        for (int k = 0; k < count; ++k) {
            const BodyWall& body = walls.bodies[obstacles[k].body];
            if (!body.moving || body.container || obstacles[k].near.distance >= radius_of(flight)) continue;
            const Vec4 normal = body.state.pose.rotation * obstacles[k].near.normal;
            const Vec4 outward = flight.position - body.state.centre;
            flight.position +=
                SweepTuning::stride * radius_of(flight) * normalized(outward - dot(outward, normal) * normal);
            return true;
        }
        return false;
    }

    WT_KERNEL bool push_out(Flight& flight, Obstacle* obstacles, int count, float when, float room,
                            float duration) const {
        bool pushed = false;
        for (int k = 0; k < count; ++k) {
            const int index = obstacles[k].body;
            const BodyWall& body = walls.bodies[index];
            const Vec4 local = to_local(body, flight.position, when);
            // The distance cannot have fallen by more than the particle has moved.
            if (obstacles[k].near.distance - length(local - obstacles[k].seen_from) > radius_of(flight)) continue;
            observe(obstacles[k], local, SweepTuning::watch_reach * radius_of(flight));
            const float depth = room - obstacles[k].near.distance;
            if (depth <= SweepTuning::least_depth * room) continue;
            pushed = true;
            const Vec4 normal = to_world(body, obstacles[k].near.normal, when);
            const float approach = max(-dot(flight.velocity - body.next_velocity_at(flight.position), normal), 0.0F);
            const float pressed = approach * walls.firmness(index, flight.position, normal, flight.density);
            kick(index, flight, pressed * normal);
            const Vec4 rubbed = friction(index, flight, normal, pressed, 1);
            kick(index, flight, rubbed);
            // Friction acted all through the stride; without this a particle at rest would creep down a slope.
            flight.position += depth * normal + duration * rubbed;
        }
        return pushed;
    }

    WT_KERNEL bool fly_unguarded(Flight& flight, const Obstacle* obstacles, int count) const {
        const Vec4 start = flight.position;
        flight.position += dt * flight.motion;
        bool through = false;
        for (int k = 0; k < count; ++k) {
            const BodyWall& body = walls.bodies[obstacles[k].body];
            const Vec4 from = to_local(body, start, 0);
            through = through || body.surface.raycast(from, to_local(body, flight.position, 1) - from, 1) < 1;
        }
        return through;
    }
};
WT_FOR_EACH(Advect);

/// Marks for removal the fluid that a new or displaced body has taken the place of.
struct ClearBody {
    ParticleViews particles;
    View<const BodyWall> bodies;
    int body;
    Bounds bounds;
    float clearance;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 local = bodies[body].inverse.to_world(particles.position[i]);
        if (!particles.matter[i].is_fluid() || !bounds.padded(clearance).contains(local)) return;
        const float distance = bodies[body].surface.closest(local, 1e30F).distance;
        if ((bodies[body].container ? fabsf(distance) : distance) < clearance) particles.remove(i);
    }
};
WT_FOR_EACH(ClearBody);

}  // namespace wavetank
