#pragma once

#include "sim/scene/command.hpp"

namespace wavetank {

/// Such commands come every frame and rebuild nothing, so they take a short path wherever commands are handled.
inline bool moves_only_the_hand(const Command& command) {
    const auto* change = std::get_if<SetParameter>(&command);
    return change != nullptr && change->path.starts_with("hand.");
}

}  // namespace wavetank
