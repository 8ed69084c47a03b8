#include "sim/rigid/contacts.hpp"

#include <algorithm>
#include <span>

namespace wavetank::rigid {
namespace {

constexpr int max_patches = 12;
constexpr float patch_cosine = 0.95F;
/// Of the smaller body's radius: contacts whose gaps differ by less touch together. With more, a round bottom rocks.
constexpr float touching_gap = 0.001F;
constexpr int features_per_feeler = 8;

float box_volume(const Body& body) {
    const Vec4 size = body.shape->bounds.size();
    return size[0] * size[1] * size[2];
}

/// To what is not in it, a container is an ordinary solid.
bool holds(const Body& container, const Body& body) {
    if (!container.def.container || container.shape->shell || box_volume(body) >= box_volume(container)) return false;
    const btVector3 centroid = body.shape_frame().to_world(to_bullet(body.shape->moments.centre.rounded()));
    const Vec4 centre = to_vec(container.shape_frame().to_local(centroid));
    return container.collider->surface().closest(centre, 1e30F).distance < 0;
}

bool is_convex(const Shape& shape) {
    return shape.is_primitive() && shape.kind != ShapeKind::torus;
}

/// Presses body a's feelers against body b's surface. It works in b's frame.
class Probing {
public:
    struct Side {
        const Body& body;
        Index number;
        bool from_within;
    };

    Probing(const Side& a, const Side& b, float margin, double dt, std::vector<Contact>& found)
        : a_(a),
          b_(b),
          surface_(b.body.collider->surface()),
          side_(b.from_within ? -1 : 1),
          skin_(b.body.collider->skin()),
          margin_(margin),
          found_(found) {
        const btTransform frame = b.body.shape_frame().transform();
        a_in_b_ = to_pose(frame.inverseTimes(a.body.shape_frame().transform()));
        to_world_ = to_mat(frame.getBasis());
        centre_ = a_in_b_.to_world(to_vec(a.body.local_centre));
        const Twist& velocity_a = a.body.now.velocity;
        const Twist& velocity_b = b.body.now.velocity;
        shift_ = to_vec((velocity_a.linear - velocity_b.at(a.body.now.frame.origin - b.body.now.frame.origin)) * dt);
        turn_ = to_vec((velocity_a.angular - velocity_b.angular) * dt);
    }

    void press_feelers() {
        const FeelerTree& tree = a_.body.collider->feelers(a_.from_within);
        for (std::size_t g = 0; g < tree.groups.size();) {
            const FeelerGroup& group = tree.groups[g];
            const bool near = is_near(a_in_b_.to_world(group.ball), group.ball[3]);
            for (Index i = group.first; near && i < group.first + group.count; ++i) press(tree.feelers[i], i);
            g = near ? g + 1 : static_cast<std::size_t>(group.next);
        }
    }

    /// A sphere is one feeler, which may touch a concave surface in several places.
    void press_sphere() {
        const Vec4 centre = a_in_b_.position;
        const float radius = a_.body.shape->extent[0];
        const float reach = radius + skin_ + margin_;
        const auto add_one = [&](Vec4 normal, float distance, int face) {
            add(centre, radius, normal, distance, face);
        };
        if (is_convex(*b_.body.shape) || side_ * surface_.closest(centre, reach).distance <= 0) {
            for_each_wall(centre, reach, add_one);
            return;
        }
        std::vector<Vec4> points;
        surface_.for_each_triangle_near(centre, reach, [&](Vec4 p, Vec4 q, Vec4 r) {
            const Vec4 point = closest_on_triangle(centre, p, q, r);
            points.push_back(with_w(point, length(centre - point)));
        });
        std::ranges::stable_sort(points, [](Vec4 p, Vec4 q) { return p[3] < q[3]; });
        for (int face = 0; !points.empty() && face < 64; ++face) {
            const Vec4 nearest = points.front();
            const Vec4 normal = normalized(centre - nearest);
            add_one(normal, nearest[3], face);
            // What lies behind this tangent plane is covered by it. The seams of a flat floor would be bumps otherwise.
            std::erase_if(points, [&](Vec4 point) { return dot(point - nearest, normal) < 1e-3F * radius; });
        }
    }

private:
    bool is_near(Vec4 centre, float radius) const {
        const float reach = radius + skin_ + margin_;
        if (b_.body.shape->is_primitive()) return side_ * surface_.closest(centre, reach).distance < reach;
        return b_.body.shape->bounds.distance_squared(centre) < square(reach) &&
               surface_.bvh.nearest_triangle(centre, reach, true) >= 0;
    }

    /// Calls `visit(normal, distance, face)`. In the corner of a tank, each wall counts.
    template <class Visit>
    void for_each_wall(Vec4 centre, float reach, Visit visit) const {
        const auto wall = [&](Vec4 outward, float extent, int face) {
            const float distance = extent - dot(centre, outward);
            if (distance < reach) visit(-outward, distance, face);
        };
        const Vec4 extent = surface_.extent;
        if (b_.from_within && surface_.kind == SurfaceKind::box) {
            const Vec4 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
            for (int axis = 0; axis < 3; ++axis) {
                wall(axes[axis], extent[axis], 2 * axis);
                wall(-axes[axis], extent[axis], 2 * axis + 1);
            }
        } else if (b_.from_within && surface_.kind == SurfaceKind::cylinder) {
            wall(away_from_axis(centre), extent[0], 0);
            wall({0, 1, 0}, extent[1], 1);
            wall({0, -1, 0}, extent[1], 2);
        } else {
            const SurfacePoint nearest = surface_.closest(centre, reach);
            if (nearest.distance != reach && side_ * nearest.distance < reach) {
                visit(side_ * nearest.normal, side_ * nearest.distance, 0);
            }
        }
    }

    void press(const Feeler& feeler, Index number) {
        const Vec4 centre = a_in_b_.to_world(feeler.ball);
        const float radius = feeler.ball[3];
        const float reach = radius + skin_ + margin_;
        for_each_wall(centre, reach, [&](Vec4 normal, float distance, int face) {
            // A feeler that faces away from the wall is on the far side of its body, or has passed a thin wall.
            if (dot(a_in_b_.rotation * feeler.normal, normal) > 0.3F) return;
            const Vec4 slid = feeler.normal[3] > 0 ? slide(feeler, normal) : centre;
            if (slid == centre) return add(centre, radius, normal, distance, features_per_feeler * number + face);
            for_each_wall(slid, reach, [&](Vec4 new_normal, float new_distance, int new_face) {
                if (new_face != face) return;
                const bool nearer = new_distance < distance;
                add(nearer ? slid : centre, radius, nearer ? new_normal : normal, min(new_distance, distance),
                    features_per_feeler * number + face);
            });
        });
    }

    /// To the point of its circle that is nearest the wall, so that a wheel rolls as a circle and not as a polygon.
    Vec4 slide(const Feeler& feeler, Vec4 normal) const {
        const Vec4 towards = transposed(a_in_b_.rotation) * -normal * Vec4(1, 0, 1);
        const Vec4 spoke = feeler.ball * Vec4(1, 0, 1);
        if (length(towards) < 0.2F || dot(normalized(towards), normalized(spoke)) < 0.5F)
            return a_in_b_.to_world(feeler.ball);
        return a_in_b_.to_world(length(spoke) * normalized(towards) + Vec4(0, feeler.ball[1], 0));
    }

    void add(Vec4 centre, float radius, Vec4 normal, float distance, Index feature) {
        const Vec4 point = to_world_ * (centre - radius * normal - centre_);
        const Vec4 direction = to_world_ * normal;
        const float gap = distance - radius - skin_;
        const float ahead = gap + min(0.0F, dot(shift_ + cross(turn_, point), direction));
        found_.push_back({a_.number, b_.number, feature, gap, ahead, point, direction});
    }

    Side a_, b_;
    const SurfaceView& surface_;
    float side_, skin_, margin_;
    std::vector<Contact>& found_;
    Pose a_in_b_;
    Mat3 to_world_;
    Vec4 centre_, shift_, turn_;
};

/// Of contacts with about the same normal, keeps the deepest, which comes first, and three that spread furthest.
template <class Place>
void keep_four(std::span<const Contact> patch, Place place_of, float size, std::vector<Contact>& contacts) {
    const Contact& deepest = patch.front();
    const Vec4 normal = deepest.normal;
    const auto keep_best = [&](auto spread) {
        const Contact* best = nullptr;
        float best_score = 0.01F * size;
        for (const Contact& contact : patch) {
            // A point that is much further from touching holds nothing up, however far out it lies.
            const float score =
                spread(place_of(contact) - place_of(deepest)) - 2 * (contact.gap_ahead - deepest.gap_ahead);
            if (score <= best_score) continue;
            best = &contact;
            best_score = score;
        }
        if (best != nullptr) contacts.push_back(*best);
        return best;
    };
    contacts.push_back(deepest);
    const Contact* furthest = keep_best([&](Vec4 offset) { return length(cross(offset, normal)); });
    if (furthest == nullptr) return;
    const Vec4 across = normalized(cross(place_of(*furthest) - place_of(deepest), normal));
    keep_best([&](Vec4 offset) { return dot(offset, across); });
    keep_best([&](Vec4 offset) { return -dot(offset, across); });
}

}  // namespace

double closing_speed(const Contact& contact, const std::vector<Body>& bodies, std::span<const Twist> velocities) {
    return closing_speed(contact, bodies[contact.a], velocities[contact.a], bodies[contact.b], velocities[contact.b]);
}

double closing_speed(const Contact& contact, const Body& a, const Twist& velocity_a, const Body& b,
                     const Twist& velocity_b) {
    const btVector3 from_a = to_bullet(contact.point);
    const btVector3 from_b = a.now.frame.origin + from_a - b.now.frame.origin;
    return (velocity_b.at(from_b) - velocity_a.at(from_a)).dot(to_bullet(contact.normal));
}

void find_contacts_between(const std::vector<Body>& bodies, Index first, Index second, float margin, double dt,
                           std::vector<Contact>& contacts) {
    const Probing::Side one{bodies[first], first, holds(bodies[first], bodies[second])};
    const Probing::Side two{bodies[second], second, holds(bodies[second], bodies[first])};
    const auto is_ball = [](const Probing::Side& side) {
        return side.body.shape->kind == ShapeKind::sphere && !side.from_within;
    };
    const auto is_hollow = [](const Probing::Side& side) { return side.from_within && is_convex(*side.body.shape); };
    thread_local std::vector<Contact> candidates;
    candidates.clear();
    if (is_ball(one) || is_ball(two)) {
        Probing(is_ball(one) ? one : two, is_ball(one) ? two : one, margin, dt, candidates).press_sphere();
    } else {
        if (!is_hollow(one)) Probing(one, two, margin, dt, candidates).press_feelers();
        if (!is_hollow(two)) Probing(two, one, margin, dt, candidates).press_feelers();
    }

    const Vec4 between = to_vec(two.body.now.frame.origin - one.body.now.frame.origin);
    const auto place_of = [&](const Contact& contact) {
        return contact.a == first ? contact.point : contact.point + between;
    };
    const auto normal_of = [&](const Contact& contact) {
        return contact.a == first ? contact.normal : -contact.normal;
    };
    const auto size = static_cast<float>(std::min(one.body.radius, two.body.radius));
    std::span<Contact> rest = candidates;
    for (int patch = 0; patch < max_patches && !rest.empty(); ++patch) {
        std::swap(rest.front(), *std::ranges::min_element(rest, {}, &Contact::gap_ahead));
        const Vec4 normal = normal_of(rest.front());
        const auto end = std::partition(rest.begin() + 1, rest.end(), [&](const Contact& contact) {
            return dot(normal_of(contact), normal) > patch_cosine;
        });
        // Those that touch carry the body now, and the others catch it as it tips. Either kind alone lets it rock.
        const float touching = std::max(rest.front().gap_ahead, 0.0F) + touching_gap * size;
        const auto near =
            std::partition(rest.begin() + 1, end, [&](const Contact& contact) { return contact.gap_ahead < touching; });
        keep_four({rest.begin(), near}, place_of, size, contacts);
        if (near != end) {
            std::swap(*near, *std::ranges::min_element(near, end, {}, &Contact::gap_ahead));
            keep_four({near, end}, place_of, size, contacts);
        }
        rest = {end, rest.end()};
    }
}

}  // namespace wavetank::rigid
