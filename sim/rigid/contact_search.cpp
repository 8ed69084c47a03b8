#include "sim/rigid/contact_search.hpp"

#include <algorithm>

#include "sim/compute/cpu/threads.hpp"

namespace wavetank::rigid {
namespace {

/// No two points of the bodies move faster against each other.
double relative_speed(const Body& a, const Twist& velocity_a, const Body& b, const Twist& velocity_b) {
    const btVector3 common = velocity_b.linear;
    return a.surface_speed({velocity_a.linear - common, velocity_a.angular}) +
           b.surface_speed({velocity_b.linear - common, velocity_b.angular});
}

}  // namespace

void ContactSearch::begin(const Assembly& assembly, std::span<const Twist> velocities, double gravity, double spacing,
                          double dt) {
    if (std::exchange(dt_, dt) != dt) forget();
    slack_.clear();
    for (const Body& body : assembly.bodies) {
        const double slack = 2 * gravity * dt * dt + 0.01 * std::min(body.radius, 4 * spacing);
        slack_.push_back(body.def.motion == Motion::fixed ? 0 : slack);
    }
    margins_.clear();
    raise_margins(assembly, velocities, 1.25);
    find_contacts(assembly);
}

bool ContactSearch::widen(const Assembly& assembly, std::span<const Twist> velocities) {
    const std::vector<Widened> widened = raise_margins(assembly, velocities, 1.5);
    if (widened.empty()) return false;
    find_contacts(assembly);
    return std::ranges::any_of(widened, [&](const Widened& wider) {
        return std::ranges::any_of(known_.at({wider.pair, margins_.at(wider.pair)}), [&](const Contact& contact) {
            return contact.gap >= wider.earlier_margin &&
                   closing_speed(contact, assembly.bodies, velocities) * dt_ > contact.gap;
        });
    });
}

std::vector<ContactSearch::Widened> ContactSearch::raise_margins(const Assembly& assembly,
                                                                 std::span<const Twist> velocities, double factor) {
    const std::vector<Body>& bodies = assembly.bodies;
    std::vector<Bounds> boxes;
    boxes.reserve(bodies.size());
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        const double travel = factor * bodies[i].surface_speed(velocities[i]) * dt_ + slack_[i];
        boxes.push_back(bodies[i]
                            .shape->bounds.placed(to_pose(bodies[i].shape_frame().transform()))
                            .padded(static_cast<float>(travel) + bodies[i].collider->skin()));
    }
    std::vector<Widened> widened;
    for (Index a = 0; a < static_cast<Index>(bodies.size()); ++a) {
        for (Index b = 0; b < a; ++b) {
            if (!(max3(max(boxes[a].low - boxes[b].high, boxes[b].low - boxes[a].high)) <= 0)) continue;
            if ((!bodies[a].is_dynamic() && !bodies[b].is_dynamic()) || assembly.are_joined(a, b)) continue;
            const double motion = relative_speed(bodies[a], velocities[a], bodies[b], velocities[b]) * dt_;
            float& margin = margins_.try_emplace({a, b}, -INFINITY).first->second;
            if (!(motion > margin)) continue;
            widened.push_back({{a, b}, margin});
            margin = static_cast<float>(factor * motion + slack_[a] + slack_[b]);
        }
    }
    return widened;
}

void ContactSearch::find_contacts(const Assembly& assembly) {
    std::vector<decltype(known_)::iterator> near;
    std::vector<decltype(known_)::iterator> unknown;
    for (const auto& [pair, margin] : margins_) {
        const auto [known, is_new] = known_.try_emplace({pair, margin});
        near.push_back(known);
        if (is_new) unknown.push_back(known);
    }
    parallel_tasks(static_cast<Index>(unknown.size()), [&](Index k) {
        const auto& [pair, margin] = unknown[k]->first;
        find_contacts_between(assembly.bodies, pair.first, pair.second, margin, dt_, unknown[k]->second);
    });
    contacts_.clear();
    for (const auto& pair : near) contacts_.insert(contacts_.end(), pair->second.begin(), pair->second.end());
}

}  // namespace wavetank::rigid
