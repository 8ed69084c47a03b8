// The one hook by which a boundary method takes part in the pressure loop.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/archive.hpp"
#include "sim/compute/relaxation.hpp"

namespace wavetank {

struct WallSolve {
    WallViews walls;
    View<const Vec4> position;
    View<const float> volume;
    View<const float> mobility;
    View<const float> fluid_pressure;  ///< that which the fluid's solve starts from
    View<const Impulse> body_kicks;    ///< how the pressures so far change each body's two velocities
    RelaxationRule rule;
    float warm_start = 0;
    float drift_limit = 0;    ///< the most compression that one step undoes
    bool is_steady = false;   ///< simulation.steady_pressure
    View<const float> swell;  ///< each particle's actual volume over that at rest; empty unless the scheme has those
};

/// Pressures that live on the walls.
class WallUnknowns {
public:
    WallUnknowns() = default;
    WallUnknowns(const WallUnknowns&) = delete;
    WallUnknowns& operator=(const WallUnknowns&) = delete;
    virtual ~WallUnknowns() = default;

    virtual void begin(const WallSolve& solve) = 0;
    /// Writes `velocity` as the walls' pressures change it.
    virtual void accelerate(View<const Vec4> velocity, View<Vec4> result) = 0;
    /// One Jacobi update, given the fluid's velocity under the present pressures.
    virtual void relax(View<const Vec4> velocity, Residual* residual) = 0;
    /// Keeps the result of the last solve as the next one's start.
    virtual void accept() = 0;
    /// Per particle and body: the sum of V_b p_b grad W, which joins the particle's own pressure times the gradient.
    virtual PerContact<const Vec4> loads() const = 0;
    virtual void archive(Archive& archive) = 0;
};

}  // namespace wavetank
