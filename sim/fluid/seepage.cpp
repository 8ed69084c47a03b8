#include "sim/fluid/seepage.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/seepage_kernels.hpp"
#include "sim/geometry/surface_patches.hpp"

namespace wavetank {
namespace {

/// Patches are a spacing across, unless a body would then be more than this many long. That bounds their memory.
constexpr float most_patches_across = 400;

}  // namespace

Seepage::Seepage(Backend backend) : patches_(backend), findings_(backend), sums_(backend) {}

void Seepage::press(const StepInput& in, const Shapes& shapes) {
    if (!in.walls.any_yields() || in.walls.body_count() < 2 || in.count() == 0) return;
    follow_bodies(in, shapes);
    findings_.resize(patches_.size());
    sums_.resize(in.walls.body_count() * Gaps::partners(in.walls.body_count()));
    sums_.zero();

    const Backend backend = in.backend();
    const WallViews& walls = in.walls.views();
    const Gaps gaps{.walls = walls,
                    .patches = patches_,
                    .findings = findings_,
                    .sums = sums_,
                    .gravity = in.scene.simulation.gravity};
    const MechanicalPressure mechanical{
        .pairs = in.pairs, .pressure = in.particles.now.pressure, .wall_density = walls.density};
    for_each(backend, patches_.size(),
             SurveyPatches{.gaps = gaps, .pairs = in.pairs, .matter = in.particles.now.matter, .pressure = mechanical});
    for_each(backend, patches_.size(), WeighRims{.gaps = gaps});
    for_each(backend, patches_.size(), PressInGaps{.gaps = gaps, .loads = in.walls.late_loads(), .dt = in.dt});
}

void Seepage::follow_bodies(const StepInput& in, const Shapes& shapes) {
    std::vector<Source> sources;
    for (std::size_t b = 0; b < shapes.size(); ++b) {
        const BodyWall& body = in.walls.bodies()[b];
        sources.push_back(body.yields ? Source{shapes[b], body.container || shapes[b]->shell} : Source{});
    }
    if (sources == sources_) return;
    sources_ = std::move(sources);

    std::map<const Shape*, std::vector<SurfacePatch>> cut;
    std::vector<BodyPatch> patches;
    for (int body = 0; body < std::ssize(sources_); ++body) {
        const auto& [shape, two_sided] = sources_[body];
        if (!shape) continue;
        const auto [own, is_new] = cut.try_emplace(shape.get());
        if (is_new)
            own->second =
                surface_patches(*shape, max(in.particles.spacing, max3(shape->bounds.size()) / most_patches_across));
        for (const SurfacePatch& patch : own->second) {
            const Vec4 normal = normalized(patch.area);
            patches.push_back({.centre = patch.centre, .normal = normal, .area = length(patch.area), .body = body});
            if (two_sided)
                patches.push_back(
                    {.centre = patch.centre, .normal = -normal, .area = length(patch.area), .body = body});
        }
    }
    patches_.assign(patches);
}

}  // namespace wavetank
