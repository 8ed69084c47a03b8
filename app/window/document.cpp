#include "app/window/document.hpp"

#include <exception>

#include "sim/core/error.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"

namespace wavetank {

Commands apply_together(Scene& scene, Commands commands, Commands* backward) {
    Commands order;
    while (!commands.empty()) {
        Commands refused;
        std::exception_ptr first_refusal;
        for (const Command& command : commands) {
            try {
                const Commands inverse = backward != nullptr ? inverse_of(scene, command) : Commands();
                apply_command(scene, command);
                order.push_back(command);
                if (backward != nullptr) backward->insert(backward->begin(), inverse.begin(), inverse.end());
            } catch (const InputError&) {
                if (refused.empty()) first_refusal = std::current_exception();
                refused.push_back(command);
            }
        }
        if (refused.size() == commands.size()) std::rethrow_exception(first_refusal);
        commands = std::move(refused);
    }
    return order;
}

Document::Document(Scene scene, std::string name, std::string path)
    : scene_(std::move(scene)), name_(std::move(name)), path_(std::move(path)) {}

Document::Step Document::plan(const Edit& edit) {
    Step step{edit.label,
              {scene_, {}, revision_},
              {scene_, {}, edit.casual ? revision_ : ++last_revision_},
              edit.restart,
              edit.gesture};
    step.after.commands = apply_together(step.after.scene, edit.commands, &step.before.commands);
    return step;
}

void Document::commit(Step step) {
    constexpr std::size_t most_steps = 200;
    if (step.after.scene == scene_) return;
    become(step.after);
    steps_.resize(done_);
    if (step.gesture != 0 && done_ > 0 && steps_.back().gesture == step.gesture && steps_.back().label == step.label) {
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

void Document::save(const std::string& path) {
    save_scene(scene_, path);
    path_ = path;
    name_ = stem_of(path);
    saved_revision_ = revision_;
}

void Document::become(const Version& version) {
    scene_ = version.scene;
    revision_ = version.revision;
}

}  // namespace wavetank
