// Shao's shape matching, which holds cloth in shape, and solids that have no Young's modulus.
#pragma once

#include "sim/fluid/step_input.hpp"
#include "sim/solid/elasticity_kernels.hpp"

namespace wavetank {

class Elasticity {
public:
    explicit Elasticity(Backend backend);

    static SolidProperties properties_of(const Material& material, double interface_tension, float spacing);
    /// The spring for the scene's hand, which holds the lattice at `index`.
    static HandSpring hand_spring(const StepInput& in, int index, const Lattice& lattice);

    /// Adds the lattice's pull, damping and the hand to `velocity`. A second attempt finds everything as it was.
    /// `stiffest` is the greatest stiffness of any solid.
    void accelerate(const StepInput& in, const LatticeViews& lattice, float stiffest, const HandSpring& hand,
                    View<Vec4> velocity);
    void accept(const StepInput& in, const LatticeViews& lattice);

    // Per cell, and all that a step leaves to the next.
    Buffer<Vec4> turns;  ///< each region's rotation, as a quaternion
    Buffer<Vec4> pulls;  ///< the lattice's acceleration of each node

private:
    void fit_pieces(const LatticeViews& lattice);

    Buffer<Vec4> new_turns_;
    Buffer<Vec4> new_pulls_;
    Buffer<Vec4> wall_kicks_;
    Buffer<WeightedSum> shares_;
    Buffer<Vec4> places_;
    Buffer<Vec4> field_;
    Buffer<Vec4> moves_;
    Buffer<Vec4> earlier_moves_;
    Buffer<PartialSums> rows_;
    Buffer<PartialSums> plates_;
    Buffer<Pose> frames_;
    Buffer<NodeStep> steps_;
    Buffer<PieceSums> sums_;
    Buffer<RigidField> fits_;
};

}  // namespace wavetank
