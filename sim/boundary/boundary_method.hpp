// What a boundary method implements. docs/architecture.md says how to add one.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/wall_picture.hpp"
#include "sim/boundary/wall_unknowns.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/scene/simulation_def.hpp"

namespace wavetank {

struct WallShape {
    std::shared_ptr<const Shape> shape;
    bool container = false;

    bool operator==(const WallShape&) const = default;
};

/// All that a method is built from. When any of it changes, the method is built again.
struct BoundarySetup {
    BoundaryKind kind = BoundaryKind::density_map;
    WallPlacement placement = WallPlacement::calibrated;
    MapCells map_cells = MapCells::cubic;
    TriangleRule triangle_rule = TriangleRule::accurate;
    float sample_density = 1;
    float spacing = 1;
    std::vector<WallShape> walls;  ///< one per body
    SampleLayout sample_layout = SampleLayout::scattered;
    bool actual_volumes = false;
    bool collides = false;     ///< the wall's density has no gradient, and collisions hold the fluid (Chang section 5)
    float wall_stiffness = 0;  ///< of `penalty`, in 1 / s^2
    int dimensions = 3;

    SmoothingKernel kernel() const { return SmoothingKernel::of(spacing, dimensions); }
    bool calibrated() const { return placement == WallPlacement::calibrated; }
    bool operator==(const BoundarySetup&) const = default;
};

/// Shared between a build and whoever waits for it.
struct Progress {
    std::atomic<float> fraction = 0;  ///< of the present shape
    std::atomic<int> shapes_done = 0;
    std::atomic<bool> cancelled = false;
};

/// What a method may read to predict the walls' density at the end of a step.
struct WallPrediction {
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;
    float dt = 0;
    View<float> source;  ///< gains what the first-order prediction misses
};

/// In spacings: that of Koschier's map as published.
inline constexpr float widest_field_reach = 4;

class BoundaryMethod {
public:
    BoundaryMethod() = default;
    BoundaryMethod(const BoundaryMethod&) = delete;
    BoundaryMethod& operator=(const BoundaryMethod&) = delete;
    virtual ~BoundaryMethod() = default;

    /// Fills the wall terms, by running GatherWalls with the method's field. `moved` is whether any body has.
    virtual void survey(const WallSurvey& survey, bool moved) = 0;
    virtual WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const = 0;

    /// How far from a body its survey must look.
    virtual float reach(float spacing) const { return widest_field_reach * spacing; }
    virtual View<const Barriers> barriers() const { return {}; }
    /// Whether simulation.slip applies at the barriers.
    virtual bool barriers_slip() const { return false; }
    /// See WallViews.
    virtual float push() const { return 1; }
    virtual void predict(const WallPrediction& /*prediction*/) const {}
    virtual WallUnknowns* unknowns() { return nullptr; }
};

/// Builds on the host what `setup` needs and keeps it for `make_boundary`. Any thread may call this.
void precompute_boundary(const BoundarySetup& setup, Progress& progress);
std::unique_ptr<BoundaryMethod> make_boundary(const BoundarySetup& setup, Backend backend);
/// In spacings: how far from a flat surface the method holds the first layer of still water.
float standoff_of(const BoundarySetup& setup);

}  // namespace wavetank
