// The scene as the user has built it: what a reset starts from and what is saved, with undo and redo.
#pragma once

#include <deque>
#include <map>
#include <string>

#include "app/window/plan.hpp"

namespace wavetank {

/// The values, by path, in which a view of a comparison departs from the document.
using OwnSettings = std::map<std::string, Value>;
/// By the id of the view.
using OwnByView = std::map<int, OwnSettings>;

/// The settings of the views beside the first.
using Layout = std::vector<OwnSettings>;

struct Edit {
    std::string label;  ///< as in "Undo LABEL"
    Commands commands;
    bool restart = false;
    bool casual = false;           ///< it is trying out rather than building, so losing it needs no question
    int gesture = 0;               ///< successive edits with one label and one gesture other than 0 undo together
    bool overrules = false;        ///< timed events leave what it sets alone, even those that are past
    std::optional<Layout> layout;  ///< replaces the views of a comparison
};

class Document {
public:
    struct Version {
        Scene scene;
        Commands commands;  ///< that lead here from the other side of the step
        int revision = 0;
        OwnByView own;
        std::optional<Layout> layout;  ///< if the step opens or closes views
    };
    struct Step {
        std::string label;
        Version before;
        Version after;
        bool restart = false;
        int gesture = 0;
        int view = 0;  ///< the id of the view in which it was made
    };

    /// `path` is empty unless the scene is from a file that saving may replace. `name` is for the files of captures.
    Document(Scene scene, std::string name, std::string path = "");

    const Scene& scene() const { return scene_; }
    const std::string& name() const { return name_; }
    const std::string& path() const { return path_; }
    bool unsaved() const { return revision_ != saved_revision_; }
    /// For a scene that was in no file as it is, such as one that was recovered.
    void mark_unsaved() { saved_revision_ = -1; }
    /// False once the user has typed a title.
    bool title_follows_name() const { return scene_.title == given_title_ || scene_.title == name_; }

    /// What an edit would do, with its checked commands in `plan`. Throws InputError if it is wrong.
    Step propose(const Edit& edit, Plan& plan);
    void commit(Step step);
    /// Takes over a scene that the run has led to. Undoing that restarts.
    void adopt(const std::string& label, Scene scene);
    /// Drops the steps that changed nothing but a view which is now closed.
    void forget_view(int view);
    /// The comments and the order of the file that it came from stay.
    void save(const std::string& path);

    /// Null if there is none.
    const Step* next_undo() const { return done_ > 0 ? &steps_[done_ - 1] : nullptr; }
    const Step* next_redo() const { return done_ < steps_.size() ? &steps_[done_] : nullptr; }
    void undo() { become(steps_.at(--done_).before); }
    void redo() { become(steps_.at(done_++).after); }

private:
    void become(const Version& version);

    Scene scene_;
    std::string name_;
    std::string path_;
    std::string given_title_;
    std::deque<Step> steps_;
    std::size_t done_ = 0;
    int revision_ = 0;
    int saved_revision_ = 0;
    int last_revision_ = 0;
};

}  // namespace wavetank
