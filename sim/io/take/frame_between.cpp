// Moments between the frames of a take, so that it can be filmed at any speed.
#include <algorithm>

#include "sim/io/take/take_frame.hpp"

namespace wavetank {
namespace {

/// A moment between two frames.
struct Gap {
    float span;   ///< seconds from one frame to the next
    float share;  ///< of that, which has passed
    float spacing;

    float since() const { return share * span; }
    float until() const { return (1 - share) * span; }
    bool is_late() const { return share > 0.5F; }
    float mix(float a, float b) const { return a + share * (b - a); }
    Vec4 mix(Vec4 a, Vec4 b) const { return a + share * (b - a); }
};

/// The cubic with the given velocities at both ends. Along each axis they are limited as Fritsch and Carlson (1980) do,
/// so the path stays between its ends, and what hit a wall between two frames does not swing through it.
Vec4 along_path(const Gap& gap, Vec4 from, Vec4 from_velocity, Vec4 to, Vec4 to_velocity) {
    constexpr float most_spacings_off = 4;
    const Vec4 way = xyz(to - from);
    // It was put elsewhere, as across a periodic side.
    const float reach = gap.span * (length(from_velocity) + length(to_velocity)) + most_spacings_off * gap.spacing;
    if (length(way) > reach) return gap.is_late() ? to - gap.until() * to_velocity : from + gap.since() * from_velocity;
    const auto limited = [&](Vec4 velocity) {
        return min(max(gap.span * xyz(velocity), min(3 * way, Vec4())), max(3 * way, Vec4()));
    };
    const float s = gap.share;
    return from + s * s * (3 - 2 * s) * way +
           s * (1 - s) * ((1 - s) * limited(from_velocity) - s * limited(to_velocity));
}

DrawParticle placed(DrawParticle particle, Vec4 position) {
    particle.x = position[0];
    particle.y = position[1];
    particle.z = position[2];
    return particle;
}

DrawParticle particle_between(const Gap& gap, const DrawParticle& a, const DrawParticle& b) {
    DrawParticle particle =
        placed(gap.is_late() ? b : a, along_path(gap, a.position(), a.velocity(), b.position(), b.velocity()));
    using P = DrawParticle;
    for (float P::*member : {&P::vx, &P::vy, &P::vz, &P::density, &P::pressure, &P::temperature})
        particle.*member = gap.mix(a.*member, b.*member);
    return particle;
}

/// Ids count in the order of birth, so those that are new appear in turn, and a slowed jet grows steadily.
std::vector<DrawParticle> particles_between(const Gap& gap, const std::vector<DrawParticle>& a,
                                            const std::vector<DrawParticle>& b) {
    std::vector<DrawParticle> particles, born;
    particles.reserve(std::max(a.size(), b.size()));
    for (auto early = a.begin(), late = b.begin(); early != a.end() || late != b.end();) {
        if (late == b.end() || (early != a.end() && early->id < late->id)) {
            if (!gap.is_late())
                particles.push_back(placed(*early, early->position() + gap.since() * early->velocity()));
            ++early;
        } else if (early == a.end() || late->id < early->id) {
            born.push_back(placed(*late, late->position() - gap.until() * late->velocity()));
            ++late;
        } else {
            particles.push_back(particle_between(gap, *early++, *late++));
        }
    }
    particles.insert(particles.end(), born.begin(),
                     born.begin() + std::lround(gap.share * static_cast<float>(born.size())));
    return particles;
}

/// Each end is turned to the moment at its own spin before the two are mixed, so a fast wheel keeps its direction.
BodyState body_between(const Gap& gap, const BodyState& a, const BodyState& b) {
    const Mat3 early = rotation_by(gap.since() * a.angular_velocity) * a.pose.rotation;
    const Mat3 late = rotation_by(-gap.until() * b.angular_velocity) * b.pose.rotation;
    const Vec4 x = normalized(gap.mix(early.x, late.x));
    const Vec4 z = normalized(cross(x, gap.mix(early.y, late.y)));
    BodyState body;
    body.pose.rotation = length(z) > 0.5F ? Mat3{x, cross(z, x), z} : early;
    body.centre = along_path(gap, a.centre, a.velocity, b.centre, b.velocity);
    body.pose.position =
        body.centre - body.pose.rotation * gap.mix(a.pose.to_local(a.centre), b.pose.to_local(b.centre));
    body.velocity = gap.mix(a.velocity, b.velocity);
    body.angular_velocity = gap.mix(a.angular_velocity, b.angular_velocity);
    return body;
}

Vec4 mean_of(const std::vector<Vec4>& points) {
    Vec4 sum;
    for (const Vec4 point : points) sum += xyz(point - points.front());
    return points.front() + sum / static_cast<float>(points.size());
}

/// Moves `solid` by `share` of the way to `other`. A mesh that melting has changed can only move as a whole.
void move_towards(SolidView& solid, const SolidView& other, float share) {
    std::vector<Vec4>& vertices = solid.mesh.vertices;
    const std::vector<Vec4>& goals = other.mesh.vertices;
    if (vertices.empty() || goals.empty()) return;
    const bool alike = vertices.size() == goals.size() && solid.mesh.triangles == other.mesh.triangles;
    const Vec4 shift = mean_of(goals) - mean_of(vertices);
    for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] += share * (alike ? goals[i] - vertices[i] : shift);
    for (const auto quantity : {&SolidView::temperatures, &SolidView::stresses}) {
        std::vector<float>& values = solid.*quantity;
        if (!alike || values.size() != (other.*quantity).size()) continue;
        for (std::size_t i = 0; i < values.size(); ++i) values[i] += share * ((other.*quantity)[i] - values[i]);
    }
}

}  // namespace

TakeFrame frame_between(const TakeFrame& a, const TakeFrame& b, double time, float spacing, bool same_things) {
    const Gap gap{static_cast<float>(b.time - a.time), static_cast<float>((time - a.time) / (b.time - a.time)),
                  spacing};
    const bool late = is_nearer_the_later(a.time, b.time, time);
    const TakeFrame& near = late ? b : a;
    const TakeFrame& far = late ? a : b;
    TakeFrame frame{time,       particles_between(gap, a.particles, b.particles), near.foam, near.bodies, near.solids,
                    near.probes};
    // Flecks have no ids, so those of the nearer frame drift on.
    for (TakenFleck& fleck : frame.foam) fleck.vertex += static_cast<float>(time - near.time) * xyz(fleck.velocity);
    for (SolidView& solid : frame.solids) {
        const auto other = std::ranges::find(far.solids, solid.name, &SolidView::name);
        if (other != far.solids.end()) move_towards(solid, *other, late ? 1 - gap.share : gap.share);
    }
    if (!same_things) return frame;
    for (std::size_t i = 0; i < frame.bodies.size(); ++i) frame.bodies[i] = body_between(gap, a.bodies[i], b.bodies[i]);
    for (std::size_t i = 0; i < frame.probes.size(); ++i)
        frame.probes[i] = a.probes[i] + gap.share * (b.probes[i] - a.probes[i]);
    return frame;
}

}  // namespace wavetank
