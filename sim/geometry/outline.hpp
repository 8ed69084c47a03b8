// Lines in the plane z = 0.
#pragma once

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// The solid lies to the left of it.
struct Polyline {
    std::vector<Vec4> points;
    bool closed = false;

    std::size_t edge_count() const { return closed ? points.size() : points.size() - 1; }
    /// Counts on round a closed line.
    Vec4 operator[](std::size_t k) const { return points[k % points.size()]; }
};

/// Where a welded mesh crosses the plane. Points in the middle of a straight stretch are left out.
std::vector<Polyline> outline_of(const Mesh& mesh, bool is_solid);

/// Triangles that cover what closed lines enclose, and face +z. They share no corners.
Mesh filled(const std::vector<Polyline>& outline);

}  // namespace wavetank
