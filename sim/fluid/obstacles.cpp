#include "sim/fluid/obstacles.hpp"

#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

Obstacles::Obstacles(const Scene& scene, float spacing, const Shapes& shapes, std::span<const BodyState> states,
                     const std::vector<Vec4>& particles)
    : bodies_(scene.bodies),
      spacing_(spacing),
      spline_(SmoothingKernel::of(spacing, scene.simulation.dimensions).spline),
      shapes_(shapes),
      states_(states),
      particles_(particles),
      grid_(SmoothingKernel::support * spacing, particles.size()) {
    for (const Vec4 particle : particles) grid_.add(particle);
}

Vec4 Obstacles::nearest_wall(std::size_t body, Vec4 point) const {
    const Vec4 local = states_[body].pose.to_local(point);
    if (!shapes_[body]->bounds.padded((1 + thickening_) * spacing_).contains(local)) return {0, 0, 0, 1};
    const SurfacePoint near = host_view(*shapes_[body]).closest(local, 1e30F);
    const float distance = near.distance / spacing_;
    const bool is_container = bodies_[body].container;
    const bool is_wet_on_both_sides = shapes_[body]->shell || (is_container && bodies_[body].motion == Motion::dynamic);
    const float moved = is_wet_on_both_sides ? distance - clamp(distance, -thickening_, thickening_)
                        : is_container       ? distance + thickening_
                                             : distance - thickening_;
    return with_w(states_[body].pose.rotation * near.normal, moved);
}

float Obstacles::room_in_vessels(Vec4 point) const {
    float room = -1;
    for (std::size_t b = 0; b < shapes_.size(); ++b) {
        if (bodies_[b].container && bodies_[b].motion != Motion::dynamic) room = max(room, -nearest_wall(b, point).w);
    }
    return room;
}

float Obstacles::room_from_walls(Vec4 point) const {
    float room = keeps_to_vessels_ ? room_in_vessels(point) : 1;
    for (std::size_t b = 0; b < shapes_.size(); ++b) {
        if (!bodies_[b].container && !shapes_[b]->shell) room = min(room, nearest_wall(b, point).w);
    }
    return room;
}

float Obstacles::room_from_particles(Vec4 point) const {
    // Across a flat surface the summed kernels fall from 1 to 0, at this rate in the middle.
    constexpr float slope = 0.7F;
    constexpr float deep_inside = 0.95F;
    float density = 0;
    grid_.find(point, [&](Index j) {
        density += spline_(length(particles_[j] - point) / spacing_);
        return false;
    });
    // Near a wall only part of the kernel can be filled.
    if (density > 0) density /= min(0.5F + slope * distance_to_walls(point), 1.0F);
    return density < 1 - deep_inside ? 1 : density > deep_inside ? -1 : (0.5F - density) / slope;
}

float Obstacles::distance_to_walls(Vec4 point) const {
    float distance = 1;
    for (std::size_t b = 0; b < shapes_.size(); ++b) distance = min(distance, std::abs(nearest_wall(b, point).w));
    return distance;
}

bool Obstacles::is_clear_of_walls(Vec4 point) const {
    return room_from_walls(point) > 0 && distance_to_walls(point) >= wall_clearance;
}

bool Obstacles::is_clear_of_particles(Vec4 point) const {
    return grid_.find(point, [&](Index j) { return length(particles_[j] - point) < particle_clearance * spacing_; }) <
           0;
}

Vec4 Obstacles::push_from_particles(Vec4 point) const {
    Vec4 push;
    int pushing = 0;
    grid_.find(point, [&](Index j) {
        const Vec4 offset = (point - particles_[j]) / spacing_;
        if (length(offset) >= particle_clearance) return false;
        push += (particle_clearance - length(offset)) * normalized(offset);
        ++pushing;
        return false;
    });
    return pushing > 1 ? push / 2 : push;
}

Vec4 Obstacles::push_from_walls(Vec4 point) const {
    constexpr float clear_distance = 0.49F;
    constexpr int faces_of_a_corner = 3;
    Vec4 push;
    for (int face = 0; face < faces_of_a_corner; ++face) {
        const Vec4 before = push;
        for (std::size_t b = 0; b < shapes_.size(); ++b) {
            const Vec4 wall = nearest_wall(b, point + spacing_ * push);
            const bool from_inside =
                bodies_[b].container && (wall.w < 0 || room_from_walls(point + spacing_ * push) < 0);
            const float side = from_inside ? -1 : 1;
            const float lack = clear_distance - side * wall.w;
            if (lack > 1e-3F && lack < 1) push += side * lack * xyz(wall);
        }
        if (push == before) break;
    }
    return push;
}

}  // namespace wavetank
