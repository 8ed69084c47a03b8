// The rigid bodies of a scene: static, scripted and dynamic, with their joints and the hand.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "sim/compute/archive.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/rigid/constraints.hpp"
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
    const std::vector<BodyState>& states() const;

    /// What the fluid's solve needs to know of the coming step. Calling this never changes the run.
    Constraints constraints(double time, double dt) const;
    /// Ends the step that `constraints` last described, with what the solve made of the bodies and the rows. Bodies
    /// that no fluid touches are solved here. Missing answers are zero.
    void step(double time, double dt, std::span<const BodyAnswer> answers, std::span<const ConstraintRow> rows = {});
    /// Changes a dynamic body's velocities at once, by an impulse about its centre of mass.
    void push(std::size_t body, const Impulse& impulse);
    /// Adds to a scripted body's path an offset along x, as a function of time. No state holds it.
    void steer(std::size_t body, std::function<double(double)> offset);

    /// About the highest mean pressure with which a body pressed on the fluid in the last step.
    float heaviest_load() const;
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
