// What a World is made of.
#pragma once

#include "sim/compute/neighbours.hpp"
#include "sim/fluid/flume/absorbers.hpp"
#include "sim/fluid/flume/wavemakers.hpp"
#include "sim/fluid/foam.hpp"
#include "sim/fluid/forces.hpp"
#include "sim/fluid/plumbing.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"
#include "sim/fluid/seepage.hpp"
#include "sim/particles/census.hpp"
#include "sim/rigid/rigid_world.hpp"
#include "sim/scene/space.hpp"
#include "sim/solid/heat.hpp"
#include "sim/solid/solids.hpp"
#include "sim/world/events.hpp"
#include "sim/world/ledger.hpp"
#include "sim/world/preparation.hpp"
#include "sim/world/probes.hpp"
#include "sim/world/trails.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// Where a run is in time.
struct Clock {
    double now = 0;
    double shown = 0;
    double dt = 0;  ///< of the last step
    std::int64_t steps = 0;
    double events_done = -1;  ///< events up to this time have fired
    std::int64_t first_particles = 0;
};

/// All that the host reads at the end of a step, in one place so that it waits once.
struct Tally {
    Census census;
    AdvectCounts counts;
    FloatSum compression;
};

/// Between steps the particles are sorted, and their pairs, densities and wall terms are those of their positions.
struct WorldParts {
    WorldParts(const Scene& description, const Space& run_space, Backend backend);

    Backend backend() const { return particles.backend(); }
    /// The part of the last step that lies after the moment shown.
    float rewind() const { return clock.dt > 0 ? static_cast<float>((clock.now - clock.shown) / clock.dt) : 0; }
    MechanicalPressure pressure() const { return {neighbours.pairs(), particles.now.pressure, walls.views().density}; }

    // step.cpp
    void step();
    /// Counts the particles, sorts them, drops those marked for removal, and finds their pairs and wall terms.
    Tally survey();

    // commands.cpp
    void populate();
    void apply(const Command& command);
    /// Goes over to a valid scene that is one command away.
    void become(Scene after);
    /// Brings every part in line with `scene`. Returns whether a survey is due.
    bool follow_scene();
    /// Those parts of that which depend on which way is up.
    void follow_flume();

    // views.cpp
    /// Those of the scene as it was given, and after them the wavemakers' paddles.
    std::vector<BodyView> body_views() const;

    // state.cpp
    void archive(Archive& archive);

    Space space;
    Scene given;  ///< as the user wrote it
    Scene scene;  ///< as the simulation takes it; see fitted_scene.hpp
    Clock clock;
    StepStats stats;
    Particles particles;
    PressureMemory pressures{particles.fields};
    Substances substances;
    Neighbours neighbours;
    RigidWorld rigid;
    std::vector<Pose> earlier_poses;  ///< of the bodies, before the last step
    Walls walls;
    Arrangement arrangement{backend()};
    Coupling coupling{backend()};
    Forces forces;
    SolverKind solver_kind;
    std::unique_ptr<PressureSolver> solver;
    Plumbing plumbing;
    Wavemakers wavemakers;
    Absorbers absorbers;
    Seepage seepage{backend()};
    Foam foam{backend()};
    Solids solids;
    Heat heat;
    Buffer<Tally> tally;
    Census census;
    mutable Probes probes;
    Trails trails;

    Timings timings;
    std::vector<AppliedCommand> history;
    std::vector<std::string> notes;
    Preparation preparation;
    Events events;
    Ledger ledger{.up = up_against(scene.simulation.gravity)};
};

}  // namespace wavetank
