// Builds a map: a weight of the signed distance, convolved with a kernel.
#pragma once

#include "sim/boundary/boundary_method.hpp"
#include "sim/boundary/maps/sparse_map.hpp"

namespace wavetank {

enum class MapQuantity : int {
    density,  ///< Koschier eq. 6 and 8, over the rest density
    volume,   ///< of solid within the support, in cubic spacings (Bender et al. 2019)
    distance  ///< Koschier eq. 7, in spacings and plus `distance_offset`; no kernel smooths it
};

struct MapRecipe {
    MapQuantity quantity = MapQuantity::density;
    MapCells cells = MapCells::cubic;
    bool container = false;
    float spacing = 1;
    float cell_size = 1;  ///< in spacings, as are the next two
    float shift = 0;      ///< added to the signed distance
    float reach = 4;      ///< cells further from the surface are dropped
    int dimensions = 3;   ///< a 2D map is one layer of cells, each the same all along z
    float depth = 1;      ///< in spacings: how far into the solid an unshifted map goes on

    /// Shifted, only the steep tail of the density is left outside the wall. Cubics follow its square root ten times as
    /// closely, so such a map stores that; a higher root would crease in corners.
    bool stores_roots() const { return shift > 0; }
    /// What the solid weighs at a signed distance in spacings.
    float weight(float distance) const;
};

struct Map {
    MapView layout;  ///< without its arrays
    std::vector<Index> brick_starts;
    std::vector<Index> slots;
    std::vector<MapCell> cells;

    MapView view() const;
    std::size_t bytes() const {
        return (brick_starts.size() + slots.size()) * sizeof(Index) + cells.size() * sizeof(MapCell);
    }
};

Map build_map(const Shape& shape, const MapRecipe& recipe, Progress& progress);

/// From memory, else from the disk cache, else built and stored in both.
std::shared_ptr<const Map> cached_map(const Shape& shape, const MapRecipe& recipe, Progress& progress);

}  // namespace wavetank
