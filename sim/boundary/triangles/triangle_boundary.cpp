// `semi-analytical`: Chang et al. 2020.
#include <map>

#include "sim/boundary/calibration.hpp"
#include "sim/boundary/find_symmetry.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/boundary/shape_cache.hpp"
#include "sim/boundary/triangles/triangle_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/sort.hpp"
#include "sim/geometry/triangle.hpp"

namespace wavetank {
namespace {

struct TriangleLists {
    GridLayout layout;
    std::vector<Index> starts;
    std::vector<Index> members;
    std::vector<WallTriangle> triangles;

    View<const WallTriangle> view() const { return {triangles.data(), static_cast<Index>(triangles.size())}; }
    std::size_t bytes() const {
        return (starts.size() + members.size()) * sizeof(Index) + triangles.size() * sizeof(WallTriangle);
    }
};

/// Triangles cannot be shifted into the wall. Narrowing the support moves the first layer along the profile as well.
Calibration triangle_calibration(const BoundarySetup& setup) {
    if (!setup.calibrated()) return {};
    const WallProfile profile = [paper = setup.triangle_rule == TriangleRule::paper](double distance) {
        const auto r = static_cast<float>(distance);
        return paper ? paper_plane_density(r) : 2 * pi * r * spline_cone_tail(r);
    };
    return calibrate_by_scale(setup.kernel(), profile);
}

std::vector<WallTriangle> wall_triangles(const WallShape& wall) {
    std::vector<WallTriangle> triangles;
    const Mesh& mesh = wall.shape->mesh;
    for (const auto& corners : mesh.triangles) {
        const Vec4 a = xyz(mesh.vertices[corners[0]]);
        const Vec4 b = xyz(mesh.vertices[corners[wall.container ? 2 : 1]]);
        const Vec4 c = xyz(mesh.vertices[corners[wall.container ? 1 : 2]]);
        if (length(cross(b - a, c - a)) > 0) triangles.push_back(wall_triangle(a, b, c));
    }
    return triangles;
}

/// Calls `visit(key)` for each cell that has a point within `reach` of the triangle.
template <class Visit>
void for_each_cell_near(const GridLayout& layout, View<const WallTriangle> triangles, Index t, float reach,
                        Visit visit) {
    // Of a cube of side 1, rounded up.
    constexpr float half_diagonal = 0.8661F;
    const WallTriangle& triangle = triangles[t];
    const Vec4 normal = face_of(triangles, t).normal;
    Bounds box;
    for (const Vec4& corner : {triangle.a, triangle.b, triangle.c}) box.include(corner);
    const Cell low = layout.cell_of(box.padded(reach).low);
    const Cell high = layout.cell_of(box.padded(reach).high);
    const float size = 1 / layout.inverse_cell_size;
    const float limit = reach + half_diagonal * size;
    for (int z = low.z; z <= high.z; ++z) {
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const Vec4 centre =
                    layout.origin +
                    size * (Vec4(static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)) + splat(0.5F));
                if (std::abs(dot(centre - triangle.a, normal)) > limit) continue;
                if (length(closest_on_triangle(centre, triangle.a, triangle.b, triangle.c) - centre) <= limit)
                    visit(layout.key({x, y, z}));
            }
        }
    }
}

TriangleLists list_triangles(const WallShape& wall, float reach, Progress& progress) {
    // Cells start at this share of the reach, and grow until the grid fits. Smaller ones list fewer triangles in vain.
    constexpr float finest_cell = 0.7F;
    constexpr float growth = 1.2F;
    constexpr Index max_cells = 1 << 21;
    constexpr float max_cells_along = 4000;
    TriangleLists lists;
    lists.triangles = wall_triangles(wall);
    const Bounds bounds = wall.shape->bounds.padded(reach);
    float size = finest_cell * reach;
    const auto cells = [&](int axis) { return 3 + bounds.size()[axis] / size; };
    while (cells(0) * cells(1) * cells(2) > max_cells || max3(bounds.size()) > max_cells_along * size) size *= growth;
    lists.layout = layout_grid(bounds, size, max_cells);

    std::vector<Index> keys;
    std::vector<Index> owners;
    for (Index t = 0; t < lists.view().size; ++t) {
        if (progress.cancelled) throw Cancelled();
        for_each_cell_near(lists.layout, lists.view(), t, reach, [&](Index key) { keys.push_back(key); });
        owners.resize(keys.size(), t);
        progress.fraction = static_cast<float>(t) / static_cast<float>(lists.triangles.size());
    }
    BucketSort sort(Backend::cpu);
    sort.sort(Buffer<Index>(Backend::cpu, keys), lists.layout.cell_count());
    lists.starts.assign(sort.starts().data, sort.starts().data + sort.starts().size);
    for (Index k = 0; k < sort.order().size; ++k) lists.members.push_back(owners[sort.order()[k]]);
    lists.members.resize(lists.members.size() + TriangleGrid::padding);
    return lists;
}

std::shared_ptr<const TriangleLists> cached_triangles(const WallShape& wall, float reach, Progress& progress) {
    static ShapeCache<TriangleLists> cache;
    return cache.get({wall.shape->key, {reach, wall.container ? 1.0F : 0.0F}},
                     [&] { return list_triangles(wall, reach, progress); });
}

class TriangleBoundary final : public BoundaryMethod {
public:
    TriangleBoundary(const BoundarySetup& setup, Backend backend)
        : calibration_(triangle_calibration(setup)),
          reach_(calibration_.scale * SmoothingKernel::support * setup.spacing),
          as_in_paper_(setup.triangle_rule == TriangleRule::paper),
          grids_(backend) {
        Progress progress;
        WallSymmetries symmetries(setup);
        std::vector<TriangleGrid> grids;
        for (const WallShape& wall : setup.walls) {
            const auto& lists = lists_.emplace_back(cached_triangles(wall, reach_, progress));
            const ListsCopy& copy = copies_.try_emplace(lists.get(), *lists, backend).first->second;
            grids.push_back({.layout = lists->layout,
                             .starts = copy.starts,
                             .members = copy.members,
                             .triangles = copy.triangles,
                             .two_sided = wall.shape->shell,
                             .symmetry = symmetries.of(*wall.shape)});
        }
        grids_.assign(grids);
    }

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        const TriangleField field{
            .grids = grids_, .gain = calibration_.gain, .reach = reach_, .as_in_paper = as_in_paper_};
        for_each(grids_.backend(), survey.position.size, GatherWalls<TriangleField>{.survey = survey, .field = field});
    }

    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 /*normal*/) const override {
        WallPicture picture{.eye = point, .reach = reach_};
        for (std::size_t b = 0; b < bodies.size(); ++b) {
            const Vec4 local = bodies[b].inverse.to_world(point);
            const View<const WallTriangle> triangles = lists_[b]->view();
            for (Index k = 0; k < triangles.size; ++k) {
                const WallTriangle& t = triangles[k];
                const TriangleBall<Vec4> ball = ball_of(triangles, k);
                if (length(ball.centre - local) > reach_ + ball.radius) continue;
                if (length(closest_on_triangle(local, t.a, t.b, t.c) - local) > reach_) continue;
                const auto first = static_cast<Index>(picture.triangles.vertices.size());
                for (const Vec4& corner : {t.a, t.b, t.c})
                    picture.triangles.vertices.push_back(bodies[b].state.pose.to_world(corner));
                picture.triangles.triangles.push_back({first, first + 1, first + 2});
            }
        }
        return picture;
    }

private:
    /// One shape's lists in the back end's memory, for all its instances.
    struct ListsCopy {
        ListsCopy(const TriangleLists& lists, Backend backend)
            : starts(backend, lists.starts), members(backend, lists.members), triangles(backend, lists.triangles) {}

        Buffer<Index> starts;
        Buffer<Index> members;
        Buffer<WallTriangle> triangles;
    };

    Calibration calibration_;
    float reach_;
    bool as_in_paper_;
    std::vector<std::shared_ptr<const TriangleLists>> lists_;
    std::map<const TriangleLists*, ListsCopy> copies_;
    Buffer<TriangleGrid> grids_;
};

}  // namespace

void precompute_triangles(const BoundarySetup& setup, const WallShape& wall, Progress& progress) {
    cached_triangles(wall, triangle_calibration(setup).scale * SmoothingKernel::support * setup.spacing, progress);
}

std::unique_ptr<BoundaryMethod> make_triangle_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<TriangleBoundary>(setup, backend);
}

}  // namespace wavetank
