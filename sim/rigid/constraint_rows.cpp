#include "sim/rigid/constraint_rows.hpp"

#include <algorithm>
#include <numeric>

namespace wavetank::rigid {
namespace {

float to_bound(double impulse) {
    return static_cast<float>(std::clamp(impulse, -1e30, 1e30));
}

class RowList {
public:
    RowList(const Problem& problem, std::span<const Twist> coasting) : problem_(problem), coasting_(coasting) {}

    ConstraintRow& add(Index a, Index b, const Row& row) {
        double target = row.target;
        const auto end = [&](Index body, const Twist& jacobian) {
            if (body < 0 || problem_.bodies[body].is_dynamic()) return body;
            target -= jacobian.dot(coasting_[body]);
            return -1;
        };
        const Index first = end(a, row.a);
        const Index second = end(b, row.b);
        return rows.emplace_back(ConstraintRow{.on_a = to_impulse(row.a),
                                               .on_b = to_impulse(row.b),
                                               .a = first,
                                               .b = second,
                                               .target = static_cast<float>(target),
                                               .least = to_bound(row.least),
                                               .most = to_bound(row.most)});
    }

    void add_contact(const Contact& contact) {
        const btVector3 from_a = to_bullet(contact.point);
        const btVector3 from_b =
            problem_.bodies[contact.a].now.frame.origin + from_a - problem_.bodies[contact.b].now.frame.origin;
        const auto along = [&](const btVector3& axis) {
            return Row{{axis, from_a.cross(axis)}, {-axis, -from_b.cross(axis)}};
        };
        const btVector3 normal = to_bullet(contact.normal).normalized();
        Row pressing = along(normal);
        // It may close its gap and no more. Bullet parts bodies that overlap, without speeding them up.
        const double rebound = rebound_speed(problem_, contact);
        pressing.target = rebound > 0 ? rebound : -std::max<double>(contact.gap, 0) / problem_.dt;
        pressing.least = 0;
        ConstraintRow& row = add(contact.a, contact.b, pressing);
        row.is_contact = true;
        row.friction = static_cast<float>(friction_of(problem_, contact));
        row.impulse = static_cast<float>(last_impulse(problem_, contact));

        btVector3 first;
        btVector3 second;
        btPlaneSpace1(normal, first, second);
        add(contact.a, contact.b, along(first));
        add(contact.a, contact.b, along(second));
    }

    std::vector<ConstraintRow> rows;

private:
    const Problem& problem_;
    std::span<const Twist> coasting_;
};

/// For each body, the first of those that rows tie it to.
std::vector<Index> find_leaders(std::size_t bodies, const std::vector<ConstraintRow>& rows) {
    std::vector<Index> leaders(bodies);
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leader_of = [&](Index body) {
        while (leaders[body] != body) body = leaders[body] = leaders[leaders[body]];
        return body;
    };
    for (const ConstraintRow& row : rows) {
        if (row.a < 0 || row.b < 0) continue;
        const Index a = leader_of(row.a);
        const Index b = leader_of(row.b);
        leaders[max(a, b)] = min(a, b);
    }
    for (Index& leader : leaders) leader = leader_of(leader);
    return leaders;
}

}  // namespace

std::vector<Index> list_constraints(const Problem& problem, std::span<const Twist> coasting, const Hand& hand,
                                    Constraints& constraints) {
    RowList list(problem, coasting);
    if (hand.body >= 0) {
        const Body& held = problem.bodies[hand.body];
        for (const Row& row : hand.rows(held, problem.pace, problem.dt))
            list.add(hand.body, -1, row).softness = static_cast<float>(Hand::give(held, problem.pace, problem.dt));
    }
    for (const Joint& joint : problem.joints) {
        for (const Row& row : joint.rows(problem.bodies, problem.pace, problem.dt)) list.add(joint.a, joint.b, row);
    }
    // Contacts come last, so that an unfinished solve errs at a motor and not at a wall.
    const std::size_t first_contact_row = list.rows.size();
    for (const Contact& contact : problem.contacts) list.add_contact(contact);

    const std::vector<Index> leaders = find_leaders(problem.bodies.size(), list.rows);
    std::vector<std::vector<Index>> members(leaders.size());
    std::vector<std::vector<std::size_t>> rows(leaders.size());
    for (Index body = 0; body < std::ssize(leaders); ++body) {
        if (problem.bodies[body].is_dynamic()) members[leaders[body]].push_back(body);
    }
    for (std::size_t k = 0; k < list.rows.size(); ++k) rows[leaders[max(list.rows[k].a, list.rows[k].b)]].push_back(k);

    std::vector<Index> normal_rows(problem.contacts.size());
    const auto size_of = [](const auto& items) { return static_cast<Index>(items.size()); };
    for (std::size_t leader = 0; leader < leaders.size(); ++leader) {
        if (members[leader].empty()) continue;
        constraints.islands.push_back({.first_member = size_of(constraints.members),
                                       .end_member = size_of(constraints.members) + size_of(members[leader]),
                                       .first_row = size_of(constraints.rows),
                                       .end_row = size_of(constraints.rows) + size_of(rows[leader])});
        constraints.members.insert(constraints.members.end(), members[leader].begin(), members[leader].end());
        for (const std::size_t k : rows[leader]) {
            if (list.rows[k].is_contact)
                normal_rows[(k - first_contact_row) / rows_per_contact] = size_of(constraints.rows);
            constraints.rows.push_back(list.rows[k]);
        }
    }
    return normal_rows;
}

}  // namespace wavetank::rigid
