// The bodies' half of an iteration of the coupled solve.
//
// With the velocity u_k of the last iteration, the fluid pushes a body with F - K (u - u_k). The body's equation
//     M (u - u_falling) = F - K (u - u_k) + J^T lambda
// is solved with its constraints by projected Gauss-Seidel. K makes the step implicit in the pressure, so a body a
// thousand times lighter than the fluid is as stable as a heavy one. It drops out as the iteration converges.
#pragma once

#include "sim/fluid/coupling/impedance.hpp"

namespace wavetank {

struct IslandTuning {
    /// Per iteration of the fluid. The impulses carry over, so the sweeps add up. Fewer let a loaded stack sag.
    static constexpr int most_sweeps = 40;
    /// In spacings per step: sweeps end once none changes a speed by more.
    static constexpr float settled_speed = 1e-6F;
};

/// What the iteration keeps of a body.
struct CoupledBody {
    Impulse known;  ///< impulses of the fluid that no iteration changes
    Impedance impedance;
    Impedance mobility;  ///< (M + K)^-1
    BodyVelocity first;  ///< the velocity that the solve began with
};

/// How a row's unit impulse changes its two bodies.
struct RowResponse {
    BodyVelocity a;
    BodyVelocity b;
    float mass = 0;  ///< the impulse that changes the row's own speed by one
};

struct SolveIslands {
    static constexpr Index items_per_task = 16;
    static constexpr bool hot = true;
    View<const Island> islands;
    View<const Index> members;
    View<const BodyInertia> inertias;
    View<const FixedSum> wetted;
    FluidLoads loads;
    View<ConstraintRow> rows;
    View<RowResponse> responses;
    View<CoupledBody> coupled;
    View<BodyWall> bodies;
    View<BodyAnswer> answers;
    View<BodyVelocity> changes;  ///< u - u_k
    View<BodyVelocity> kicks;    ///< since the solve began
    float settled_speed;

    WT_KERNEL void operator()(Index number) const {
        const Island island = islands[number];
        bool wet = false;
        for (Index m = island.first_member; m < island.end_member; ++m) wet = wet || wetted[members[m]].raw > 0;
        for (Index m = island.first_member; m < island.end_member; ++m) feel_fluid(members[m], wet);
        if (!wet) return;
        for (Index r = island.first_row; r < island.end_row; ++r) prepare(r);
        for (int sweep = 0; sweep < IslandTuning::most_sweeps && run_sweep(island) > settled_speed; ++sweep) {
        }
        for (Index m = island.first_member; m < island.end_member; ++m) publish(members[m]);
    }

private:
    WT_KERNEL BodyVelocity last_velocity(Index body) const {
        return {bodies[body].state.velocity, bodies[body].state.angular_velocity};
    }

    WT_KERNEL void feel_fluid(Index body, bool wet) const {
        const FluidLoad load = loads.take(body);
        const Impulse pushed = coupled[body].known + load.impulse;
        answers[body] = {.velocity = last_velocity(body), .taken = pushed, .coupled = wet};
        changes[body] = {};
        if (!wet) return;
        coupled[body].impedance = load.impedance;
        coupled[body].mobility = mobility_with(inertias[body], load.impedance);
        const Impulse unbalanced = inertias[body].momentum(inertias[body].falling - last_velocity(body)) + pushed;
        answers[body].velocity = last_velocity(body) + coupled[body].mobility * unbalanced;
    }

    WT_KERNEL void prepare(Index r) const {
        const ConstraintRow& row = rows[r];
        RowResponse& response = responses[r];
        response.a = row.a >= 0 ? coupled[row.a].mobility * row.on_a : BodyVelocity{};
        response.b = row.b >= 0 ? coupled[row.b].mobility * row.on_b : BodyVelocity{};
        response.mass = 1 / max(dot(row.on_a, response.a) + dot(row.on_b, response.b) + row.softness, 1e-30F);
        push(r, row.impulse);
    }

    WT_KERNEL void push(Index r, float impulse) const {
        if (impulse == 0) return;
        if (rows[r].a >= 0) answers[rows[r].a].velocity = answers[rows[r].a].velocity + impulse * responses[r].a;
        if (rows[r].b >= 0) answers[rows[r].b].velocity = answers[rows[r].b].velocity + impulse * responses[r].b;
    }

    /// How much faster the row would have to be.
    WT_KERNEL float shortfall(Index r) const {
        const ConstraintRow& row = rows[r];
        return row.target - row.softness * row.impulse - (row.a >= 0 ? dot(row.on_a, answers[row.a].velocity) : 0) -
               (row.b >= 0 ? dot(row.on_b, answers[row.b].velocity) : 0);
    }

    /// Returns how much that changes the row's speed.
    WT_KERNEL float set_impulse(Index r, float impulse) const {
        const float change = impulse - rows[r].impulse;
        rows[r].impulse = impulse;
        push(r, change);
        return fabsf(change) / responses[r].mass;
    }

    /// Coulomb's cone on the two sliding rows after the normal row r. With one mass for both, sliding friction opposes
    /// the sliding exactly.
    WT_KERNEL float rub(Index r) const {
        const float limit = rows[r].friction * rows[r].impulse;
        if (limit == 0 && rows[r + 1].impulse == 0 && rows[r + 2].impulse == 0) return 0;
        const float mass = min(responses[r + 1].mass, responses[r + 2].mass);
        const Vec4 wanted(rows[r + 1].impulse + mass * shortfall(r + 1), rows[r + 2].impulse + mass * shortfall(r + 2),
                          0);
        const Vec4 allowed = min(length(wanted), limit) * normalized(wanted);
        return max(set_impulse(r + 1, allowed.x), set_impulse(r + 2, allowed.y));
    }

    WT_KERNEL float run_sweep(const Island& island) const {
        float largest = 0;
        for (Index r = island.first_row; r < island.end_row; r += rows[r].is_contact ? rows_per_contact : 1) {
            const float wanted = rows[r].impulse + responses[r].mass * shortfall(r);
            largest = max(largest, set_impulse(r, clamp(wanted, rows[r].least, rows[r].most)));
            if (rows[r].is_contact) largest = max(largest, rub(r));
        }
        return largest;
    }

    WT_KERNEL void publish(Index body) const {
        BodyAnswer& answer = answers[body];
        changes[body] = answer.velocity - last_velocity(body);
        kicks[body] = answer.velocity - coupled[body].first;
        answer.taken = answer.taken - coupled[body].impedance * changes[body];
        bodies[body].state.velocity = answer.velocity.linear;
        bodies[body].state.angular_velocity = answer.velocity.angular;
    }
};
WT_FOR_EACH(SolveIslands);

/// Starts each body's part in a step from what it is owed: the impulses of the last step that it has not yet taken.
struct BeginBodies {
    View<const BodyWall> bodies;
    View<const Impulse> owed;
    BodyLoads late;
    BodyLoads early;  ///< from this step's forces
    View<CoupledBody> coupled;
    View<BodyVelocity> kicks;

    WT_KERNEL void operator()(Index body) const {
        coupled[body].known = owed[body] + late.value(late.sums[body]) + early.take(body);
        coupled[body].first = {bodies[body].state.velocity, bodies[body].state.angular_velocity};
        kicks[body] = {};
    }
};
WT_FOR_EACH(BeginBodies);

/// The iteration stops a little short, so a body has not taken quite what the fluid gave. It gets the rest in the next
/// step, which keeps the momentum of both together.
struct SettleAccounts {
    View<const BodyWall> bodies;
    View<const BodyAnswer> answers;
    BodyLoads delivered;
    View<Impulse> owed;

    WT_KERNEL void operator()(Index body) const {
        const Impulse rest = owed[body] + delivered.value(delivered.sums[body]) - answers[body].taken;
        owed[body] = bodies[body].yields ? Impulse{xyz(rest.linear), xyz(rest.angular)} : Impulse{};
    }
};
WT_FOR_EACH(SettleAccounts);

}  // namespace wavetank
