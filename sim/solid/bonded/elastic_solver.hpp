// Finds the moves of one elastic piece over a step.
#pragma once

#include "sim/compute/conjugate_gradient.hpp"
#include "sim/solid/bonded/elastic_kernels.hpp"

namespace wavetank {

/// It carries nothing from step to step.
class ElasticSolver {
public:
    explicit ElasticSolver(Backend backend) : backend_(backend) {}

    /// Sets the members' moves, turns and wall forces from their aims.
    void solve(const MemberViews& members, const ElementViews& bonds, const BondedPiece& piece, float gravity);

private:
    Backend backend_;
    Buffer<TurnedElement> turned_{backend_};
    Buffer<Mat3> pulls_{backend_};
    Buffer<Vec4> imbalance_{backend_};
    Buffer<WallSpring> springs_{backend_};
    Buffer<Vec4> source_{backend_};
    Buffer<Vec4> correction_{backend_};
    Buffer<float> inverse_diagonal_{backend_};
    Buffer<ElasticSourceSums> sums_{backend_, 1};
    ConjugateGradient<Vec4> conjugate_gradient_{backend_};
};

}  // namespace wavetank
