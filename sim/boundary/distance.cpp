// `distance`: walls push particles out but add no density, so particles stack against them (Chang fig. 9a).
#include "sim/boundary/distance_kernels.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

class DistanceBoundary final : public BoundaryMethod {
public:
    DistanceBoundary(float spacing, Backend backend) : spacing_(spacing), barriers_(backend) {}

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        WallSurvey bare = survey;
        bare.floor = {};
        barriers_.resize(survey.position.size);
        for_each(barriers_.backend(), survey.position.size, GatherWalls<EmptyField>{.survey = bare, .field = {}});
        for_each(barriers_.backend(), survey.position.size, DistanceBarriers{.survey = bare, .barriers = barriers_});
        position_ = survey.position;
    }

    View<const Barriers> barriers() const override { return barriers_; }

    /// The point of each barrier that its particle would touch.
    WallPicture picture(const std::vector<BodyWall>& /*bodies*/, Vec4 /*point*/, Vec4 /*normal*/) const override {
        WallPicture picture{{}, "gap to the push-out distance (m)", {}};
        const std::vector<Barriers> barriers = barriers_.to_host();
        std::vector<Vec4> positions(barriers.size());
        memory::download(barriers_.backend(), positions.data(), position_.data, positions.size() * sizeof(Vec4));
        for (std::size_t i = 0; i < barriers.size(); ++i) {
            for (const Barrier& plane : std::span(barriers[i].planes, barriers[i].count)) {
                picture.points.push_back(
                    with_w(positions[i] - (plane.gap + resting_distance * spacing_) * plane.normal, plane.gap));
            }
        }
        return picture;
    }

private:
    float spacing_;
    Buffer<Barriers> barriers_;
    View<const Vec4> position_;
};

}  // namespace

std::unique_ptr<BoundaryMethod> make_distance_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<DistanceBoundary>(setup.spacing, backend);
}

}  // namespace wavetank
