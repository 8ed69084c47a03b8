// A shape as contacts see it: small balls just under its corners and edges, which feel the other shape's distance.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "sim/geometry/surface.hpp"

namespace wavetank::rigid {

/// A ball that touches the surface from within. Unlike a point on the surface, its centre stays outside the other body
/// in resting contact, so the normal is right even against a sheet or between faces that end flush.
struct Feeler {
    Vec4 ball;    ///< centre, and radius in w
    Vec4 normal;  ///< w is 1 on the circles of a cylinder or torus, round which it may slide
};

/// A ball round a run of feelers. Groups are stored depth first.
struct FeelerGroup {
    Vec4 ball;
    Index first = 0;
    Index count = 0;  ///< 0 if it has groups below it
    Index next = 0;   ///< the group after all of those
};

struct FeelerTree {
    std::vector<Feeler> feelers;
    std::vector<FeelerGroup> groups;
};

class Collider {
public:
    Collider(std::shared_ptr<const Shape> shape, double spacing);

    const Shape& shape() const { return *shape_; }
    const SurfaceView& surface() const { return surface_; }
    /// How far contacts keep from a shell.
    float skin() const { return skin_; }
    /// With `from_within`, for a container: the solid is then what lies outside. Built on first use.
    const FeelerTree& feelers(bool from_within) const;

private:
    std::shared_ptr<const Shape> shape_;
    SurfaceView surface_;
    float pitch_;
    float skin_;
    mutable FeelerTree trees_[2];
    mutable std::once_flag built_[2];
};

}  // namespace wavetank::rigid
