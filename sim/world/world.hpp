// The running simulation.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/boundary/wall_picture.hpp"
#include "sim/compute/archive.hpp"
#include "sim/compute/field_values.hpp"
#include "sim/compute/profiler.hpp"
#include "sim/geometry/mesh.hpp"
#include "sim/particles/draw_data.hpp"
#include "sim/rigid/body_state.hpp"
#include "sim/scene/command.hpp"
#include "sim/solid/solid_view.hpp"

namespace wavetank {

struct Shape;
struct WorldParts;

/// What the last step did. Energies are the fluid's.
struct StepStats {
    double dt = 0;
    double density_error = 0;  ///< mean of max(0, density / rest density - 1), from the positions the step began with
    double kinetic_energy = 0;
    double potential_energy = 0;
    double max_speed = 0;
    double step_ms = 0;
    int iterations = 0;
    Index fluid_particles = 0;
    Index solid_particles = 0;
    Index leaked_particles = 0;  ///< that ever crossed a wall
    Index guard_contacts = 0;    ///< particles that the non-penetration test moved
    Bounds bounds;               ///< of all particles
};

/// All that a world needs to go on exactly as it would have.
struct State {
    Scene scene;
    Chunks chunks;
};

/// A command, and the moment between two steps at which it took effect.
struct AppliedCommand {
    std::int64_t step = 0;
    double time = 0;
    Command command;
};

struct BodyView {
    std::shared_ptr<const Shape> shape;
    BodyState state;
    Vec4 force;  ///< of the fluid, over the last step
    Vec4 torque;
};

struct ParticleReport {
    DrawParticle particle{};
    std::vector<Vec4> neighbours;
    float wall_density = 0;  ///< as a fraction of the rest density
    Vec4 wall_gradient;
    Vec4 pressure_acceleration;  ///< from the other particles
    Vec4 wall_acceleration;
    Vec4 other_acceleration;  ///< gravity
};

class World {
public:
    /// Throws InputError if the scene cannot be built.
    explicit World(const Scene& scene, Backend backend = Backend::cpu);
    explicit World(const State& state, Backend backend = Backend::cpu);
    World(World&& other) noexcept;
    World& operator=(World&& other) noexcept;
    ~World();

    /// Fires the events that are due and takes one step, whose length depends on the state alone.
    /// Throws DivergedError if smaller steps do not help either.
    void step();
    /// Steps until `time` is reached or passed, then shows that moment.
    void advance_to(double time);
    /// Makes `time`, `particles` and `bodies` report a moment within the last step, along the straight paths that the
    /// step took. Frames therefore fall on exact times and never change the run.
    void show_at(double time);
    /// The moment shown; after `step`, the same as `clock`.
    double time() const;
    /// The end of the last step.
    double clock() const;
    std::int64_t steps() const;

    /// Applies a command now, between steps. Throws InputError and changes nothing if it is wrong.
    /// A parameter that `restarts` changes the scene only.
    void apply(const Command& command);
    /// Like `apply`, but what the boundary method must precompute is built in the background while the old one runs.
    /// The command takes effect, and enters the history, in the first `poll` or `step` after that.
    void apply_when_ready(const Command& command);
    /// For a command that was checked against the scene as it will be once those that wait have applied.
    void apply_when_ready(const CheckedCommand& checked);
    void poll();
    /// From 0 to 1 while such a command waits.
    std::optional<float> preparation() const;
    /// Every command that took effect since this object was made, but for the scene's events.
    const std::vector<AppliedCommand>& history() const;

    State save() const;
    /// Goes back to a state of this run, faster than a new world would, and forgets the history after it.
    void restore(const State& state);
    std::uint64_t state_hash() const;

    const Scene& scene() const;
    Backend backend() const;
    /// Of the particles; a new `simulation.spacing` waits for a restart.
    float spacing() const;
    /// 2 or 3, and in 2D the z of the plane. These too wait for a restart. In 2D, the forces, torques, energies,
    /// volumes and flows that a world reports are per metre of width.
    int dimensions() const;
    float plane() const;
    const StepStats& stats() const;
    /// Summed over all steps. On CUDA these are exact only while `kernel_timings` is set.
    const Timings& stage_timings() const;
    /// The pressure solver's error after each iteration of the last step.
    std::vector<float> residuals() const;
    /// Lines for the user, such as what was repaired in a mesh. Each is returned once.
    std::vector<std::string> take_notes();

    /// Fluid and solid.
    Index particle_count() const;
    /// Fills `particle_count` vertices in the back end's memory.
    void write_particles(DrawParticle* target) const;
    std::vector<DrawParticle> particles() const;
    /// Everything that a particle carries, by name, as it is at the end of the last step and in the order of
    /// `particles`. Throws InputError if there is no such field.
    std::vector<std::string> field_names() const;
    FieldValues field(const std::string& name) const;
    /// The fields that ask for a column in exported files, beyond what `particles` has.
    std::vector<FieldValues> exported_fields() const;
    /// In the order of `scene().bodies`.
    std::vector<BodyView> bodies() const;
    std::vector<SolidView> solids() const;
    /// `NAME` for a scalar probe; `NAME.x`, `NAME.y` and `NAME.z` for a vector or a pose.
    std::vector<std::string> probe_columns() const;
    std::vector<double> read_probes() const;
    /// Maps are cut by the plane through `point` across `normal`; triangles are those near `point`.
    WallPicture wall_picture(Vec4 point, Vec4 normal) const;
    std::optional<ParticleReport> inspect(std::uint32_t id) const;
    std::optional<Grip> grip_solid(Vec4 point) const;

    /// For kernels that read the particles where they lie. Not a stable interface.
    const WorldParts& parts() const { return *parts_; }

private:
    std::unique_ptr<WorldParts> parts_;
};

}  // namespace wavetank
