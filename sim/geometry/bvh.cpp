#include "sim/geometry/bvh.hpp"

#include <algorithm>
#include <span>

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

struct Item {
    Bounds bounds;
    Index triangle;
};
using Items = std::span<Item>;

void set_lane(FourVectors& vectors, int lane, Vec4 value) {
    vectors.x.set(lane, value[0]);
    vectors.y.set(lane, value[1]);
    vectors.z.set(lane, value[2]);
}

/// At the median along the widest axis, rounded so that every leaf but the very last is full.
std::pair<Items, Items> halves(Items items) {
    if (items.size() <= 4) return {items, {}};
    Bounds centres;
    for (const Item& item : items) centres.include(item.bounds.centre());
    const Vec4 size = centres.size();
    const int axis = size[0] == max3(size) ? 0 : size[1] == max3(size) ? 1 : 2;
    const std::size_t leaves = (items.size() + 3) / 4;
    const std::size_t middle = 4 * ((leaves + 1) / 2);
    std::nth_element(
        items.begin(), items.begin() + static_cast<std::ptrdiff_t>(middle), items.end(),
        [axis](const Item& a, const Item& b) { return a.bounds.centre()[axis] < b.bounds.centre()[axis]; });
    return {items.first(middle), items.subspan(middle)};
}

void set_disc(BvhNode& node, int lane, const Mesh& mesh, Items items, Vec4 centre, float margin) {
    Vec3d area;
    for (const Item& item : items) area = area + area_vector(mesh, item.triangle);
    const Vec4 normal = length(area) > 0 ? normalized(area).rounded() : Vec4(0, 1, 0);
    float lowest = INFINITY;
    float highest = -INFINITY;
    float radius_squared = 0;
    for (const Item& item : items) {
        for (const Index corner : mesh.triangles[item.triangle]) {
            const Vec4 offset = mesh.vertices[corner] - centre;
            const float height = dot(offset, normal);
            lowest = min(lowest, height);
            highest = max(highest, height);
            radius_squared = max(radius_squared, length_squared(offset - height * normal));
        }
    }
    set_lane(node.centre, lane, centre + 0.5F * (lowest + highest) * normal);
    set_lane(node.normal, lane, normal);
    node.radius.set(lane, std::sqrt(radius_squared) + margin);
    node.half_thickness.set(lane, 0.5F * (highest - lowest) + margin);
}

Index add_node(std::vector<BvhNode>& nodes, const Mesh& mesh, Items items, const Item* first, float margin) {
    const auto number = static_cast<Index>(nodes.size());
    nodes.emplace_back();
    const auto [left, right] = halves(items);
    const auto [a, b] = halves(left);
    const auto [c, d] = halves(right);
    BvhNode node{};
    int lane = 0;
    for (const Items part : {a, b, c, d}) {
        Bounds bounds;
        for (const Item& item : part) bounds.include(item.bounds.padded(margin));
        set_lane(node.low, lane, bounds.low);
        set_lane(node.high, lane, bounds.high);
        if (!part.empty()) set_disc(node, lane, mesh, part, bounds.centre(), margin);
        node.children[lane++] = part.empty()       ? BvhNode::none
                                : part.size() <= 4 ? ~static_cast<Index>((part.data() - first) / 4)
                                                   : add_node(nodes, mesh, part, first, margin);
    }
    nodes[number] = node;
    return number;
}

int longest_edge(const std::array<Vec3d, 3>& corners) {
    const double ab = length(corners[1] - corners[0]);
    const double bc = length(corners[2] - corners[1]);
    const double ca = length(corners[0] - corners[2]);
    return ab >= bc && ab >= ca ? 0 : bc >= ca ? 1 : 2;
}

/// Zero for a triangle so thin that rounding decides which way it faces.
Vec3d reliable_normal(const Mesh& mesh, std::size_t triangle) {
    const auto corners = corners_of(mesh, triangle);
    const int edge = longest_edge(corners);
    const double base = length(corners[(edge + 1) % 3] - corners[edge]);
    const Vec3d area = area_vector(mesh, triangle);
    return 2 * length(area) > 2e-7 * base * (base + length(corners[0])) ? normalized(area) : Vec3d{};
}

void set_frame(BvhLeaf& leaf, int lane, const BvhTriangle& triangle) {
    const Vec3d a = precise(triangle.corners[0]);
    const Vec3d ab = precise(triangle.corners[1]) - a;
    const Vec3d ac = precise(triangle.corners[2]) - a;
    const Vec3d u = normalized(ab);
    const Vec3d normal = normalized(cross(ab, ac));
    const Vec3d v = cross(normal, u);
    set_lane(leaf.origin, lane, triangle.corners[0]);
    set_lane(leaf.u, lane, u.rounded());
    set_lane(leaf.v, lane, v.rounded());
    set_lane(leaf.normal, lane, normal.rounded());
    leaf.bx.set(lane, static_cast<float>(length(ab)));
    leaf.cx.set(lane, static_cast<float>(dot(ac, u)));
    leaf.cy.set(lane, static_cast<float>(dot(ac, v)));
    leaf.inverse_bc_squared.set(lane, static_cast<float>(1 / dot(ac - ab, ac - ab)));
    leaf.inverse_ac_squared.set(lane, static_cast<float>(1 / dot(ac, ac)));
}

std::vector<Vec3d> angle_weighted_normals(const Mesh& mesh, const std::vector<Vec3d>& face_normals) {
    std::vector<Vec3d> sums(mesh.vertices.size());
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto corners = corners_of(mesh, t);
        for (int k = 0; k < 3; ++k) {
            const Vec3d first = corners[(k + 1) % 3] - corners[k];
            const Vec3d second = corners[(k + 2) % 3] - corners[k];
            Vec3d& sum = sums[mesh.triangles[t][k]];
            sum = sum + std::atan2(length(cross(first, second)), dot(first, second)) * face_normals[t];
        }
    }
    return sums;
}

/// The normal of the face beyond an edge. A triangle without area, as closes a T-junction, is looked through.
Vec3d normal_beyond(const Mesh& mesh, const EdgeTwins& edges, const std::vector<Vec3d>& face_normals, Index edge) {
    for (int hops = 0; hops < 8 && edges.twin[edge] >= 0; ++hops) {
        const Index twin = edges.twin[edge];
        if (length(face_normals[twin / 3]) > 0) return face_normals[twin / 3];
        const int longest = longest_edge(corners_of(mesh, twin / 3));
        edge = twin / 3 * 3 + (longest == twin % 3 ? (longest + 1) % 3 : longest);
    }
    return {};
}

Vec4 unit_or(Vec3d direction, Vec3d otherwise) {
    return (length(direction) > 1e-9 ? normalized(direction) : otherwise).rounded();
}

template <class T>
View<const T> view_of(const std::vector<T>& values) {
    return {values.data(), static_cast<Index>(values.size())};
}

}  // namespace

BvhView Bvh::view() const {
    return {view_of(nodes), view_of(leaves), view_of(triangles), view_of(normals)};
}

Bvh build_bvh(const Mesh& mesh) {
    std::vector<Vec3d> face_normals;
    std::vector<Item> items;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        face_normals.push_back(reliable_normal(mesh, t));
        if (length(face_normals.back()) == 0) continue;
        items.push_back({{}, static_cast<Index>(t)});
        for (const Index corner : mesh.triangles[t]) items.back().bounds.include(mesh.vertices[corner]);
    }
    Bvh bvh;
    add_node(bvh.nodes, mesh, items, items.data(), 1e-6F * max3(bounds_of(mesh).size()));

    const EdgeTwins edges(mesh);
    const std::vector<Vec3d> vertex_normals = angle_weighted_normals(mesh, face_normals);
    bvh.triangles.reserve(items.size());
    bvh.normals.reserve(items.size());
    for (const Item& item : items) {
        const Vec3d own = face_normals[item.triangle];
        const int first = longest_edge(corners_of(mesh, item.triangle));
        BvhTriangle& triangle = bvh.triangles.emplace_back();
        PseudoNormals& normals = bvh.normals.emplace_back();
        for (int k = 0; k < 3; ++k) {
            const Index edge = 3 * item.triangle + (first + k) % 3;
            const Vec3d other = normal_beyond(mesh, edges, face_normals, edge);
            triangle.corners[k] = mesh.vertices[edge_start(mesh, edge)];
            normals.corners[k] = unit_or(vertex_normals[edge_start(mesh, edge)], own);
            normals.edges[k] =
                with_w(unit_or(own + other, own), length(other) > 0 ? static_cast<float>(dot(own, other)) : -1);
        }
        bvh.sources.push_back(item.triangle);
    }
    // The spare lanes of the last leaf repeat its last triangle, and lose every tie to it.
    bvh.leaves.resize((items.size() + 3) / 4);
    for (std::size_t slot = 0; slot < 4 * bvh.leaves.size(); ++slot) {
        set_frame(bvh.leaves[slot / 4], static_cast<int>(slot % 4), bvh.triangles[std::min(slot, items.size() - 1)]);
    }
    return bvh;
}

}  // namespace wavetank
