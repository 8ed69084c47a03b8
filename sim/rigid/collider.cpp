#include "sim/rigid/collider.hpp"

#include <algorithm>

#include "sim/geometry/point_grid.hpp"

namespace wavetank::rigid {
namespace {

constexpr float flat_cosine = 0.99999F;
constexpr float sharp_cosine = 0.8F;
constexpr Index group_size = 8;

int pieces_of(float span, float pitch) {
    return 1 + static_cast<int>(span / pitch);
}

void add_circle(std::vector<Feeler>& feelers, float radius, float y, float ball, float upward, int count) {
    for (int i = 0; i < count; ++i) {
        const float angle = 2 * pi * static_cast<float>(i) / static_cast<float>(count);
        const Vec4 out(cosf(angle), 0, sinf(angle));
        const Vec4 normal = radius > ball || upward != 0 ? normalized(out + Vec4(0, upward, 0)) : Vec4();
        feelers.push_back({with_w(radius * out + Vec4(0, y, 0), ball), with_w(normal, 1)});
    }
}

std::vector<Feeler> cylinder_feelers(float radius, float half_height, float pitch) {
    std::vector<Feeler> feelers;
    const float ball = min(0.25F * pitch, 0.5F * min(radius, half_height));
    const int count = 4 * max(4, pieces_of(0.5F * pi * radius, pitch));
    const int rings = pieces_of(2 * half_height, pitch);
    for (int ring = 0; ring <= rings; ++ring) {
        const float y = (half_height - ball) * (2 * static_cast<float>(ring) / static_cast<float>(rings) - 1);
        add_circle(feelers, radius - ball, y, ball, ring == 0 ? -1.0F : ring == rings ? 1.0F : 0.0F, count);
    }
    return feelers;
}

std::vector<Feeler> torus_feelers(float ring, float tube) {
    std::vector<Feeler> feelers;
    add_circle(feelers, ring, 0, tube, 0, 4 * clamp(pieces_of(pi * ring, tube), 12, 128));
    for (Feeler& feeler : feelers) feeler.normal = {0, 0, 0, 1};
    return feelers;
}

/// Two polyhedra first touch at a corner or where edges cross, so flat faces need no feelers.
class EdgeFeelers {
public:
    EdgeFeelers(const Collider& collider, float pitch, float side) : collider_(collider), pitch_(pitch), side_(side) {}

    std::vector<Feeler> build() {
        add_pass(0.15F * pitch_, sharp_cosine, true);
        add_pass(0.6F * pitch_, sharp_cosine, false);
        add_pass(0.6F * pitch_, flat_cosine, true);
        add_pass(0.6F * pitch_, 2, false);
        return std::move(feelers_);
    }

private:
    /// Edges that bend more than `cosine` says give their first corner, or points along them. The last pass takes in
    /// the short edges of a mesh so fine that no single edge bends.
    void add_pass(float apart, float cosine, bool corners_only) {
        const Bvh& bvh = collider_.shape().bvh;
        PointGrid grid(apart, 4096 + places_.size());
        for (const Vec4 place : places_) grid.add(place);
        for (std::size_t t = 0; t < bvh.triangles.size(); ++t) {
            const Vec4 face = bvh.leaves[t / 4].normal.lane(static_cast<int>(t % 4));
            for (int k = 0; k < 3; ++k) {
                const Vec4 edge_normal = bvh.normals[t].edges[k];
                const Vec4 from = bvh.triangles[t].corners[k];
                const Vec4 along = bvh.triangles[t].corners[(k + 1) % 3] - from;
                if (edge_normal[3] >= cosine || (edge_normal[3] >= flat_cosine && length(along) > pitch_)) continue;
                if (collider_.shape().is_cut()) {
                    // The corners of a polygon are the edges of its prism that run along z.
                    if (along.x == 0 && along.y == 0) offer(grid, from * Vec4(1, 1, 0), xyz(edge_normal), face);
                    continue;
                }
                offer(grid, from, bvh.normals[t].corners[k], face);
                const int pieces = corners_only ? 0 : pieces_of(length(along), pitch_);
                for (int i = 1; i < pieces; ++i) {
                    offer(grid, from + static_cast<float>(i) / static_cast<float>(pieces) * along, xyz(edge_normal),
                          face);
                }
            }
        }
    }

    void offer(PointGrid& grid, Vec4 point, Vec4 normal, Vec4 face) {
        const Vec4 outward = collider_.shape().shell ? Vec4() : side_ * normal;
        if (grid.find(point, [&](Index i) {
                return dot(feelers_[i].normal, outward) > -0.1F || length(places_[i] - point) == 0;
            }) >= 0)
            return;
        grid.add(point);
        places_.push_back(point);
        feelers_.push_back({ball_under(point, outward, max(dot(normal, face), 0.4F)), outward});
    }

    /// `lean` is the cosine between `outward` and the faces, which the ball is to touch.
    Vec4 ball_under(Vec4 point, Vec4 outward, float lean) const {
        if (collider_.shape().shell) return with_w(point, collider_.skin());
        float wanted = 0.25F * pitch_;
        for (int attempt = 0; attempt < 6; ++attempt, wanted /= 2) {
            const Vec4 centre = point - wanted / lean * outward;
            const float room = -side_ * collider_.surface().closest(centre, 1e30F).distance;
            if (room > 0.9F * wanted) return with_w(centre, room);
        }
        return with_w(point, 0);
    }

    const Collider& collider_;
    float pitch_;
    float side_;
    std::vector<Vec4> places_;
    std::vector<Feeler> feelers_;
};

void add_group(FeelerTree& tree, Index first, Index count) {
    const auto begin = tree.feelers.begin() + first;
    const auto end = begin + count;
    Bounds bounds;
    std::for_each(begin, end, [&](const Feeler& feeler) { bounds.include(feeler.ball); });
    float radius = 0;
    std::for_each(begin, end, [&](const Feeler& feeler) {
        radius = max(radius, length(feeler.ball - bounds.centre()) + feeler.ball[3]);
    });
    const std::size_t number = tree.groups.size();
    tree.groups.push_back({with_w(bounds.centre(), radius), first, count <= group_size ? count : 0});
    if (count > group_size) {
        const Vec4 size = bounds.size();
        const int axis = size[0] == max3(size) ? 0 : size[1] == max3(size) ? 1 : 2;
        std::nth_element(begin, begin + count / 2, end,
                         [axis](const Feeler& a, const Feeler& b) { return a.ball[axis] < b.ball[axis]; });
        add_group(tree, first, count / 2);
        add_group(tree, first + count / 2, count - count / 2);
    }
    tree.groups[number].next = static_cast<Index>(tree.groups.size());
}

}  // namespace

Collider::Collider(std::shared_ptr<const Shape> shape, double spacing)
    : shape_(std::move(shape)),
      surface_(host_view(*shape_)),
      pitch_(clamp(static_cast<float>(spacing), max3(shape_->bounds.size()) / 100, max3(shape_->bounds.size()) / 16)),
      skin_(shape_->shell ? 0.25F * min(pitch_, static_cast<float>(spacing)) : 0) {}

const FeelerTree& Collider::feelers(bool from_within) const {
    FeelerTree& tree = trees_[from_within ? 1 : 0];
    std::call_once(built_[from_within ? 1 : 0], [&] {
        if (shape_->kind == ShapeKind::cylinder && !from_within) {
            tree.feelers = cylinder_feelers(shape_->extent[0], shape_->extent[1], pitch_);
        } else if (shape_->kind == ShapeKind::torus && !from_within) {
            tree.feelers = torus_feelers(shape_->extent[0], shape_->extent[1]);
        } else {
            tree.feelers = EdgeFeelers(*this, pitch_, from_within ? -1 : 1).build();
        }
        add_group(tree, 0, static_cast<Index>(tree.feelers.size()));
    });
    return tree;
}

}  // namespace wavetank::rigid
