// Wavemakers. Each is a scripted body that the scene does not list, so every boundary method pushes water with it.
#pragma once

#include <string>
#include <vector>

#include "sim/fluid/flume/piston_path.hpp"
#include "sim/particles/particles.hpp"
#include "sim/rigid/rigid_world.hpp"

namespace wavetank {

/// One for each wavemaker, in their order. They join the end of the scene's bodies.
std::vector<BodyDef> paddles_for(const Scene& scene, float spacing);

class Wavemakers {
public:
    /// `scene` ends with the paddles, and `rigid` has followed it. No change makes a paddle jump.
    void follow(const Scene& scene, float spacing, double time, RigidWorld& rigid);
    /// Before a step. Starts those that are due and have water, after measuring its depth.
    void start_due(const Scene& scene, Particles& particles, Vec4 up, double time, RigidWorld& rigid);
    /// In front of each paddle when it was last measured; 0 if there was no water, and nothing if it has yet to be.
    std::optional<double> depth(std::size_t wavemaker) const {
        const PaddleState& state = paddles_[wavemaker].state;
        return state.is_measured != 0 ? std::optional(state.depth) : std::nullopt;
    }
    /// To restore, first `follow` the saved scene.
    void archive(Archive& archive, const Scene& scene, RigidWorld& rigid);

private:
    struct PaddleState {
        double depth = 0;
        double gravity = 0;
        double began = 0;
        double edited = 0;
        double leftover = 0;  ///< the jump that the last edit would have caused; it fades out
        double fading_time = 1;
        std::int32_t is_running = 0;
        std::int32_t is_measured = 0;
    };

    struct Paddle {
        WavemakerDef def;
        Bounds tank;
        PaddleState state;
        PistonPath stroke;

        double offset_at(double time) const;
        void plan_stroke();
        void edit(const WavemakerDef& edited, const Bounds& new_tank, double time);
    };

    void steer(const Scene& scene, RigidWorld& rigid) const;

    std::vector<Paddle> paddles_;
};

}  // namespace wavetank
