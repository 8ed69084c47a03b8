// A lesson's buttons and claims, and the catalogue of lessons. It needs neither OpenGL nor ImGui.
#pragma once

#include "app/window/sandbox.hpp"

namespace wavetank {

struct LessonProgress {
    std::size_t step = 0;
    std::optional<std::size_t> pressed;  ///< the last button with a claim
    double pressed_at = 0;
};

/// All that a button does, as one edit that can be undone.
Edit edit_of(const TrialDef& trial, const Sandbox& sandbox, Messages& messages);
/// Whether the scene and its views have the values that the button sets.
bool is_in_force(const TrialDef& trial, const Sandbox& sandbox);

struct Claim {
    double measured = 0;
    double expected = 0;
    bool holds = false;
};

/// Nothing until the time `after` the press has come. Throws InputError if a formula names what the scene lacks.
std::optional<Claim> claim_of(const TrialDef& trial, const Sandbox& sandbox, double pressed_at);
/// The text with its formulas in braces replaced by their present values.
std::string live_text(const std::string& text, const Sandbox& sandbox);

struct CatalogueEntry {
    std::string name;
    std::string title;
    LessonDef lesson;
};

/// The built-in scenes: those of no course first, and then each course in its order.
const std::vector<CatalogueEntry>& catalogue();
/// Null after the last of a course.
const CatalogueEntry* lesson_after(const LessonDef& lesson);

}  // namespace wavetank
