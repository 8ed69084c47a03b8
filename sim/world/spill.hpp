// Fluid that has run off the scene would fall ever faster, and make every step shorter.
#pragma once

namespace wavetank {

struct WorldParts;

/// Marks the fluid that is far below everything else for removal, and says so once. With no body there is no "below".
void drop_spilt_fluid(WorldParts& world);

}  // namespace wavetank
