#include "sim/geometry/sampling.hpp"

#include <fmt/core.h>

#include "sim/compute/random.hpp"
#include "sim/core/error.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/point_grid.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

constexpr double max_samples = 5e7;
constexpr double max_lattice_cells = 5e8;
constexpr float sharp_cosine = 0.8F;
constexpr float candidates_per_radius = 3;
/// Candidates are tried in this many sweeps: a random order, but one that stays in the cache.
constexpr std::uint32_t sweeps = 24;

class DiskSampler {
public:
    DiskSampler(const Shape& shape, float radius, std::size_t expected)
        : shape_(shape), surface_(host_view(shape)), radius_(radius), grid_(radius, expected) {}

    /// A corner is where a sharp edge ends or turns, which shows as a pseudo-normal that leans along the edge.
    void add_corners() {
        for_each_sharp_edge([&](Vec4 from, Vec4 to, Vec4 /*normal*/, Vec4 corner_normal) {
            if (fabsf(dot(normalized(to - from), corner_normal)) > 0.35F) offer(from, corner_normal, false);
        });
    }

    void add_edges() {
        for_each_sharp_edge([&](Vec4 from, Vec4 to, Vec4 normal, Vec4 /*corner_normal*/) {
            add_along(from, to, normal, static_cast<int>(length(to - from) / (1.15F * radius_)));
        });
        for_each_sharp_edge([&](Vec4 from, Vec4 to, Vec4 normal, Vec4 /*corner_normal*/) {
            add_along(from, to, normal, 1 + static_cast<int>(candidates_per_radius * length(to - from) / radius_));
        });
    }

    /// Offers this sweep's share of a jittered grid of candidates on each triangle, in rows along its longest edge.
    void add_faces(std::uint32_t seed, std::uint32_t sweep) {
        const float per_length = candidates_per_radius / radius_;
        std::uint32_t candidate = 0;
        for (std::size_t t = 0; t < shape_.bvh.triangles.size(); ++t) {
            const auto& [a, b, c] = shape_.bvh.triangles[t].corners;
            const BvhLeaf& leaf = shape_.bvh.leaves[t / 4];
            const int lane = static_cast<int>(t % 4);
            const int rows = 1 + static_cast<int>(leaf.cy[lane] * per_length);
            for (int row = 0; row < rows; ++row) {
                const float width = leaf.bx[lane] * static_cast<float>(rows - row) / static_cast<float>(rows);
                const int columns = 1 + static_cast<int>(width * per_length);
                for (int column = 0; column < columns; ++column) {
                    if (scramble(++candidate ^ scramble(seed)) % sweeps != sweep) continue;
                    const Vec4 jitter = 0.2F * random_in_cube(seed, candidate) + splat(0.5F);
                    const float up = (static_cast<float>(row) + jitter[0]) / static_cast<float>(rows);
                    const float along = (static_cast<float>(column) + jitter[1]) / static_cast<float>(columns);
                    offer((1 - up) * (a + along * (b - a)) + up * c, leaf.normal.lane(lane), true);
                }
            }
        }
    }

    std::vector<SurfaceSample> take() { return std::move(samples_); }

private:
    template <class Visit>
    void for_each_sharp_edge(Visit visit) const {
        for (std::size_t t = 0; t < shape_.bvh.triangles.size(); ++t) {
            const Vec4* corners = shape_.bvh.triangles[t].corners;
            const PseudoNormals& normals = shape_.bvh.normals[t];
            for (int k = 0; k < 3; ++k) {
                if (normals.edges[k][3] >= sharp_cosine) continue;
                visit(corners[k], corners[(k + 1) % 3], xyz(normals.edges[k]), normals.corners[k]);
            }
        }
    }

    void add_along(Vec4 from, Vec4 to, Vec4 normal, int pieces) {
        for (int i = 0; i < pieces; ++i) {
            offer(from + static_cast<float>(i) / static_cast<float>(pieces) * (to - from), normal, false);
        }
    }

    void offer(Vec4 point, Vec4 normal, bool on_face) {
        if (shape_.is_primitive() && shape_.kind != ShapeKind::box) {
            const SurfacePoint exact = surface_.closest(on_face ? point : point + radius_ * normal, 1e30F);
            point = exact.point;
            if (on_face && dot(exact.normal, normal) > sharp_cosine) normal = exact.normal;
        }
        const auto same_side = [&](Index i) { return shape_.shell || dot(samples_[i].normal, normal) > -0.5F; };
        if (grid_.find(point, same_side) >= 0) return;
        grid_.add(point);
        samples_.push_back({point, normal});
    }

    const Shape& shape_;
    SurfaceView surface_;
    float radius_;
    PointGrid grid_;
    std::vector<SurfaceSample> samples_;
};

}  // namespace

std::vector<SurfaceSample> poisson_disk_samples(const Shape& shape, float radius, std::uint32_t seed) {
    const double expected = 0.7 * area_of(shape.mesh) / square(radius) + 4 * sum3(shape.bounds.size()) / radius;
    if (!(expected <= max_samples)) {
        throw InputError(
            fmt::format("a surface {:.3g} m long would need {:.2g} samples, and the limit is {:.2g}: raise "
                        "`spacing`, make the shape smaller, or choose a boundary method without samples",
                        max3(shape.bounds.size()), expected, max_samples));
    }
    DiskSampler sampler(shape, radius, static_cast<std::size_t>(expected));
    sampler.add_corners();
    sampler.add_edges();
    for (std::uint32_t sweep = 0; sweep < sweeps; ++sweep) sampler.add_faces(seed, sweep);
    return sampler.take();
}

std::vector<Vec4> lattice_points(const Shape& shape, float spacing) {
    double counts[3];
    for (int axis = 0; axis < 3; ++axis) {
        // The nudge keeps rounding from deciding a side of exactly n + 1/2 spacings.
        counts[axis] = std::max(1.0, std::round(shape.bounds.size()[axis] / static_cast<double>(spacing) - 1e-4));
    }
    if (!(counts[0] * counts[1] * counts[2] <= max_lattice_cells)) {
        throw InputError(
            fmt::format("a shape {:.3g} m long spans {:.2g} particles, and the limit is {:.2g}: raise "
                        "`spacing` or make the shape smaller",
                        max3(shape.bounds.size()), counts[0] * counts[1] * counts[2], max_lattice_cells));
    }
    const SurfaceView surface = host_view(shape);
    const float skin = shape.shell ? 0.5F * spacing : 0;
    const auto place = [&](int axis, int i) {
        return shape.bounds.centre()[axis] + static_cast<float>((i - (counts[axis] - 1) / 2) * spacing);
    };
    std::vector<Vec4> points;
    for (int z = 0; z < counts[2]; ++z) {
        for (int y = 0; y < counts[1]; ++y) {
            bool inside = false;
            float clearance = 0;  // how much further the row surely stays on this side
            for (int x = 0; x < counts[0]; ++x) {
                const Vec4 point(place(0, x), place(1, y), place(2, z));
                clearance -= spacing;
                if (clearance <= 0) {
                    const float distance = surface.closest(point, 1e30F).distance - skin;
                    inside = distance < 0;
                    clearance = 0.999F * fabsf(distance);
                }
                if (inside) points.push_back(point);
            }
        }
    }
    return points;
}

}  // namespace wavetank
