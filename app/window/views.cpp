#include "app/window/views.hpp"

#include <algorithm>

#include "app/compare/split.hpp"
#include "app/window/overruling.hpp"
#include "sim/scene/differences.hpp"

namespace wavetank {
namespace {

/// Own settings go with their item when it is renamed or deleted.
void follow_item(OwnSettings& own, const Command& command) {
    std::string from, to;
    if (const auto* remove = std::get_if<RemoveItem>(&command)) from = remove->path + ".";
    const auto* change = std::get_if<SetParameter>(&command);
    if (change != nullptr && change->path.ends_with(".name") && std::holds_alternative<std::string>(change->value)) {
        from = change->path.substr(0, change->path.rfind('.') + 1);
        to = from.substr(0, from.find('.') + 1) + std::get<std::string>(change->value) + ".";
    }
    if (from.empty()) return;
    for (const auto& [path, value] : std::exchange(own, {})) {
        if (!path.starts_with(from)) own[path] = value;
        if (path.starts_with(from) && !to.empty()) own[to + path.substr(from.size())] = value;
    }
}

SetParameter keeping(const OwnSettings& own, const Scene& scene) {
    std::vector<std::string> paths;
    for (const auto& [path, value] : own) paths.push_back(path);
    return keep_from_events(scene, paths);
}

}  // namespace

Commands commands_of(const OwnSettings& own, const Scene& scene) {
    Commands commands;
    for (const auto& [path, value] : own) {
        if (value_in(scene, path)) commands.emplace_back(SetParameter{path, value});
    }
    const SetParameter keeps = keeping(own, scene);
    if (keeps.value != Value(scene.hand.keeps)) commands.emplace_back(keeps);
    return commands;
}

Scene with_settings(Scene scene, const OwnSettings& own) {
    for (const Command& command : commands_of(own, scene)) set_parameter(scene, std::get<SetParameter>(command));
    return scene;
}

std::vector<std::string> Views::labels() const {
    std::vector<const Scene*> scenes;
    scenes.reserve(lanes_.size());
    for (const Lane& lane : lanes_) scenes.push_back(&lane.world.scene());
    return view_labels(scenes);
}

double Views::clock() const {
    double earliest = lanes_.front().world.clock();
    for (const Lane& lane : lanes_) earliest = std::min(earliest, lane.world.clock());
    return earliest;
}

Lane& Views::laggard() {
    return *std::ranges::min_element(lanes_, {}, [](const Lane& lane) { return lane.world.clock(); });
}

std::optional<float> Views::preparation() const {
    std::optional<float> least;
    for (const Lane& lane : lanes_) {
        if (const std::optional<float> done = lane.world.preparation()) least = min(least.value_or(1), *done);
    }
    return least;
}

bool Views::varies(const std::string& path) const {
    // The Tilt tool sets gravity, and the mouse acts in all views alike.
    const bool method = path.starts_with("simulation.") && path != "simulation.gravity";
    return comparing() && (method || varied().contains(path));
}

std::set<std::string> Views::varied() const {
    std::set<std::string> paths = varied_;
    for (const Lane& lane : lanes_) {
        for (const auto& [path, value] : lane.own) paths.insert(path);
    }
    std::erase_if(paths, [&](const std::string& path) { return !value_in(lanes_[active_].wanted(), path); });
    return paths;
}

OwnByView Views::own() const {
    OwnByView all;
    for (std::size_t view = 1; view < lanes_.size(); ++view) all[lanes_[view].id] = lanes_[view].own;
    return all;
}

Layout Views::layout() const {
    Layout settings;
    for (std::size_t view = 1; view < lanes_.size(); ++view) settings.push_back(lanes_[view].own);
    return settings;
}

OwnByView Views::divide(Commands& commands) const {
    OwnByView all = own();
    for (Command& command : std::exchange(commands, {})) {
        const auto* change = std::get_if<SetParameter>(&command);
        const bool for_one = change != nullptr && varies(change->path);
        if (for_one && active_ > 0) {
            all[lanes_[active_].id][change->path] = change->value;
            continue;
        }
        for (std::size_t view = 1; view < lanes_.size(); ++view) {
            OwnSettings& settings = all[lanes_[view].id];
            follow_item(settings, command);
            // The document changes, and the other views hold on to what they have.
            if (for_one) settings.try_emplace(change->path, get_parameter(lanes_[view].wanted(), change->path));
        }
        commands.push_back(std::move(command));
    }
    return all;
}

const OwnSettings& Views::own_in(const Lane& lane, const Document::Version& version) const {
    const auto found = version.own.find(lane.id);
    return found == version.own.end() || &lane == lanes_.data() ? lane.own : found->second;
}

Commands Views::commands_for(const Lane& lane, const Document::Version& to) const {
    const OwnSettings& settings = own_in(lane, to);
    Commands commands = to.commands;
    if (settings.empty() && lane.own.empty()) return commands;
    std::erase_if(commands, [&](const Command& command) {
        const auto* change = std::get_if<SetParameter>(&command);
        return change != nullptr && (settings.contains(change->path) || change->path == keeps_path);
    });
    for (const auto& [path, value] : settings) {
        const bool is_new = !lane.own.contains(path) || lane.own.at(path) != value;
        if (is_new && value_in(lane.wanted(), path) != value) commands.emplace_back(SetParameter{path, value});
    }
    for (const auto& [path, value] : lane.own) {
        const std::optional<Value> shared = settings.contains(path) ? std::nullopt : value_in(to.scene, path);
        if (shared && *shared != value) commands.emplace_back(SetParameter{path, *shared});
    }
    const SetParameter keeps = keeping(settings, to.scene);
    if (keeps.value != Value(lane.wanted().hand.keeps)) commands.emplace_back(keeps);
    return commands;
}

void Views::follow(const Document::Version& to, const Plan& known) {
    std::vector<Plan> plans;
    for (const Lane& lane : lanes_) {
        const Commands commands = commands_for(lane, to);
        plans.push_back(known.serves(lane.wanted(), commands) ? known : Plan(lane.wanted(), commands));
    }
    for (std::size_t view = 0; view < lanes_.size(); ++view) {
        lanes_[view].send(plans[view]);
        lanes_[view].own = own_in(lanes_[view], to);
    }
}

std::vector<Lane::Start> Views::starts(const Document::Version& version) {
    std::vector<Lane::Start> result;
    for (const Lane& lane : lanes_) {
        const OwnSettings& settings = own_in(lane, version);
        result.push_back({{with_settings(version.scene, settings), {}}, lane.id, settings});
    }
    for (const OwnSettings& settings : version.layout.value_or(Layout())) {
        if (result.size() < most_views)
            result.push_back({{with_settings(version.scene, settings), {}}, ++last_id_, settings});
    }
    return result;
}

void Views::replace(std::vector<Lane> lanes) {
    lanes_ = std::move(lanes);
    select(active_);
    if (!comparing()) varied_.clear();
}

void Views::add(const OwnSettings& settings, const Scene& design, Backend backend) {
    const Lane& parent = lanes_[active_];
    OwnSettings all = parent.own;
    Commands commands;
    for (const auto& [path, value] : settings) {
        all[path] = value;
        commands.emplace_back(SetParameter{path, value});
    }
    const SetParameter keeps = keeping(all, design);
    if (keeps.value != Value(parent.wanted().hand.keeps)) commands.emplace_back(keeps);
    const Plan plan(parent.wanted(), commands);
    Lane lane = parent.branch(++last_id_, backend);
    lane.own = std::move(all);
    lane.send(plan);
    lanes_.push_back(std::move(lane));
}

OwnSettings Views::remove(std::size_t view, const Scene& design) {
    lanes_.erase(lanes_.begin() + static_cast<std::ptrdiff_t>(view));
    select(active_ > view ? active_ - 1 : active_);
    if (!comparing()) varied_.clear();
    OwnSettings adopted = std::exchange(lanes_.front().own, {});
    for (std::size_t other = 1; other < lanes_.size(); ++other) {
        for (const auto& [path, value] : adopted) {
            if (const std::optional<Value> old = value_in(design, path)) lanes_[other].own.try_emplace(path, *old);
        }
    }
    return adopted;
}

}  // namespace wavetank
