#pragma once

#include "app/validate/rig.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {

/// `settings` are further lines of `[simulation]`. The options' solver and walls do not apply.
inline World paper_rig(const CaseOptions& options, const std::string& paper, double spacing,
                       const std::string& settings, const std::string& items) {
    const std::string text =
        fmt::format("[simulation]\nspacing = {}\npaper = '{}'\n{}\n{}", spacing, paper, settings, items);
    return World(parse_scene(text, "validation case", options.changes), options.backend);
}

}  // namespace wavetank
