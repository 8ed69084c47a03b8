// The matter of a solid, and the cells of a lattice that it fills.
#pragma once

#include <vector>

#include "sim/geometry/shape.hpp"
#include "sim/geometry/surface_point.hpp"
#include "sim/scene/scene.hpp"
#include "sim/solid/lattice.hpp"

namespace wavetank {

/// A shape, less what `hollow` takes out of it.
class Form {
public:
    /// Throws InputError.
    Form(const SolidDef& solid, const Scene& scene, float spacing);

    const Shape& shape() const { return *shape_; }
    bool is_hollowed() const { return wall_ > 0; }
    std::uint64_t key() const;
    /// Negative in the matter.
    float distance(Vec4 point) const;
    /// The distance from the cavity's surface, negative inside it. Walls are never too thin to hold water.
    float cavity_distance(Vec4 point) const;

private:
    std::shared_ptr<const Shape> shape_;
    float spacing_;
    float wall_;
    bool open_top_;
};

struct Voxels {
    Lattice lattice;
    std::vector<char> filled;  ///< per cell
    /// Much of the shape is thinner than the lattice can be, and was made thicker.
    bool thickened = false;
};

/// The cells whose centres lie in the form, and as many more as close its thin walls. Throws InputError.
Voxels voxelise(const Form& form, float spacing);
/// A cloth without `length` is a rope.
Voxels voxelise(const ClothDef& cloth, float spacing);

}  // namespace wavetank
