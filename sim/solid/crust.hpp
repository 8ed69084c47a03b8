// The surface of liquid that has frozen.
#pragma once

#include "sim/particles/substances.hpp"
#include "sim/solid/bonded/members.hpp"
#include "sim/solid/solid_view.hpp"

namespace wavetank {

struct FrozenLook {
    Member member;
    Matter matter;
    Vec4 position;
    float stress = 0;
};

/// Adds a view named "frozen.ITEM" for each item whose liquid has frozen. Each piece's mesh is a level surface in its
/// own frame, so it does not flicker as the piece moves.
void drape_crusts(std::vector<FrozenLook> looks, const Substances& substances, float spacing,
                  std::vector<SolidView>& views);

}  // namespace wavetank
