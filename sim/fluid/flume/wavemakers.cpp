#include "sim/fluid/flume/wavemakers.hpp"

#include <algorithm>

#include "sim/compute/for_each.hpp"
#include "sim/compute/records.hpp"
#include "sim/fluid/flume/sounding_kernels.hpp"
#include "sim/fluid/flume/tank.hpp"

namespace wavetank {
namespace {

struct PaddleTuning {
    /// In spacings. Through a thinner board, the water on one side would feel that on the other.
    static constexpr float thinnest = 3;
    /// Of the tank's length: a shorter pocket behind the paddle is filled in. Water in it would be thrown out.
    static constexpr float longest_pocket = 0.25F;
    /// In spacings: the length over which the depth is measured. On a longer one a sloping bed would count.
    static constexpr float sounded_length = 8;
    /// In spacings: less water than this makes no wave.
    static constexpr float shallowest = 1.5F;
};

/// In a scene with nothing else, the paddle still needs a size.
Bounds tank_of(const WavemakerDef& def, const Scene& scene, float spacing) {
    const Bounds tank = tank_at(scene, def.position, spacing);
    return tank.empty() ? Bounds{def.position, def.position}.padded(PaddleTuning::sounded_length * spacing) : tank;
}

double sound_depth(const WavemakerDef& def, const Bounds& tank, Particles& particles, Vec4 up) {
    const float half_length = 0.5F * PaddleTuning::sounded_length * particles.spacing;
    Buffer<Sounding> sounding(particles.backend(), 1);
    reduce(particles.backend(), particles.size(),
           TakeSounding{.particles = particles.now.views(),
                        .tank = tank.padded(particles.spacing),
                        .along = {1, 0, 0},
                        .up = up,
                        .middle = def.position.x + half_length,
                        .half_length = half_length},
           sounding.data());
    const float depth = sounding.get(0).depth(particles.spacing);
    return depth < PaddleTuning::shallowest * particles.spacing ? 0 : depth;
}

}  // namespace

std::vector<BodyDef> paddles_for(const Scene& scene, float spacing) {
    std::vector<BodyDef> paddles;
    for (const WavemakerDef& def : scene.wavemakers) {
        // It is flush with the tank. Where two walls overlap, their shares of the density would add up.
        const Bounds tank = tank_of(def, scene, spacing);
        const float pocket = def.position.x - tank.low.x;
        const float filled = pocket <= PaddleTuning::longest_pocket * tank.size().x ? pocket : 0;
        const float thickness = max(filled, PaddleTuning::thinnest * spacing);
        BodyDef& paddle = paddles.emplace_back();
        // No name of a body has a dot.
        paddle.name = "wavemaker." + def.name;
        paddle.position = {def.position.x - 0.5F * thickness, tank.centre().y, tank.centre().z};
        paddle.shape.size = {thickness, tank.size().y, tank.size().z};
        paddle.motion = Motion::scripted;
        paddle.friction = 0;
        paddle.no_slip = false;
        paddle.color = {0.55F, 0.59F, 0.64F};
    }
    return paddles;
}

double Wavemakers::Paddle::offset_at(double time) const {
    return stroke.offset(time - state.began, def.stop - state.began) +
           state.leftover * eased_in(1 - (time - state.edited) / state.fading_time);
}

void Wavemakers::Paddle::plan_stroke() {
    const StillWater water{def.depth.value_or(state.depth), state.gravity};
    stroke = state.is_running != 0 ? PistonPath(def, water, max(def.position.x - tank.low.x, 0.0F)) : PistonPath();
}

void Wavemakers::Paddle::edit(const WavemakerDef& edited, const Bounds& new_tank, double time) {
    const double offset = offset_at(time);
    if (state.is_running != 0) state.fading_time = stroke.gentle_time();
    const bool moved = edited.position.x != def.position.x;
    if (moved || !edited.enabled || edited.kind != def.kind || edited.start != def.start) state.is_running = 0;
    if (moved) state.is_measured = 0;
    // A new period goes on from the same phase.
    if (def.kind != WaveKind::solitary) state.began = time - (time - state.began) * edited.period / def.period;
    def = edited;
    tank = new_tank;
    plan_stroke();
    state.edited = time;
    state.leftover = 0;
    state.leftover = offset - offset_at(time);
}

void Wavemakers::follow(const Scene& scene, float spacing, double time, RigidWorld& rigid) {
    std::vector<Paddle> next;
    for (const WavemakerDef& def : scene.wavemakers) {
        const Bounds tank = tank_of(def, scene, spacing);
        const auto old = std::ranges::find_if(paddles_, [&](const Paddle& p) { return p.def.name == def.name; });
        Paddle& paddle = next.emplace_back(old != paddles_.end() ? *old : Paddle{def, tank, {}, {}});
        if (paddle.def != def || paddle.tank.low != tank.low || paddle.tank.high != tank.high)
            paddle.edit(def, tank, time);
    }
    paddles_ = std::move(next);
    steer(scene, rigid);
}

void Wavemakers::start_due(const Scene& scene, Particles& particles, Vec4 up, double time, RigidWorld& rigid) {
    for (Paddle& paddle : paddles_) {
        PaddleState& state = paddle.state;
        const bool is_due = paddle.def.enabled && time >= paddle.def.start && time < paddle.def.stop;
        if (state.is_running != 0 || (!is_due && state.is_measured != 0)) continue;
        state.depth = sound_depth(paddle.def, paddle.tank, particles, up);
        state.gravity = length(scene.simulation.gravity);
        state.is_measured = 1;
        if (!is_due || state.depth == 0 || state.gravity == 0) continue;
        state.is_running = 1;
        state.began = time;
        paddle.plan_stroke();
        steer(scene, rigid);
    }
}

void Wavemakers::steer(const Scene& scene, RigidWorld& rigid) const {
    std::size_t body = scene.bodies.size() - paddles_.size();
    for (const Paddle& paddle : paddles_) rigid.steer(body++, [paddle](double time) { return paddle.offset_at(time); });
}

void Wavemakers::archive(Archive& archive, const Scene& scene, RigidWorld& rigid) {
    if (paddles_.empty()) return;
    std::vector<PaddleState> states;
    states.reserve(paddles_.size());
    for (const Paddle& paddle : paddles_) states.push_back(paddle.state);
    archive_records(archive, "wavemakers", states, [](Members& members, const PaddleState& own) {
        members.add("depth", own.depth);
        members.add("gravity", own.gravity);
        members.add("began", own.began);
        members.add("edited", own.edited);
        members.add("leftover", own.leftover);
        members.add("fading_time", own.fading_time);
        members.add("is_running", own.is_running);
        members.add("is_measured", own.is_measured);
    });
    if (!archive.is_reading()) return;
    if (states.size() != paddles_.size()) Archive::reject("wavemakers");
    for (std::size_t k = 0; k < states.size(); ++k) {
        const PaddleState& state = states[k];
        const bool can_run = state.is_running == 0 || (state.depth > 0 && state.gravity > 0);
        const double sum = state.depth + state.gravity + state.began + state.edited + state.leftover;
        if (!can_run || !std::isfinite(sum) || !(state.fading_time > 0)) Archive::reject("wavemakers");
        paddles_[k].state = state;
        paddles_[k].plan_stroke();
    }
    steer(scene, rigid);
}

}  // namespace wavetank
