// One running world of the window, with all that was done to it and measured in it. A comparison has several.
#pragma once

#include <memory>

#include "app/compare/trace.hpp"
#include "app/window/document.hpp"
#include "sim/io/recording.hpp"
#include "sim/world/watchdog.hpp"

namespace wavetank {

class Lane {
public:
    struct Start {
        State state;  ///< it has no chunks if it is a scene
        int id = 0;
        OwnSettings own;
    };
    struct Moment {
        std::shared_ptr<const State> state;
        std::size_t commands = 0;  ///< how many of the log led to it
        OwnSettings own;
        bool inherited = false;  ///< the state lacks `own`, as that of the lane which this one branched from does
    };

    Lane(World made, Start start);
    Lane(const Start& start, Backend backend);
    /// A lane that goes on from here, and shares this one's past. Take a `moment` first, which completes the log.
    Lane branch(int new_id, Backend backend) const;

    /// The scene once the commands that wait for a boundary method have applied.
    const Scene& wanted() const { return world.preparation() ? wanted_ : world.scene(); }
    const Scene& start() const { return start_.scene; }
    /// The plan must be one for `wanted`.
    void send(const Plan& plan);

    Moment moment();
    /// What came later is kept until `forget_future`, so that another moment can follow.
    void visit(const Moment& moment);
    void forget_future();
    /// From the start of the lane until now, without the camera.
    Recording recording() const;

    World world;
    Trace trace;
    Watchdog watchdog;
    int id;  ///< it outlasts a restart, and the closing of other views
    OwnSettings own;

private:
    void collect();

    State start_;
    Scene wanted_;
    std::vector<AppliedCommand> log_;
    std::size_t present_ = 0;    ///< in the log
    std::size_t collected_ = 0;  ///< in the world's history
};

}  // namespace wavetank
