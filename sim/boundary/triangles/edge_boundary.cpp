// `semi-analytical` in 2D.
#include "sim/boundary/calibration.hpp"
#include "sim/boundary/find_symmetry.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/boundary/triangles/edge_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

/// As with triangles, the support is narrowed, since edges cannot be shifted into the wall.
Calibration edge_calibration(const BoundarySetup& setup) {
    if (!setup.calibrated()) return {};
    const Spline spline = setup.kernel().spline;
    return calibrate_by_scale(setup.kernel(), [&](double distance) {
        const auto height = static_cast<float>(distance);
        if (setup.triangle_rule == TriangleRule::paper) return paper_line_density(spline, height);
        const float half_chord = std::sqrt(max(square(SmoothingKernel::support) - square(height), 0.0F));
        return accurate_edge_rule(spline, {height, -half_chord, half_chord}, {}).density;
    });
}

class EdgeBoundary final : public BoundaryMethod {
public:
    EdgeBoundary(const BoundarySetup& setup, Backend backend)
        : setup_(setup),
          calibration_(edge_calibration(setup)),
          reach_(calibration_.scale * SmoothingKernel::support * setup.spacing),
          symmetries_(backend) {
        WallSymmetries finder(setup);
        std::vector<Symmetry> symmetries;
        symmetries.reserve(setup.walls.size());
        for (const WallShape& wall : setup.walls) symmetries.push_back(finder.of(*wall.shape));
        symmetries_.assign(symmetries);
    }

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        const EdgeField field{.bodies = survey.bodies,
                              .symmetries = symmetries_,
                              .spline = setup_.kernel().spline,
                              .gain = calibration_.gain,
                              .reach = reach_,
                              .as_in_paper = setup_.triangle_rule == TriangleRule::paper};
        for_each(symmetries_.backend(), survey.position.size, GatherWalls<EdgeField>{.survey = survey, .field = field});
    }

    /// Each edge within reach, as the triangle that it makes with the point: the angle that it subtends.
    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 /*normal*/) const override {
        WallPicture picture;
        for (std::size_t b = 0; b < bodies.size(); ++b) {
            const Pose& pose = bodies[b].state.pose;
            for (const Polyline& line : setup_.walls[b].shape->outline) {
                for (std::size_t k = 0; k < line.edge_count(); ++k)
                    add_wedge(point, pose.to_world(line[k]), pose.to_world(line[k + 1]), picture.triangles);
            }
        }
        return picture;
    }

private:
    void add_wedge(Vec4 point, Vec4 from, Vec4 to, Mesh& mesh) const {
        RaySpan span;
        span.keep_ball(from - point, to - from, reach_);
        span.keep(0, 1);
        if (span.enter >= span.leave) return;
        const auto first = static_cast<Index>(mesh.vertices.size());
        mesh.vertices.insert(mesh.vertices.end(),
                             {point, from + span.enter * (to - from), from + span.leave * (to - from)});
        mesh.triangles.push_back({first, first + 1, first + 2});
    }

    BoundarySetup setup_;
    Calibration calibration_;
    float reach_;
    Buffer<Symmetry> symmetries_;
};

}  // namespace

std::unique_ptr<BoundaryMethod> make_edge_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<EdgeBoundary>(setup, backend);
}

}  // namespace wavetank
