#include "render/particle_buffers.hpp"

#include <cstddef>

#include "sim/surface/flow.hpp"

namespace wavetank {
namespace {

template <class T>
void fill_from(gl::SharedBuffer& target, const Buffer<T>& source) {
    const std::size_t bytes = sizeof(T) * source.size();
    target.fill(source.backend(), bytes, [&](void* to) { memory::copy(source.backend(), to, source.data(), bytes); });
}

void draw_points(const gl::Name& array, Index count, int times = 1) {
    if (count == 0) return;
    glBindVertexArray(array.get());
    glDrawArraysInstanced(GL_POINTS, 0, count, times);
}

}  // namespace

ParticleBuffers::ParticleBuffers() {
    for (const gl::Name* array : {&particle_array_, &splat_array_, &lump_array_}) {
        gl::describe_vertices(*array, array == &lump_array_ ? lumps_.name() : particles_.name(), sizeof(DrawParticle),
                              {{0, 3, offsetof(DrawParticle, x)},
                               {1, 3, offsetof(DrawParticle, vx)},
                               {2, 4, offsetof(DrawParticle, color), GL_UNSIGNED_BYTE},
                               {3, 4, offsetof(DrawParticle, density)},
                               {4, 1, offsetof(DrawParticle, id), GL_UNSIGNED_INT}});
    }
    constexpr std::size_t vector = sizeof(Vec4);
    gl::describe_vertices(splat_array_, splats_.name(), sizeof(Splat),
                          {{5, 4, 0}, {6, 4, vector}, {7, 4, 2 * vector}, {8, 3, 3 * vector}});
    gl::describe_vertices(foam_array_, foam_.name(), vector, {{0, 4, 0}});
    gl::describe_vertices(foam_array_, foam_velocity_.name(), vector, {{1, 3, 0}});
    gl::describe_vertices(mesh_array_, mesh_vertices_.name(), sizeof(SurfaceVertex), {{0, 4, 0}, {1, 3, vector}});
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh_corners_.name());
    glBindVertexArray(0);
}

void ParticleBuffers::upload(const Frame& frame, bool hurry) {
    if (frame.backend != backend_) {
        backend_ = frame.backend;
        shaper_ = SplatShaper(backend_);
        mesher_ = SurfaceMesher(backend_);
        merged_ = Buffer<DrawParticle>(backend_);
    }
    particle_count_ = frame.particles.count;
    foam_count_ = frame.foam.count;
    corner_count_ = lump_count_ = 0;

    particles_.fill(backend_, sizeof(DrawParticle) * particle_count_, [&](void* memory) {
        auto* particles = static_cast<DrawParticle*>(memory);
        frame.particles.write(particles);
        if (frame.look.color == ColorBy::vorticity)
            paint_vorticity(backend_, {particles, particle_count_}, frame.spacing);
        derive_surface(frame, {particles, particle_count_}, hurry);
    });
    foam_.fill(backend_, sizeof(Vec4) * foam_count_,
               [&](void* memory) { frame.foam.write(static_cast<Vec4*>(memory)); });
    foam_velocity_.fill(backend_, sizeof(Vec4) * foam_count_, [&](void* target) {
        if (frame.foam_velocity.count == foam_count_) return frame.foam_velocity.write(static_cast<Vec4*>(target));
        memory::zero(backend_, target, sizeof(Vec4) * foam_count_);
    });
}

void ParticleBuffers::derive_surface(const Frame& frame, View<const DrawParticle> particles, bool hurry) {
    // A cut would pass through lumps.
    const bool merges = hurry && frame.look.cut == Cut::none;
    if (merges || frame.look.view == FluidView::surface) shaper_.sort(particles, frame.spacing);
    if (frame.look.view == FluidView::surface) {
        splats_.fill(backend_, sizeof(Splat) * particles.size,
                     [&](void* memory) { shaper_.shape(static_cast<Splat*>(memory)); });
    }
    if (merges) {
        shaper_.merge(merged_);
        fill_from(lumps_, merged_);
        lump_count_ = merged_.size();
    }
    if (frame.look.view == FluidView::mesh) {
        mesher_.build(particles, frame.spacing);
        fill_from(mesh_vertices_, mesher_.vertices());
        fill_from(mesh_corners_, mesher_.corners());
        corner_count_ = mesher_.corners().size();
    }
}

void ParticleBuffers::draw_particles(int times) const {
    draw_points(particle_array_, particle_count_, times);
}

void ParticleBuffers::draw_coarsely() const {
    draw_points(has_lumps() ? lump_array_ : particle_array_, has_lumps() ? lump_count_ : particle_count_);
}

void ParticleBuffers::draw_splats() const {
    draw_points(splat_array_, particle_count_);
}

void ParticleBuffers::draw_foam() const {
    draw_points(foam_array_, foam_count_);
}

void ParticleBuffers::draw_mesh() const {
    if (corner_count_ == 0) return;
    glBindVertexArray(mesh_array_.get());
    glDrawElements(GL_TRIANGLES, corner_count_, GL_UNSIGNED_INT, nullptr);
}

}  // namespace wavetank
