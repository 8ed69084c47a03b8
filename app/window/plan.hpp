// Several commands, checked together against one scene.
#pragma once

#include "sim/scene/command.hpp"

namespace wavetank {

using Commands = std::vector<Command>;

/// Commands may be valid only in some order, as a solver is after the method that forbids it. A plan finds that order.
class Plan {
public:
    Plan() = default;
    /// Leaves in `backward` what takes the commands back. Throws InputError.
    Plan(Scene scene, Commands commands, Commands* backward = nullptr);

    const std::vector<CheckedCommand>& steps() const { return steps_; }
    /// In their order.
    Commands commands() const;
    const Scene& after() const { return steps_.empty() ? before_ : steps_.back().after(); }
    /// Whether this is the plan of those commands for that scene, so that nothing needs checking again.
    bool serves(const Scene& scene, const Commands& wanted) const { return wanted == commands() && scene == before_; }

private:
    Scene before_;
    std::vector<CheckedCommand> steps_;
};

}  // namespace wavetank
