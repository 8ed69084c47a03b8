// The walls' and bodies' part in the pressure solve. Pressure, friction, viscous drag, contacts, joints, motors and the
// hand converge together, since whatever acted after the solve would undo the volume that it had kept.
#pragma once

#include <memory>

#include "sim/compute/archive.hpp"
#include "sim/compute/operators.hpp"
#include "sim/compute/relaxation.hpp"
#include "sim/fluid/coupling/impedance.hpp"
#include "sim/fluid/coupling/wall_drag.hpp"

namespace wavetank {

struct StepInput;

/// The unknowns of the pressure solve, as the coupling reads and corrects them.
struct PressureIterate {
    PairField<float> trial;
    View<float> settled;
    View<float> source;
    View<const float> lowest;
    RelaxationRule rule;
};

class Coupling {
public:
    explicit Coupling(Backend backend);
    ~Coupling();

    // In the order of a step. A second attempt starts again from `pose`.
    void pose(const Constraints& constraints);
    /// What the forces left: the walls' grip on viscous liquid, and the shear correction's stress.
    void begin(const StepInput& in, const WallDrag& drag, View<const Symmetric<Vec4>> stress);
    /// Lets the bodies answer the trial pressures and the last rubs, and the pressures answer the bodies.
    void move_bodies(const StepInput& in, const PressureIterate& iterate);
    /// Applies friction and viscous drag to the velocities that `pressure` gives.
    void rub(const StepInput& in, View<const float> pressure, const PairField<Vec4>& velocity, const int* skip);
    /// `velocity` as the method's barriers, if it has any, will leave it.
    PairField<Vec4> hold_at_barriers(const StepInput& in, const PairField<Vec4>& velocity, const int* skip);
    /// Accepts the last attempt, and hands the walls their loads.
    void deliver(const StepInput& in, View<const float> pressure);

    /// On CUDA these two wait for the device.
    std::vector<BodyAnswer> answers() const;
    std::vector<ConstraintRow> rows() const;

    View<const BodyInertia> inertias() const;
    /// How the solve has changed each body's velocities so far.
    View<const BodyVelocity> kicks() const;
    /// Sums that are zero between uses.
    FluidLoads scratch_loads(const StepInput& in);
    void archive(Archive& archive, Index bodies);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace wavetank
