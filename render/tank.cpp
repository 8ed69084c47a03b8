#include "render/tank.hpp"

#include <algorithm>

#include "sim/geometry/mesh_tools.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

std::optional<Bounds> tank_box(const FrameBody& body) {
    if (!body.container || body.mesh->vertices.size() != 8) return std::nullopt;
    const Bounds box = bounds_of(*body.mesh);
    const auto is_corner = [&](Vec4 vertex) {
        return length(abs(vertex - box.centre()) - 0.5F * box.size()) < 1e-4F * max3(box.size());
    };
    return std::ranges::all_of(body.mesh->vertices, is_corner) ? std::optional(box) : std::nullopt;
}

float glass_thickness(const Bounds& inside) {
    return min(0.008F * length(inside.size()), 0.06F * min3(inside.size()));
}

Vec4 open_side(const Pose& pose) {
    return up_against(transposed(pose.rotation) * Vec4(0, -1, 0));
}

Mesh glass_around(const Bounds& box, Vec4 open_side) {
    const Mat3 turn = upright_turn(open_side);
    const Bounds inside = box.placed({turn, {}});
    Bounds outside = inside.padded(glass_thickness(inside));
    outside.high.y = inside.high.y;
    // Four rings of four corners lead up the outside, over the rim and down the inside.
    Mesh mesh;
    for (const auto& [ring, height] : {std::pair(outside, outside.low.y),
                                       {outside, outside.high.y},
                                       {inside, inside.high.y},
                                       {inside, inside.low.y}}) {
        mesh.vertices.insert(mesh.vertices.end(), {{ring.low.x, height, ring.low.z},
                                                   {ring.low.x, height, ring.high.z},
                                                   {ring.high.x, height, ring.high.z},
                                                   {ring.high.x, height, ring.low.z}});
    }
    const auto add_face = [&](Index a, Index b, Index c, Index d) {
        mesh.triangles.insert(mesh.triangles.end(), {{a, b, c}, {a, c, d}});
    };
    for (Index ring = 0; ring < 12; ring += 4) {
        for (Index k = 0; k < 4; ++k) add_face(ring + k, ring + (k + 1) % 4, ring + 4 + (k + 1) % 4, ring + 4 + k);
    }
    add_face(3, 2, 1, 0);
    add_face(12, 13, 14, 15);
    move(mesh, {transposed(turn), {}});
    return mesh;
}

}  // namespace wavetank
