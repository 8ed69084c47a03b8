// All particles, fluid and solid, in the order of the grid's cells.
#pragma once

#include "sim/compute/fields.hpp"
#include "sim/compute/smoothing_kernel.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct NewParticle {
    Vec4 position;
    Vec4 velocity;
    Matter matter;  ///< `add` gives it its id
    float volume = 1;
};

/// The fields behind `Matter`.
struct MatterFields {
    FieldSet& set;
    Field<std::uint32_t> id{set, "id"};
    Field<float> rest_density{set, "rest_density"};
    Field<float> temperature{set, "temperature"};
    Field<float> latent_heat{set, "latent_heat"};
    Field<std::uint32_t> color{set, "color"};
    Field<Index> node{set, "node"};
    Field<std::uint16_t> substance{set, "substance"};
    Field<std::uint8_t> kind{set, "kind"};
    Field<std::uint8_t> flags{set, "flags"};

    operator MatterViews() const;  // NOLINT(google-explicit-constructor)
    std::vector<Matter> to_host() const;
    /// Overwrites the particles from `first` on.
    void assign(std::span<const Matter> values, Index first = 0);
};

class Particles {
public:
    /// What every particle carries from step to step. A part of the simulation that needs more declares its own Field.
    struct Carried {
        FieldSet& set;
        Field<Vec4> position{set, "position"};
        Field<float> volume{set, "volume"};  ///< at rest, in unit volumes of the smoothing kernel
        Field<Vec4> velocity{set, "velocity"};
        Field<Vec4> travel{set, "travel"};       ///< the change of position over the last step
        Field<Vec4> kick{set, "kick"};           ///< the change of velocity over the last step
        Field<float> pressure{set, "pressure"};  ///< the solver's, in the last step
        MatterFields matter{set};

        ParticleViews views() { return {position, volume, velocity, travel, kick, pressure, matter}; }
    };

    Particles(Backend backend, float particle_spacing, int space_dimensions)
        : spacing(particle_spacing), dimensions(space_dimensions), fields(backend, "particle."), density(backend) {}

    Backend backend() const { return fields.backend(); }
    Index size() const { return fields.size(); }
    SmoothingKernel kernel() const { return SmoothingKernel::of(spacing, dimensions); }
    void add(std::span<const NewParticle> born);
    /// Keeps the particles that `order` lists, in that order. Their densities are lost.
    void reorder(View<const Index> order);
    void archive(Archive& archive);

    float spacing;
    int dimensions;
    FieldSet fields;
    Carried now{fields};
    Buffer<float> density;  ///< from other particles, over the rest density; the walls add theirs to it

private:
    std::uint32_t next_id_ = 0;
};

}  // namespace wavetank
