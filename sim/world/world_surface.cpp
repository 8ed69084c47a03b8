#include "sim/world/world_surface.hpp"

#include "sim/surface/fluid_surface.hpp"

namespace wavetank {

Mesh fluid_surface(const World& world) {
    Buffer<DrawParticle> particles(world.backend(), world.particle_count());
    world.write_particles(particles.data());
    SurfaceMesher mesher(world.backend());
    mesher.build(particles, world.spacing());
    return mesher.to_host();
}

}  // namespace wavetank
