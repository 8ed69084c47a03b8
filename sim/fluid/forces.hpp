// Every force but pressure and the walls' friction.
#pragma once

#include "sim/fluid/convection.hpp"
#include "sim/fluid/rheology.hpp"
#include "sim/fluid/viscosity.hpp"

namespace wavetank {

class Forces {
public:
    explicit Forces(Backend backend) : backend_(backend) {}

    /// Returns `velocity` after these forces have acted for a step.
    View<Vec4> apply(const StepInput& in, const Census& census, View<const Vec4> velocity);
    /// The part of that which adhesion took from each particle's nearest body; empty if none is adhesive.
    View<const Vec4> wall_kicks() const { return wall_kicks_; }
    /// A velocity that moves positions alone, and keeps liquid under tension evenly packed; empty without suction.
    View<const Vec4> shift() const { return shift_; }

    /// The speed of the shortest capillary waves, for the CFL condition; zero where surface tension is left out.
    static float capillary_speed(const Substances& substances, const Scene& scene, float spacing);

private:
    void apply_pair_forces(const StepInput& in, const ViscousOperator& viscous, View<const Vec4> velocity,
                           bool is_thin);
    void find_shift(const StepInput& in);
    void apply_surface_tension(const StepInput& in);

    Backend backend_;
    Buffer<Vec4> result_{backend_};
    Buffer<float> viscosity_{backend_};
    Buffer<float> filter_density_{backend_};
    Buffer<PackedTransfer> transfers_{backend_};
    Buffer<Symmetric<Vec4>> stress_{backend_};
    Buffer<Vec4> mending_{backend_};
    Buffer<float> wall_pressure_{backend_};
    Buffer<Vec4> shift_{backend_};
    Buffer<Vec4> wall_kicks_{backend_};
    Buffer<Vec4> normals_{backend_};
    Rheology rheology_{backend_};
    Convection convection_{backend_};
    ImplicitViscosity thick_{backend_};
};

}  // namespace wavetank
