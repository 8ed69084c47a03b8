#include "sim/geometry/isosurface.hpp"

#include <algorithm>

#include "sim/geometry/marching_cubes.hpp"

namespace wavetank {

ScalarGrid ScalarGrid::around(const Bounds& bounds, float cell, float value) {
    ScalarGrid grid;
    grid.cell = cell;
    for (int axis = 0; axis < 3; ++axis) {
        grid.nodes[axis] = static_cast<int>(std::ceil(bounds.size()[axis] / cell)) + 4;
        grid.origin.set(axis, bounds.centre()[axis] - 0.5F * cell * static_cast<float>(grid.nodes[axis] - 1));
    }
    grid.values.assign(grid.index(0, 0, grid.nodes[2]), value);
    return grid;
}

Mesh extract_isosurface(const ScalarGrid& grid) {
    Mesh mesh;
    const View<const CubeCase> cases = cube_cases();
    // The vertices on the three edges that leave each node, for the two planes of nodes in use.
    std::array<std::vector<Index>, 2> known;
    known.fill(std::vector<Index>(3 * grid.index(0, 0, 1), -1));

    const auto vertex_on = [&](int x, int y, int z, int axis) {
        Index& vertex = known[z % 2][3 * grid.index(x, y, 0) + axis];
        if (vertex >= 0) return vertex;
        int step[3] = {};
        step[axis] = 1;
        const float from = grid.values[grid.index(x, y, z)];
        const float to = grid.values[grid.index(x + step[0], y + step[1], z + step[2])];
        Vec4 point = grid.position(x, y, z);
        // Off the nodes, so that no triangle loses its area.
        point.set(axis, point[axis] + grid.cell * clamp(from / (from - to), 0.02F, 0.98F));
        mesh.vertices.push_back(point);
        return vertex = static_cast<Index>(mesh.vertices.size()) - 1;
    };
    const auto add_cell = [&](int x, int y, int z) {
        int inside = 0;
        for (int c = 0; c < 8; ++c) {
            if (grid.values[grid.index(x + c % 2, y + c / 2 % 2, z + c / 4)] < 0) inside |= 1 << c;
        }
        for (int t = 0; t < cases[inside].triangles; ++t) {
            std::array<Index, 3> triangle{};
            for (int k = 0; k < 3; ++k) {
                const int edge = cases[inside].edges[3 * t + k];
                const int c = cube_edge_corner(edge);
                triangle[k] = vertex_on(x + c % 2, y + c / 2 % 2, z + c / 4, cube_edge_axis(edge));
            }
            mesh.triangles.push_back(triangle);
        }
    };
    for (int z = 0; z + 1 < grid.nodes[2]; ++z) {
        std::ranges::fill(known[(z + 1) % 2], -1);
        for (int y = 0; y + 1 < grid.nodes[1]; ++y) {
            for (int x = 0; x + 1 < grid.nodes[0]; ++x) add_cell(x, y, z);
        }
    }
    return mesh;
}

}  // namespace wavetank
