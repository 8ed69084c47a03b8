#include "sim/rigid/body.hpp"

#include <algorithm>

namespace wavetank::rigid {
namespace {

constexpr double water_density = 1000;

btMatrix3x3 in_world(const Body& body, const btQuaternion& rotation, const btVector3& principal) {
    const btMatrix3x3 axes = btMatrix3x3(rotation) * body.principal_axes;
    return axes.scaled(principal).timesTranspose(axes);
}

btMatrix3x3 inverse_inertia_at(const Body& body, const btQuaternion& rotation) {
    return in_world(body, rotation, btVector3(1, 1, 1) / body.principal_inertia);
}

}  // namespace

void Body::weigh(double spacing) {
    const MassMoments moments = material_moments(def, *shape, spacing);
    const auto& [x, y, z] = moments.inertia;
    btMatrix3x3 tensor(x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]);
    // In 2D it turns about z alone, and the other axes need only stay out of the way.
    if (shape->is_cut()) tensor = btMatrix3x3::getIdentity() * z[2];
    tensor.diagonalize(principal_axes, 1e-14, 64);
    const double density = def.mass ? *def.mass / moments.volume : def.density;
    mass = density * moments.volume;
    principal_inertia = btVector3(tensor[0][0], tensor[1][1], tensor[2][2]) * density;
    local_centre = {moments.centre.x, moments.centre.y, moments.centre.z};
    // Nothing says how the ballast is spread, so the body keeps its shape's inertia, about the new centre.
    if (def.center_of_mass && is_dynamic()) local_centre = to_bullet(*def.center_of_mass);
    if (shape->is_cut()) local_centre.setZ(0);
    radius = 0;
    for (const Vec4 vertex : shape->mesh.vertices) radius = std::max(radius, to_bullet(vertex).distance(local_centre));
}

btMatrix3x3 Body::inertia() const {
    return in_world(*this, now.frame.rotation, principal_inertia);
}

btMatrix3x3 Body::inverse_inertia() const {
    return is_dynamic() ? inverse_inertia_at(*this, now.frame.rotation) : btMatrix3x3(0, 0, 0, 0, 0, 0, 0, 0, 0);
}

double Body::heft() const {
    const btVector3 size = to_bullet(shape->bounds.size());
    return std::max(mass, water_density * std::max(shape->moments.volume, size.x() * size.y() * size.z() / 2));
}

double Body::surface_speed(const Twist& velocity) const {
    btVector3 spin = velocity.angular;
    if (shape->kind == ShapeKind::sphere) {
        spin.setZero();
    } else if (shape->kind == ShapeKind::cylinder || shape->kind == ShapeKind::torus) {
        spin = spin.cross(quatRotate(now.frame.rotation, {0, 1, 0}));
    }
    return velocity.linear.length() + spin.length() * radius;
}

Twist Body::coasting_velocity(double time, double dt) const {
    if (def.motion == Motion::fixed) return {};
    if (def.motion == Motion::scripted) {
        const Frame from = script.pose_at(def, time);
        const Frame to = script.pose_at(def, time + dt);
        return Twist{to.to_world(local_centre) - from.to_world(local_centre),
                     turn_of(to.rotation * from.rotation.inverse())} *
               (1 / dt);
    }
    // The gyroscopic term, by the implicit midpoint rule on the angular momentum. Bullet's own damps the spin.
    const btVector3 momentum = inertia() * now.velocity.angular;
    btVector3 spin = now.velocity.angular;
    for (int iteration = 0; iteration < 3; ++iteration) {
        spin = inverse_inertia_at(*this, turn_by(spin * (dt / 2)) * now.frame.rotation) * momentum;
    }
    return {now.velocity.linear, spin};
}

Twist Body::allowed(const Twist& motion) const {
    return shape->is_cut() ? Twist{motion.linear * btVector3(1, 1, 0), motion.angular * btVector3(0, 0, 1)} : motion;
}

void Body::advance(const Twist& coasting, const Twist& velocity, double dt) {
    const btVector3 momentum = inertia() * (now.velocity.angular + (velocity.angular - coasting.angular));
    now.frame = advanced(now.frame, allowed(velocity), dt);
    now.velocity = allowed({velocity.linear, inverse_inertia() * momentum});
}

BodyState Body::state(const Twist& velocity) const {
    return {to_pose(shape_frame().transform()),
            to_vec(now.frame.origin),
            to_vec(velocity.linear),
            to_vec(velocity.angular),
            static_cast<float>(inverse_mass()) * Mat3{},
            to_mat(inverse_inertia())};
}

}  // namespace wavetank::rigid
