#include "app/window/lesson.hpp"

#include <algorithm>

#include "app/window/methods.hpp"
#include "sim/core/words.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

Layout layout_of(const TrialDef& trial) {
    Layout layout;
    for (const std::string_view view : split(trial.compare, '|')) {
        if (!trimmed(view).empty()) layout.push_back(settings_of(view));
    }
    return layout;
}

std::vector<CatalogueEntry> read_catalogue() {
    std::vector<CatalogueEntry> entries;
    for (const std::string& name : builtin_scene_names()) {
        CatalogueEntry& entry = entries.emplace_back(CatalogueEntry{name, name});
        try {
            const Scene scene = parse_scene(builtin_scene_text(name), name);
            entry.lesson = scene.lesson;
            if (!scene.title.empty()) entry.title = scene.title;
        } catch (const InputError& error) {
            entry.lesson.text = error.what();  // too large for this machine's memory
        }
    }
    std::ranges::stable_sort(entries, {},
                             [](const CatalogueEntry& e) { return std::tie(e.lesson.course, e.lesson.number); });
    return entries;
}

}  // namespace

Edit edit_of(const TrialDef& trial, const Sandbox& sandbox, Messages& messages) {
    Edit edit{.label = trial.label, .restart = trial.restart, .casual = true, .overrules = true};
    // In a lesson that compares, each button says what the views are.
    const auto compares = [](const TrialDef& other) { return !other.compare.empty(); };
    const bool lays_out =
        compares(trial) || (trial.restart && std::ranges::any_of(sandbox.scene().lesson.trials, compares));
    const Scene& scene = lays_out ? sandbox.lanes().front().wanted() : sandbox.scene();
    OwnSettings settings = settings_of(trial.set);
    const std::vector<SetParameter> changes = parse_assignments(trial.set);
    edit.commands = {changes.begin(), changes.end()};
    // The user may have chosen a solver that the lesson's method cannot work with.
    if (const std::optional<Concession> concession = reconcile_method(scene, settings)) {
        edit.commands.emplace_back(concession->setting);
        settings[concession->setting.path] = concession->setting.value;
        messages.note(concession->note);
    }
    const auto restarts = [&](const Command& command) { return describes_the_start(scene, command); };
    edit.restart = edit.restart || std::ranges::any_of(edit.commands, restarts);
    if (lays_out) edit.layout = reconciled(with_settings(scene, settings), layout_of(trial));
    return edit;
}

bool is_in_force(const TrialDef& trial, const Sandbox& sandbox) {
    const auto has = [](const Scene& scene, std::string_view assignments) {
        Scene after = scene;
        for (const SetParameter& change : parse_assignments(assignments)) set_parameter(after, change);
        return after == scene;
    };
    try {
        if (trimmed(trial.compare).empty()) return has(sandbox.scene(), trial.set);
        const std::vector<std::string_view> views = split(trial.compare, '|');
        if (sandbox.lanes().size() != views.size() + 1) return false;
        for (std::size_t view = 0; view < views.size(); ++view) {
            if (!has(sandbox.lanes()[view + 1].wanted(), views[view])) return false;
        }
        return has(sandbox.lanes().front().wanted(), trial.set);
    } catch (const InputError&) {
        return false;  // what it names has been deleted
    }
}

std::optional<Claim> claim_of(const TrialDef& trial, const Sandbox& sandbox, double pressed_at) {
    const double time = pressed_at + trial.after;
    if (trial.measure.empty() || trial.expect.empty() || sandbox.loading() || sandbox.time() < time)
        return std::nullopt;
    const std::vector<Run> runs = sandbox.runs();
    const Readings readings(runs.front(), runs);
    const double measured = readings.value(parse_formula(trial.measure), time);
    const double expected = readings.value(parse_formula(trial.expect), time);
    return Claim{measured, expected, std::abs(measured - expected) <= trial.within};
}

std::string live_text(const std::string& text, const Sandbox& sandbox) {
    if (text.find('{') == std::string::npos) return text;
    const std::vector<Run> runs = sandbox.runs();
    return with_values(text, [&](const Formula& formula) -> double {
        try {
            return Readings(runs.front(), runs).value(formula);
        } catch (const InputError&) {
            return NAN;  // what it names has been deleted
        }
    });
}

const std::vector<CatalogueEntry>& catalogue() {
    static const std::vector<CatalogueEntry> entries = read_catalogue();
    return entries;
}

const CatalogueEntry* lesson_after(const LessonDef& lesson) {
    const auto next = std::ranges::find_if(catalogue(), [&](const CatalogueEntry& entry) {
        return entry.lesson.course == lesson.course && entry.lesson.number > lesson.number;
    });
    return lesson.course.empty() || next == catalogue().end() ? nullptr : &*next;
}

}  // namespace wavetank
