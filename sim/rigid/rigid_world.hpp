// The rigid bodies of a scene: static, scripted and dynamic, with their joints and the hand.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "sim/compute/archive.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/rigid/body_state.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

/// Every list is in the order of `scene.bodies`.
class RigidWorld {
public:
    /// Throws InputError.
    explicit RigidWorld(const Scene& scene, double spacing);
    RigidWorld(RigidWorld&& other) noexcept;
    RigidWorld& operator=(RigidWorld&& other) noexcept;
    ~RigidWorld();

    /// Follows a changed scene, matching bodies and joints by name. A body whose `position` or `rotation` changed is
    /// put there at rest; no other change makes one jump. Throws InputError and changes nothing if the scene is wrong.
    void update(const Scene& scene, double time);

    const std::vector<std::shared_ptr<const Shape>>& shapes() const;
    /// Here `centre` is always the centre of mass, and the inverse masses are those of the free body.
    const std::vector<BodyState>& states() const;

    /// The same poses, with the velocities of the coming step before the fluid acts, and the mobility that is left by
    /// a joint to something immovable; `centre` then lies on the hinge or in the ball. Contacts, other joints and the
    /// hand push as they would if the fluid's force stayed as it was, so in a steady state
    /// `velocity + inverse_mass * impulse` is exactly what `step` gives. Calling this never changes the run.
    std::vector<BodyState> predict(double time, double dt) const;
    /// `fluid` is about the centres that `predict` reports. Missing entries are zero.
    void step(double time, double dt, std::span<const Impulse> fluid);

    /// How fast any surface moves, or a motor or the hand is about to move it. The spin of a primitive about its own
    /// axis of symmetry does not count.
    float max_surface_speed() const;
    /// Whether any body is dynamic or scripted.
    bool any_moving() const;

    /// To restore, first `update` to the saved scene, or make a new world from it.
    void archive(Archive& archive);
    /// Lines for the user on repaired meshes. Each is returned once.
    std::vector<std::string> take_notes();

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace wavetank
