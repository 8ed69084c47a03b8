#include "app/window/document.hpp"

#include <algorithm>

#include "app/window/scene_text.hpp"
#include "sim/core/error.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

/// That of the file or the built-in scene; empty if it is neither, or is gone.
std::string source_text(const std::string& name, const std::string& path) {
    try {
        return path.empty() ? std::string(builtin_scene_text(name)) : read_text_file(path);
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace

Document::Document(Scene scene, std::string name, std::string path)
    : scene_(std::move(scene)), name_(std::move(name)), path_(std::move(path)), given_title_(scene_.title) {}

Document::Step Document::propose(const Edit& edit, Plan& plan) {
    Commands backward;
    plan = Plan(scene_, edit.commands, &backward);
    const bool counts = !edit.casual && !edit.commands.empty();
    return {edit.label,
            {scene_, std::move(backward), revision_},
            {plan.after(), plan.commands(), counts ? ++last_revision_ : revision_},
            edit.restart,
            edit.gesture};
}

void Document::commit(Step step) {
    constexpr std::size_t most_steps = 200;
    if (step.after.scene == scene_ && step.after.own == step.before.own && step.after.layout == step.before.layout)
        return;
    become(step.after);
    steps_.resize(done_);
    if (step.gesture != 0 && done_ > 0 && steps_.back().gesture == step.gesture && steps_.back().label == step.label &&
        steps_.back().view == step.view) {
        steps_.back().after = std::move(step.after);
        return;
    }
    steps_.push_back(std::move(step));
    if (steps_.size() > most_steps) steps_.pop_front();
    done_ = steps_.size();
}

void Document::adopt(const std::string& label, Scene scene) {
    commit({label, {scene_, {}, revision_}, {std::move(scene), {}, revision_}, true, 0});
}

void Document::forget_view(int view) {
    const auto changed_only_it = [&](const Step& step) {
        return step.view == view && step.before.scene == step.after.scene;
    };
    const auto undone = steps_.begin() + static_cast<std::ptrdiff_t>(done_);
    done_ -= static_cast<std::size_t>(std::count_if(steps_.begin(), undone, changed_only_it));
    std::erase_if(steps_, changed_only_it);
}

void Document::save(const std::string& path) {
    // Whoever opens the file gets all of its events.
    Scene saved = scene_;
    saved.hand.keeps.clear();
    save_scene_over(saved, source_text(name_, path_), path);
    path_ = path;
    name_ = stem_of(path);
    saved_revision_ = revision_;
}

void Document::become(const Version& version) {
    scene_ = version.scene;
    revision_ = version.revision;
}

}  // namespace wavetank
