// Fills a region that no lattice fits, such as a round glass, with the right number of particles at rest density.
#pragma once

#include <functional>
#include <vector>

#include "sim/compute/grid.hpp"

namespace wavetank {

/// A box of cubic cells, one for each particle of a lattice. Lengths are in spacings, and cell centres are whole
/// numbers.
struct PackingRegion {
    Cell cells;  ///< with two to spare on each side of the fluid; in 2D, one along z
    /// The distance to the region's surface, positive inside. Beyond 1 either way, only its sign counts.
    std::function<float(Vec4)> room;
    /// The nearest place at which a particle is clear of the walls, and of the particles that are there already.
    std::function<Vec4(Vec4)> clear_of_walls;
};

class Packing {
public:
    /// Measures the region.
    explicit Packing(PackingRegion region);

    /// In particles.
    double volume() const;
    /// As many as the volume holds: a lattice inside, and spread evenly near the surface.
    std::vector<Vec4> points() const;

private:
    struct Share {
        Vec4 centre;  ///< of the part of the cell that lies in the region
        float part = 0;

        bool is_cut() const { return part > 0 && part < 1; }
    };

    Share measure(Vec4 centre) const;
    std::vector<char> cells_near_cuts() const;
    std::vector<Vec4> points_of_cut_cells() const;

    PackingRegion region_;
    std::vector<Share> shares_;
};

}  // namespace wavetank
