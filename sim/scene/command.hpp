// Every change to a scene, at rest or running, is one of these.
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "sim/scene/scene.hpp"

namespace wavetank {

/// Paths are `simulation.tolerance` or `body.ball.density`.
struct SetParameter {
    std::string path;
    Value value;

    bool operator==(const SetParameter&) const = default;
};

/// Appends an item to a list section such as "body". `keys` are as in a scene file.
struct AddItem {
    std::string section;
    std::vector<std::pair<std::string, Value>> keys;

    bool operator==(const AddItem&) const = default;
};

/// Removes an item such as `body.ball`, and the joints, probes, events and lesson buttons that name it.
struct RemoveItem {
    std::string path;

    bool operator==(const RemoveItem&) const = default;
};

using Command = std::variant<SetParameter, AddItem, RemoveItem>;

/// Throws InputError and leaves the scene as it was if the command is wrong or would make the scene invalid.
void apply_command(Scene& scene, const Command& command);

/// A command that has been checked against a scene, with the scene that it leads to. Whoever has the same scene before
/// it can take the result and need not check again.
class CheckedCommand {
public:
    /// Throws InputError as `apply_command` does.
    CheckedCommand(Scene before, Command command);

    const Command& command() const { return command_; }
    const Scene& after() const { return after_; }

private:
    Scene after_;
    Command command_;
};

/// The commands that take `command` back, given the scene before it. A removed item returns at the end of its list.
std::vector<Command> inverse_of(const Scene& scene, const Command& command);

/// Checks the one value but not the scene as a whole, for changes that are valid only together.
/// A new name is followed by all that refer to it, and a new shape takes the sizes that it lacks from the old one.
void set_parameter(Scene& scene, const SetParameter& change);
Value get_parameter(const Scene& scene, std::string_view path);

/// Reads `PATH=VALUE`.
SetParameter parse_assignment(std::string_view text);
/// Reads a list of those, separated by semicolons.
std::vector<SetParameter> parse_assignments(std::string_view text);

/// Throws InputError if the scene contradicts itself or exceeds a limit.
void check_scene(const Scene& scene);
/// Throws InputError if the events, in their order, or a lesson's button would lead to an invalid scene.
void check_timeline(const Scene& scene);
/// A line for each key that is set but has no effect, such as the density of a static body.
std::vector<std::string> idle_keys(const Scene& scene);

}  // namespace wavetank
