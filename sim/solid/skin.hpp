// The surface of a solid that is drawn.
#pragma once

#include <optional>
#include <span>

#include "sim/geometry/isosurface.hpp"
#include "sim/solid/form.hpp"
#include "sim/solid/look_kernels.hpp"
#include "sim/solid/solid_view.hpp"

namespace wavetank {

/// A whole solid is drawn as its shape's own mesh. Once it thaws, the mesh is the level surface of a field on the rest
/// lattice: the distance from the shape where nothing has melted, and elsewhere the cover, which is how much is left of
/// the nodes around a point. Either mesh follows the nodes by Shao eq. 19.
class Skin {
public:
    /// If the scene no longer has the shape that the lattice was made from, the surface comes from the nodes alone.
    Skin(const SolidDef& solid, const Scene& scene, const Lattice& lattice, float spacing);

    bool fits(const Lattice& lattice) const;
    /// Fills in the view's mesh, temperatures and stresses.
    void drape(std::span<const NodeLook> nodes, SolidView& view);

private:
    void shape_rest_mesh();
    ScalarGrid spread(const std::vector<std::uint8_t>& levels) const;
    void measure_form();

    Lattice lattice_;
    float spacing_;
    std::optional<Form> form_;
    std::vector<std::uint8_t> whole_;   ///< per cell, how full it is at birth
    std::vector<std::uint8_t> levels_;  ///< and how full it was when `rest_` was made
    ScalarGrid whole_cover_;
    std::vector<float> distances_;  ///< of the form, in spacings, on the same grid
    Mesh rest_;                     ///< in cells
};

/// A rope of a 2D run is drawn as a tube, `thickness` across.
void drape_rope(std::span<const NodeLook> nodes, float thickness, SolidView& view);
void drape_cloth(const Lattice& lattice, std::span<const NodeLook> nodes, SolidView& view);

}  // namespace wavetank
