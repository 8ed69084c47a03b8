#include "sim/geometry/marching_cubes.hpp"

#include <array>
#include <vector>

namespace wavetank {
namespace {

int edge_between(int a, int b) {
    int edge = 0;
    while (cube_edge_corner(edge) != (a & b) || (1 << cube_edge_axis(edge)) != (a ^ b)) ++edge;
    return edge;
}

bool share_a_face(int a, int b) {
    for (int axis = 0; axis < 3; ++axis) {
        const bool both_across = axis != cube_edge_axis(a) && axis != cube_edge_axis(b);
        if (both_across && ((cube_edge_corner(a) ^ cube_edge_corner(b)) & (1 << axis)) == 0) return true;
    }
    return false;
}

/// For each cut edge, the next one along the surface's rim. On each face, the rim cuts off each run of inside corners
/// by itself. That depends on the face alone, so the two cells at a face agree.
std::array<int, 12> trace_rim(int inside) {
    std::array<int, 12> next{};
    next.fill(-1);
    for (int face = 0; face < 6; ++face) {
        const int axis = face / 2;
        const int side = face % 2;
        const int u = 1 << ((axis + 2 - side) % 3);
        const int v = 1 << ((axis + 1 + side) % 3);
        const int base = side << axis;
        const int ring[4] = {base, base | u, base | u | v, base | v};  // anticlockwise from outside the cell
        const auto is_inside = [&](int k) { return ((inside >> ring[k % 4]) & 1) != 0; };
        const auto edge_after = [&](int k) { return edge_between(ring[k % 4], ring[(k + 1) % 4]); };
        for (int k = 0; k < 4; ++k) {
            if (is_inside(k) || !is_inside(k + 1)) continue;
            int last = k + 1;
            while (is_inside(last + 1)) ++last;
            next[edge_after(k)] = edge_after(last);
        }
    }
    return next;
}

/// A fan whose diagonals pass through the cell. One that lay in a face could coincide with the neighbour's.
void add_fan(CubeCase& result, const std::vector<int>& loop) {
    const std::size_t count = loop.size();
    const auto lies_in_a_face = [&](std::size_t apex) {
        for (std::size_t k = 2; k + 1 < count; ++k) {
            if (share_a_face(loop[apex], loop[(apex + k) % count])) return true;
        }
        return false;
    };
    std::size_t apex = 0;
    while (apex + 1 < count && lies_in_a_face(apex)) ++apex;
    int slot = 3 * result.triangles;
    for (std::size_t k = 1; k + 1 < count; ++k, ++result.triangles) {
        for (const std::size_t corner : {apex, apex + k, apex + k + 1}) {
            result.edges[slot++] = static_cast<std::uint8_t>(loop[corner % count]);
        }
    }
}

CubeCase make_case(int inside) {
    CubeCase result{};
    std::array<int, 12> next = trace_rim(inside);
    for (int start = 0; start < 12; ++start) {
        std::vector<int> loop;
        for (int edge = start; next[edge] >= 0;) {
            loop.push_back(edge);
            edge = next[edge];
            next[loop.back()] = -1;
        }
        add_fan(result, loop);
    }
    return result;
}

}  // namespace

View<const CubeCase> cube_cases() {
    static const auto table = [] {
        std::array<CubeCase, 256> cases{};
        for (int inside = 0; inside < 256; ++inside) cases[inside] = make_case(inside);
        return cases;
    }();
    return {table.data(), 256};
}

}  // namespace wavetank
