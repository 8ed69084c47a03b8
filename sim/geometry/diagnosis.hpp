// Judgements on a mesh, from which its repair follows.
#pragma once

#include "sim/geometry/pieces.hpp"

namespace wavetank {

/// Whether it is a sheet or has a mouth, which closing would turn into an invisible wall.
bool is_wide_open(const Mesh& mesh);

/// Whether the crossed triangles of a closed mesh make a distance query take inside for outside at the scale of a
/// particle. The hairline crossings that CAD programs leave do not, and are not worth its sharp edges.
bool crossings_matter(const Mesh& mesh, const std::vector<bool>& crossed, double spacing);

/// Whether two pieces lie face to face, as stacked blocks do. `whole` is all of them, in order.
bool pieces_touch(const std::vector<Piece>& pieces, const Mesh& whole);

}  // namespace wavetank
