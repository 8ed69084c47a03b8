#include "sim/fluid/flume/outlets.hpp"

#include <algorithm>

#include "sim/compute/for_each.hpp"
#include "sim/compute/records.hpp"
#include "sim/fluid/flume/tank.hpp"

namespace wavetank {
namespace {

struct OutletTuning {
    /// In spacings: the held water is this long, so that the free water does not feel its far end.
    static constexpr float held_length = 2.5F;
    /// In spacings: it is removed this far short of the tank's wall, which it would otherwise run into.
    static constexpr float wall_gap = 0.6F;
    /// In spacings: a box that comes this near to a wall reaches it.
    static constexpr float reach = 1;
    /// In spacings above the level: higher water spills. It would hang in the outlet, where nothing falls.
    static constexpr float freeboard = 2;
    /// In spacings: the least length over which the level is measured. Otherwise it is the depth.
    static constexpr float sounded_length = 6;
    /// In times that a long wave takes through the tank: how slowly U follows. Faster, and the level would swing.
    static constexpr float settling_time = 1.5F;
    /// The greatest speed, over that of a long wave. Water cannot follow a faster outlet.
    static constexpr float highest_froude_number = 1.5F;
};

/// The way out, if the box closes one end of the tank from the bed up and from side to side; otherwise zero.
Vec4 way_out(const Bounds& column, const Bounds& tank, Vec4 up, float spacing) {
    const Bounds reached = column.padded(OutletTuning::reach * spacing);
    Vec4 outwards;
    int open_faces = 0;
    for (const Vec4 axis :
         {Vec4(1, 0, 0), Vec4(-1, 0, 0), Vec4(0, 1, 0), Vec4(0, -1, 0), Vec4(0, 0, 1), Vec4(0, 0, -1)}) {
        if (lowest_along(reached, axis) <= lowest_along(tank, axis)) continue;
        ++open_faces;
        outwards = axis;
    }
    const float room = highest_along(tank, outwards) - lowest_along(column, outwards);
    const bool fits = room >= (OutletTuning::held_length + OutletTuning::wall_gap) / 2 * spacing;
    return open_faces == 1 && dot(outwards, up) == 0 && fits ? outwards : Vec4();
}

}  // namespace

void Outlets::follow(const Scene& scene, float spacing, Vec4 up) {
    constexpr float endless = 1e9F;
    std::vector<Outlet> next;
    for (const DrainDef& drain : scene.drains) {
        if (!drain.enabled || !drain.level || drain.outside) continue;
        const auto level = static_cast<float>(*drain.level) * sum3(up);
        const Bounds tank = tank_at(scene, drain.position, spacing);
        Bounds column = Bounds{-0.5F * drain.size, 0.5F * drain.size}.placed(drain.pose());
        column.include(column.centre() + endless * up);
        if (scene.simulation.dimensions == 2) {
            column.low.set(2, -endless);
            column.high.set(2, endless);
        }
        OutletView view{.column = column, .up = up, .outwards = {}, .brim = level, .end = endless};
        if (!tank.empty()) view.outwards = way_out(column, tank, up, spacing);
        if (view.outwards != Vec4()) {
            const float face = lowest_along(column, view.outwards);
            // It takes in the whole end of the tank, so that nothing flows round it.
            view.column.include(tank);
            const Vec4 other_axes = Vec4(1, 1, 1) - abs(view.outwards);
            Vec4& corner = sum3(view.outwards) > 0 ? view.column.low : view.column.high;
            corner = other_axes * corner + face * view.outwards;
            view.brim += OutletTuning::freeboard * spacing;
            view.end = min(face + OutletTuning::held_length * spacing,
                           highest_along(tank, view.outwards) - OutletTuning::wall_gap * spacing);
        }
        const auto old = std::ranges::find(outlets_, drain.name, &Outlet::name);
        next.push_back({drain.name, view, tank, level, old != outlets_.end() ? old->state : OutletState{}});
    }
    outlets_ = std::move(next);
}

float Outlets::regulate(const StepInput& in, Outlet& outlet) {
    const float spacing = in.particles.spacing;
    const OutletView& view = outlet.view;
    const float depth = max(outlet.level - lowest_along(outlet.tank, view.up), spacing);
    const float half_length = 0.5F * max(depth, OutletTuning::sounded_length * spacing);
    reduce(in.backend(), in.count(),
           TakeSounding{.particles = in.particles.now.views(),
                        .tank = outlet.tank.padded(spacing),
                        .along = view.outwards,
                        .up = view.up,
                        .middle = lowest_along(view.column, view.outwards) - half_length,
                        .half_length = half_length},
           sounding_.data());
    const Sounding sounding = sounding_.get(0);
    OutletState& state = outlet.state;
    const float excess = sounding.is_wet() ? sounding.bed(spacing) + sounding.depth(spacing) - outlet.level : -depth;
    if (state.has_begun == 0) state = {excess, sounding.is_wet() ? sounding.speed / sounding.weight : 0, 1};

    const float wave_speed = std::sqrt(length(in.scene.simulation.gravity) * depth);
    const float fastest = OutletTuning::highest_froude_number * wave_speed;
    const float crossings = in.dt * wave_speed / dot(abs(view.outwards), outlet.tank.size());
    state.excess += min(in.dt * wave_speed / half_length, 1.0F) * (excess - state.excess);
    const float passing = wave_speed * state.excess / depth;
    state.steady_speed = clamp(state.steady_speed + passing * crossings / OutletTuning::settling_time, 0.0F, fastest);
    return clamp(state.steady_speed + passing, 0.0F, fastest);
}

bool Outlets::take_hold(const StepInput& in) {
    bool holds = false;
    for (Outlet& outlet : outlets_) {
        if (outlet.view.outwards == Vec4()) continue;
        const float speed = regulate(in, outlet);
        for_each(in.backend(), in.count(), HoldInOutlet{in.particles.now.views(), outlet.view, speed});
        holds = true;
    }
    return holds;
}

void Outlets::let_out(const StepInput& in) const {
    for (const Outlet& outlet : outlets_)
        for_each(in.backend(), in.count(), LetOut{in.particles.now.views(), outlet.view});
}

void Outlets::archive(Archive& archive) {
    if (outlets_.empty()) return;
    std::vector<OutletState> states;
    states.reserve(outlets_.size());
    for (const Outlet& outlet : outlets_) states.push_back(outlet.state);
    archive_records(archive, "outlets", states, [](Members& members, const OutletState& own) {
        members.add("excess", own.excess);
        members.add("steady_speed", own.steady_speed);
        members.add("has_begun", own.has_begun);
    });
    if (states.size() != outlets_.size()) Archive::reject("outlets");
    for (std::size_t k = 0; k < states.size(); ++k) {
        if (archive.is_reading() && !std::isfinite(states[k].excess + states[k].steady_speed))
            Archive::reject("outlets");
        outlets_[k].state = states[k];
    }
}

}  // namespace wavetank
