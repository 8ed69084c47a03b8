#pragma once

#include <map>

#include "sim/boundary/boundary_method.hpp"
#include "sim/boundary/symmetry.hpp"

namespace wavetank {

/// Round primitives are known. A closed mesh is round if it is so, to well within a spacing, about an axis of its
/// frame.
Symmetry find_symmetry(const Shape& shape, float spacing);

/// Finds each shape's symmetry once, for all its instances. Walls as published have none.
class WallSymmetries {
public:
    explicit WallSymmetries(const BoundarySetup& setup) : spacing_(setup.spacing), calibrated_(setup.calibrated()) {}

    Symmetry of(const Shape& shape) {
        if (calibrated_ && !found_.contains(&shape)) found_[&shape] = find_symmetry(shape, spacing_);
        return found_[&shape];
    }

private:
    float spacing_;
    bool calibrated_;
    std::map<const Shape*, Symmetry> found_;
};

}  // namespace wavetank
