// The walls and particles among which new fluid is placed.
#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/geometry/point_grid.hpp"

namespace wavetank {

/// Points are in the world, and results in spacings. Room is a signed distance, positive where fluid may be, and is
/// exact only up to 1.
class Obstacles {
public:
    /// A lattice that fits a tank stands half a spacing from its walls, and a whole one from other fluid.
    static constexpr float wall_clearance = 0.42F;
    static constexpr float particle_clearance = 0.9F;

    /// All of these must outlive it.
    Obstacles(const Scene& scene, float spacing, const Shapes& shapes, std::span<const BodyState> states,
              const std::vector<Vec4>& particles);

    /// From now on there is no room beyond the containers that are not dynamic.
    void keep_to_vessels() { keeps_to_vessels_ = true; }

    /// From now on every wall stands this much further into the fluid, as the published methods' do.
    void thicken_walls(float by) { thickening_ = by; }

    float room_in_vessels(Vec4 point) const;
    float room_from_walls(Vec4 point) const;
    float room_from_particles(Vec4 point) const;
    /// From either side, and so also to walls that have no volume.
    float distance_to_walls(Vec4 point) const;

    bool is_clear_of_walls(Vec4 point) const;
    bool is_clear_of_particles(Vec4 point) const;
    /// What moves a point that is too near a wall to where a particle rests against it.
    Vec4 push_from_walls(Vec4 point) const;
    /// The same for the particles, or for half of the way where several are too near.
    Vec4 push_from_particles(Vec4 point) const;

private:
    /// The normal in the world, and in w the signed distance.
    Vec4 nearest_wall(std::size_t body, Vec4 point) const;

    const std::vector<BodyDef>& bodies_;
    float spacing_;
    Spline spline_;
    const Shapes& shapes_;
    std::span<const BodyState> states_;
    const std::vector<Vec4>& particles_;
    PointGrid grid_;
    bool keeps_to_vessels_ = false;
    float thickening_ = 0;
};

}  // namespace wavetank
