// The worlds that the window shows side by side, in lockstep. The first runs the document as it is. Each other one
// follows the document too, except in the settings that it has of its own.
#pragma once

#include <set>

#include "app/window/lane.hpp"

namespace wavetank {

class Views {
public:
    explicit Views(Lane first) { lanes_.push_back(std::move(first)); }

    const std::vector<Lane>& lanes() const { return lanes_; }
    std::vector<Lane>& lanes() { return lanes_; }
    bool comparing() const { return lanes_.size() > 1; }
    std::size_t active() const { return active_; }
    void select(std::size_t view) { active_ = std::min(view, lanes_.size() - 1); }
    std::vector<std::string> labels() const;

    /// The earliest of the clocks. Only the `laggard` ever steps, so this lies within the last step of every lane.
    double clock() const;
    Lane& laggard();
    /// From 0 to 1 while a boundary method precomputes.
    std::optional<float> preparation() const;

    /// Whether a change to this parameter goes to the active view alone.
    bool varies(const std::string& path) const;
    void vary(const std::string& path) { varied_.insert(path); }
    /// What varies besides the keys of [simulation].
    std::set<std::string> varied() const;

    OwnByView own() const;
    Layout layout() const;
    /// The views' settings after an edit. Leaves in `commands` those that are for the document.
    OwnByView divide(Commands& commands) const;
    /// What takes a lane to a version of the document.
    Commands commands_for(const Lane& lane, const Document::Version& to) const;
    /// Takes all lanes there. `known` spares a lane the check if it has the scene that this was made for. Throws
    /// InputError, with nothing changed, if a lane refuses.
    void follow(const Document::Version& to, const Plan& known);
    /// What the lanes would start from.
    std::vector<Lane::Start> starts(const Document::Version& version);
    void replace(std::vector<Lane> lanes);

    /// Goes on from the active view. Throws InputError if that refuses the settings.
    void add(const OwnSettings& settings, const Scene& design, Backend backend);
    /// If it is the first, the next takes its place: its own settings are returned, for the document to adopt.
    OwnSettings remove(std::size_t view, const Scene& design);

private:
    const OwnSettings& own_in(const Lane& lane, const Document::Version& version) const;

    std::vector<Lane> lanes_;
    std::size_t active_ = 0;
    int last_id_ = 0;
    std::set<std::string> varied_;
};

/// The commands that give a scene these settings, and keep its events off them. What the scene lacks is left out.
Commands commands_of(const OwnSettings& own, const Scene& scene);
Scene with_settings(Scene scene, const OwnSettings& own);

}  // namespace wavetank
