#include "sim/geometry/surface_patches.hpp"
#include "sim/geometry/cut.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace wavetank {
namespace {

using Corners = std::array<Vec4, 3>;

/// Halves the longest edge until none is longer than `limit`, and calls `visit` with each part.
template <class Visit>
void for_each_part(const Corners& whole, float limit, Visit visit) {
    for (std::vector<Corners> open{whole}; !open.empty();) {
        Corners part = open.back();
        open.pop_back();
        const std::array edges{length(part[1] - part[0]), length(part[2] - part[1]), length(part[0] - part[2])};
        const auto longest = std::max_element(edges.begin(), edges.end()) - edges.begin();
        if (!(edges[longest] > limit)) {
            visit(part);
            continue;
        }
        std::rotate(part.begin(), part.begin() + longest, part.end());
        const Vec4 middle = 0.5F * (part[0] + part[1]);
        open.push_back({part[0], middle, part[2]});
        open.push_back({middle, part[1], part[2]});
    }
}

/// From 0 to 5: the axis that a vector lies nearest, and its sign.
int direction_of(Vec4 vector) {
    const int axis = lane_of(abs(vector), max3(abs(vector)));
    return 2 * axis + (vector[axis] < 0 ? 1 : 0);
}

}  // namespace

std::vector<SurfacePatch> surface_patches(const Mesh& mesh, float size) {
    struct Sums {
        Vec4 moment;
        Vec4 area;
        float weight = 0;
    };
    // A patch is what faces one way in one cell of a grid, so the faces at an edge or of a thin wall stay apart.
    std::map<std::array<int, 4>, Sums> cells;
    for (const auto& [a, b, c] : mesh.triangles) {
        const Corners whole{xyz(mesh.vertices[a]), xyz(mesh.vertices[b]), xyz(mesh.vertices[c])};
        const Vec4 normal = normalized(cross(whole[1] - whole[0], whole[2] - whole[0]));
        if (length_squared(normal) == 0) continue;
        for_each_part(whole, size, [&](const Corners& part) {
            const float area = 0.5F * length(cross(part[1] - part[0], part[2] - part[0]));
            const Vec4 centre = (part[0] + part[1] + part[2]) / 3;
            const Vec4 cell = centre / size;
            Sums& sums =
                cells[{direction_of(normal), floor_to_int(cell.z), floor_to_int(cell.y), floor_to_int(cell.x)}];
            sums.moment += area * centre;
            sums.area += area * normal;
            sums.weight += area;
        });
    }
    std::vector<SurfacePatch> patches;
    for (const auto& [key, sums] : cells) {
        if (sums.weight > 0) patches.push_back({.centre = sums.moment / sums.weight, .area = sums.area});
    }
    return patches;
}

std::vector<SurfacePatch> surface_patches(const Shape& shape, float size) {
    if (!shape.is_cut()) return surface_patches(shape.mesh, size);
    Mesh sides = sides_of(shape.outline, shape.bounds.size().z);
    // Between two planes of the grid, each patch spans the slab.
    for (Vec4& vertex : sides.vertices) vertex.set(2, vertex.z + shape.bounds.high.z);
    std::vector<SurfacePatch> patches = surface_patches(sides, size);
    for (SurfacePatch& patch : patches) patch.centre.set(2, 0);
    return patches;
}

}  // namespace wavetank
