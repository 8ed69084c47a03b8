// The published walls hold the water anywhere from 0.6 to 1.9 spacings from the surface, and the published solvers undo
// all overlap in one step. So at a change of scheme the water is first carried to where the new walls hold it.
#pragma once

namespace wavetank {

struct SimulationDef;
struct WorldParts;

/// Whether water that one scheme left would burst or fall under the other.
bool needs_carrying(const SimulationDef& before, const SimulationDef& after);

/// Moves the fluid until it has its rest density, in no time and with no change of its velocities. `recession` is how
/// many spacings the walls have drawn back. What a closed vessel has no more room for is removed, with a note.
void carry_water(WorldParts& world, float recession);

}  // namespace wavetank
