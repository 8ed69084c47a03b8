#include "app/window/overruling.hpp"

#include <algorithm>

#include "sim/core/words.hpp"

namespace wavetank {
namespace {

bool has_event(const Scene& scene, const std::string& path, double after = -1) {
    return std::ranges::any_of(scene.events, [&](const EventDef& e) { return e.at > after && e.set == path; });
}

bool edits_events(const Command& command) {
    if (const auto* add = std::get_if<AddItem>(&command)) return add->section == "event";
    const auto* change = std::get_if<SetParameter>(&command);
    return change != nullptr && change->path.starts_with("event.");
}

}  // namespace

SetParameter keep_from_events(const Scene& scene, const std::vector<std::string>& paths) {
    std::vector<std::string_view> kept = split(scene.hand.keeps, ';');
    std::erase(kept, "");
    for (const std::string& path : paths) {
        if (has_event(scene, path) && std::ranges::find(kept, path) == kept.end()) kept.emplace_back(path);
    }
    return {keeps_path, joined(kept, ";")};
}

bool overrule_events(Edit& edit, const Scene& scene, double time) {
    if (!scene.hand.keeps.empty() && std::ranges::any_of(edit.commands, edits_events)) {
        edit.commands.emplace_back(SetParameter{keeps_path, std::string()});
        return false;
    }
    // Before the first step, a change is to the value that the events start from.
    if (!edit.overrules && time == 0) return false;
    std::vector<std::string> paths;
    for (const Command& command : edit.commands) {
        const auto* change = std::get_if<SetParameter>(&command);
        if (change != nullptr && has_event(scene, change->path, edit.overrules ? -1 : time))
            paths.push_back(change->path);
    }
    if (paths.empty()) return false;
    const SetParameter keeps = keep_from_events(scene, paths);
    edit.commands.emplace_back(keeps);
    return keeps.value != Value(scene.hand.keeps);
}

}  // namespace wavetank
