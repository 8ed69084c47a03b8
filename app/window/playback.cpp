#include "app/window/playback.hpp"

#include "app/window/overruling.hpp"
#include "sim/scene/section.hpp"
#include "sim/world/state_commands.hpp"

namespace wavetank {
namespace {

bool is_gesture(const Command& command) {
    if (changes_only_the_state(command)) return true;
    const std::string emitter = std::string("emitter.") + mouse_emitter;
    if (const auto* change = std::get_if<SetParameter>(&command)) {
        const bool by_mouse = change->path.starts_with("hand.") && change->path != keeps_path;
        return by_mouse || change->path.starts_with(emitter + ".");
    }
    if (const auto* remove = std::get_if<RemoveItem>(&command)) return remove->path == emitter;
    const Keys& keys = std::get<AddItem>(command).keys;
    return !keys.empty() && keys.front().second == Value(std::string(mouse_emitter));
}

}  // namespace

bool Playback::feed(World& world, Messages& messages) {
    replayer_.apply_due(world);
    if (!replayer_.finished(world)) return true;
    messages.note(replayer_.matches_end(world)
                      ? "The replay is exact."
                      : "The replay followed the recording by time: settings, back end or build differ.");
    return false;
}

const Scene& Playback::design(const World& world, Messages& messages) {
    for (; designed_ < world.history().size(); ++designed_) {
        const Command& command = world.history()[designed_].command;
        if (!is_gesture(command)) messages.attempt([&] { apply_command(design_, command); });
    }
    return design_;
}

Commands Playback::release(const World& world) const {
    if (replayer_.finished(world)) return {};
    const HandDef& own = recording().start.scene.hand;
    Commands commands{SetParameter{"hand.holds", std::string()}, SetParameter{"hand.power", own.power},
                      SetParameter{"hand.stirs", own.stirs}};
    for (const EmitterDef& emitter : world.scene().emitters) {
        if (emitter.name == mouse_emitter) commands.emplace_back(RemoveItem{"emitter." + emitter.name});
    }
    return commands;
}

}  // namespace wavetank
