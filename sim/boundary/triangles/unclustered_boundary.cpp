// `semi-analytical` with `triangle_rule = "unclustered"`.
#include "sim/boundary/calibration.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/boundary/triangles/edge_kernels.hpp"
#include "sim/boundary/triangles/triangle_integrals.hpp"
#include "sim/boundary/triangles/unclustered_kernels.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

class UnclusteredBoundary final : public BoundaryMethod {
public:
    UnclusteredBoundary(std::unique_ptr<BoundaryMethod> clustered, const BoundarySetup& setup, Backend backend)
        : clustered_(std::move(clustered)), kernel_(setup.kernel()), backend_(backend) {
        if (setup.calibrated())
            calibration_ = calibrate_by_scale(kernel_, [&](double at) { return flat_triangle_density(setup, at); });
    }

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        const UnclusteredField field{.bodies = survey.bodies,
                                     .kernel = kernel_,
                                     .gain = calibration_.gain,
                                     .reach = calibration_.scale * SmoothingKernel::support * kernel_.spacing};
        for_each(backend_, survey.position.size, GatherWalls<UnclusteredField>{.survey = survey, .field = field});
    }
    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        return clustered_->picture(bodies, point, normal);
    }

private:
    std::unique_ptr<BoundaryMethod> clustered_;  ///< sees the same triangles
    SmoothingKernel kernel_;
    Calibration calibration_;
    Backend backend_;
};

}  // namespace

double flat_triangle_density(const BoundarySetup& setup, double distance) {
    const SmoothingKernel kernel = setup.kernel();
    const auto height = static_cast<float>(distance);
    if (setup.triangle_rule == TriangleRule::accurate)
        return flat_wall_density(kernel, distance, [](double at) { return at < 0 ? 1 : 0; });
    if (setup.triangle_rule == TriangleRule::paper)
        return kernel.is_planar() ? paper_line_density(kernel.spline, height) : paper_plane_density(height);
    const float radius = std::sqrt(max(square(SmoothingKernel::support) - square(height), 0.0F));
    const Vec4 up(0, 1, 0);
    const float size = kernel.is_planar() ? 2 * radius : pi * square(radius);
    return unclustered_rule(kernel, {.normal = up, .away = height * up, .height = height, .size = size}).density;
}

std::unique_ptr<BoundaryMethod> without_clustering(std::unique_ptr<BoundaryMethod> method, const BoundarySetup& setup,
                                                   Backend backend) {
    return std::make_unique<UnclusteredBoundary>(std::move(method), setup, backend);
}

}  // namespace wavetank
