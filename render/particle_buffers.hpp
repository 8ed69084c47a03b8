// A frame's particles on the graphics card.
#pragma once

#include "render/frame.hpp"
#include "render/gl/shared_buffer.hpp"
#include "sim/surface/fluid_surface.hpp"

namespace wavetank {

class ParticleBuffers {
public:
    ParticleBuffers();

    /// Also shapes the splats or builds the mesh, as the frame's view needs, where the particles lie.
    /// With `hurry`, it prepares short cuts as well.
    void upload(const Frame& frame, bool hurry);
    bool used_interop() const { return particles_.shared(); }

    /// With the attributes of shaders/particle.glsl.
    void draw_particles(int times = 1) const;
    /// The same, or lumps of them if there are any.
    void draw_coarsely() const;
    bool has_lumps() const { return lump_count_ > 0; }
    /// With those of shaders/splat.vert as well.
    void draw_splats() const;
    /// With those of shaders/mesh.vert.
    void draw_mesh() const;
    void draw_foam() const;

private:
    void derive_surface(const Frame& frame, View<const DrawParticle> particles, bool hurry);

    gl::SharedBuffer particles_, splats_, lumps_, mesh_vertices_, mesh_corners_, foam_, foam_velocity_;
    gl::Name particle_array_{gl::Kind::vertex_array};
    gl::Name splat_array_{gl::Kind::vertex_array};
    gl::Name lump_array_{gl::Kind::vertex_array};
    gl::Name mesh_array_{gl::Kind::vertex_array};
    gl::Name foam_array_{gl::Kind::vertex_array};
    Index particle_count_ = 0, lump_count_ = 0, corner_count_ = 0, foam_count_ = 0;
    Backend backend_ = Backend::cpu;
    Buffer<DrawParticle> merged_{Backend::cpu};
    SplatShaper shaper_{Backend::cpu};
    SurfaceMesher mesher_{Backend::cpu};
};

}  // namespace wavetank
