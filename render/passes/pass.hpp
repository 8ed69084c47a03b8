// What every pass is given, and what several of them do.
#pragma once

#include "render/gl/shaders.hpp"
#include "render/mesh_buffers.hpp"
#include "render/particle_buffers.hpp"
#include "render/view.hpp"

namespace wavetank {

/// A pass finds and leaves the context as gl::reset_state does, and binds the textures that it makes to their slots.
struct Pass {
    const Frame& frame;
    const Camera& camera;
    const Effort& effort;
    const Palette& palette;
    const ViewBlock& view;
    gl::Shaders& shaders;
    const ParticleBuffers& particles;
    const std::vector<DrawnMesh>& meshes;

    bool has_surface() const { return frame.particles.count > 0 && frame.look.view != FluidView::particles; }
    bool has(DrawnMesh::Finish finish) const;
    /// Whether anything has been drawn that rays in the liquid can meet.
    bool has_bodies() const { return has(DrawnMesh::Finish::opaque) || has(DrawnMesh::Finish::clear_solid); }
    /// A program for sprites of up to `radius` metres: as points, unless one could exceed the driver's largest.
    gl::Program use_for_sprites(std::string_view vertex, std::string_view fragment, float radius,
                                std::string_view define = {}) const;
    /// Defines TANKS, and CUT if there is one. Software OpenGL runs both sides of a branch, and loops slowly.
    std::string tanks_define() const {
        return "TANKS " + std::to_string(view.tank_count) + (frame.look.cut == Cut::none ? "" : "\n#define CUT");
    }
    /// Sets the uniforms that describe the mesh, and draws it.
    void draw(const gl::Program& program, const DrawnMesh& mesh) const;
    /// Confines drawing to the part of the viewport in which there can be liquid.
    void scissor_to_fluid() const;
    /// A Gaussian of `deviation`, as a fraction of the height, from one texture into a target, through a spare one.
    void blur(const gl::Texture& from, gl::Target& spare, const gl::Target& into, float deviation, int most_taps) const;
};

/// Runs `work`. While `kernel_timings` is set, it is waited for and timed under `name`, like a kernel.
template <class Work>
void timed(std::string_view name, const Work& work) {
    const ScopedTimer timer(kernel_timings(), name, Backend::cpu, false);
    work();
    if (kernel_timings() != nullptr) glFinish();
}

}  // namespace wavetank
