// All particles, fluid and solid, in the order of the grid's cells.
#pragma once

#include "sim/compute/archive.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct NewParticle {
    Vec4 position;
    Vec4 velocity;
    Matter matter;  ///< `add` gives it its id
    float volume = 1;
};

class Particles {
public:
    /// The storage behind ParticleViews.
    struct Carried {
        explicit Carried(Backend backend)
            : position(backend),
              velocity(backend),
              travel(backend),
              kick(backend),
              matter(backend),
              pressure(backend) {}
        void resize(Index count);
        ParticleViews views() { return {position, velocity, travel, kick, matter, pressure}; }

        Buffer<Vec4> position;
        Buffer<Vec4> velocity;
        Buffer<Vec4> travel;
        Buffer<Vec4> kick;
        Buffer<Matter> matter;
        Buffer<float> pressure;
    };

    Particles(Backend backend, float particle_spacing)
        : spacing(particle_spacing), now(backend), density(backend), spare_vectors(backend), spare_matter_(backend) {}

    Backend backend() const { return density.backend(); }
    Index size() const { return now.position.size(); }
    void add(std::span<const NewParticle> born);
    /// Keeps the particles that `order` lists, in that order. Their densities are lost.
    void reorder(View<const Index> order);
    void archive(Archive& archive);

    float spacing;
    Carried now;
    Buffer<float> density;       ///< from other particles, over the rest density; the walls add theirs to it
    Buffer<Vec4> spare_vectors;  ///< `reorder` overwrites it; within a step it holds the velocities after the forces

private:
    Buffer<Matter> spare_matter_;
    std::uint32_t next_id_ = 0;
};

}  // namespace wavetank
