// Which runs a sweep is made of.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/scene/command.hpp"

namespace wavetank {

/// One parameter, and the values that it takes in turn.
struct Variation {
    std::string path;
    std::vector<Value> values;
};

/// Reads `PATH=A,B,C`. An entry may be a vector in brackets, or a range FIRST:LAST:STEP that includes its end.
Variation parse_variation(std::string_view text);
/// A key with no section, such as `spacing`, is one of [simulation], unless it belongs at the top of a file.
std::string full_path(std::string_view path);

struct SweepRun {
    std::vector<SetParameter> changes;  ///< one for each variation
    std::optional<Scene> scene;         ///< unset if the changes make no valid scene
    std::string error;                  ///< why not
    /// Within the sweep's folder. The name ends in a hash of all that decides the results, so a sweep that is started
    /// again finds its finished runs, and never takes those of another scene for its own.
    std::string folder;

    /// Such as "spacing 0.05, solver iisph".
    std::string label() const;
};

using SweepPlan = std::vector<SweepRun>;
using SceneMaker = std::function<Scene(const std::vector<SetParameter>&)>;

/// Every combination, with the last variation changing fastest. `settings` is what else decides the results, as text.
/// Throws InputError if no combination makes a valid scene.
SweepPlan plan_sweep(const std::vector<Variation>& variations, const SceneMaker& scene_with, std::string_view settings);

/// As `format_value`, but text has no quotes.
std::string plain_text(const Value& value);

}  // namespace wavetank
