// One running world of the window, with all that was done to it and measured in it. A comparison has several.
#pragma once

#include "app/compare/trace.hpp"
#include "app/window/document.hpp"
#include "sim/io/recording.hpp"

namespace wavetank {

class Lane {
public:
    struct Moment {
        State state;
        std::size_t commands = 0;  ///< how many of the log led to it
    };

    /// `start` is what the world was made from; it has no chunks if that was a scene.
    Lane(World made, State start) : world(std::move(made)), start_(std::move(start)) {}
    Lane(const State& start, Backend backend);

    /// The scene once the commands that wait for a boundary method have applied.
    const Scene& wanted() const { return world.preparation() ? wanted_ : world.scene(); }
    /// Throws InputError, with nothing changed, if the lane's scene refuses the commands.
    void check(const Commands& commands) const;
    void send(const Commands& commands);

    Moment moment();
    /// What came later is kept until `forget_future`, so that another moment can follow.
    void visit(const Moment& moment);
    void forget_future();
    /// From the start of the lane until now, without the camera.
    Recording recording() const;

    World world;
    Trace trace;

private:
    void collect();

    State start_;
    Scene wanted_;
    std::vector<AppliedCommand> log_;
    std::size_t present_ = 0;    ///< in the log
    std::size_t collected_ = 0;  ///< in the world's history
};

}  // namespace wavetank
