// Everything that runs behind the window. It needs neither OpenGL nor ImGui. Each part has one job: the Document holds
// the edits, the Views the worlds, the Timeline their past, the Loader builds them, and a Playback replays. The sandbox
// keeps them in step.
#pragma once

#include "app/cli/options.hpp"
#include "app/window/earlier_runs.hpp"
#include "app/window/loader.hpp"
#include "app/window/playback.hpp"
#include "app/window/resolution.hpp"
#include "app/window/timeline.hpp"
#include "app/window/views.hpp"

namespace wavetank {

/// Follows a run: videos, exports and logs.
class Observer {
public:
    virtual ~Observer() = default;
    /// The simulated time that it wants to be shown next; infinite for none.
    virtual double next_time() const = 0;
    /// The worlds show `next_time`.
    virtual void observe() = 0;
    virtual void stepped(const World& world) = 0;
};

/// What a scene, state or recording opens as.
struct Opening {
    State start;
    std::string name;
    std::string path;  ///< see Document
    std::optional<Recording> replay;
    bool unsaved = false;
};

class Sandbox {
public:
    Sandbox(Launch launch, const std::string& name, const std::string& path, Messages& messages);

    const Document& document() const { return document_; }
    const Views& views() const { return views_; }
    const std::vector<Lane>& lanes() const { return views_.lanes(); }
    /// The view that panels show, and whose method they change.
    std::size_t active() const { return views_.active(); }
    const World& world() const { return lanes()[active()].world; }
    const Scene& scene() const { return lanes()[active()].wanted(); }
    bool comparing() const { return views_.comparing(); }
    std::vector<std::string> labels() const { return views_.labels(); }
    /// Why the results cannot be trusted; empty if they can.
    std::vector<std::string> warnings() const;
    /// One for each view.
    std::vector<Run> runs() const;
    /// Those before the last restarts, latest first, and named by the settings in which they differ from this one.
    std::vector<Run> earlier_runs() const { return earlier_.runs(document_.scene()); }
    void forget_earlier_runs() { earlier_ = {}; }
    /// These grow whenever the picture may have changed, the time has jumped, or another scene was opened.
    int changes() const { return changes_; }
    int jumps() const { return jumps_; }
    int openings() const { return openings_; }

    // sandbox.cpp: opening and running
    /// The worlds are built in the background. If that fails, the error is shown and the running scene stays.
    void open(Opening opening);
    void reset();
    bool loading() const { return loader_.busy(); }
    /// Takes in what was built in the background.
    void poll();
    void finish_loading();
    std::optional<float> preparation() const { return views_.preparation(); }

    /// Takes whole steps towards `target` until the wall clock reaches `deadline`, and shows the time reached.
    void advance(double target, double deadline, Observer& observer);
    void step_once(Observer& observer);
    double time() const { return time_; }
    std::optional<double> measured_speed() const { return meter_.speed(world()); }
    /// Gives up the active world.
    World take_world() { return std::move(views_.lanes()[active()].world); }

    // sandbox_edits.cpp: changing. These throw InputError, and then change nothing.
    void edit(Edit edit);
    void undo();
    void redo();
    void save(const std::string& path) { document_.save(path); }
    /// Whether an edit shows only after a reset.
    bool needs_reset() const { return needs_reset_; }
    /// What the mouse does to the run, in every view. It is replayed, but neither saved in the scene nor undone.
    void perform(const Commands& commands);
    /// `release` is performed by `end_gesture`, also in a run that goes on from a moment within the gesture.
    void begin_gesture(const Commands& commands, Commands release);
    void end_gesture();
    bool in_gesture() const { return !release_.empty() && !visited_; }

    // sandbox_views.cpp: comparing
    /// Adds a view for each set of settings, which goes on from the active one's state. If a setting describes the
    /// start of the run, all views start again.
    void add_views(const Layout& views);
    /// Closing the first view makes the settings of the next those of the document, as an edit.
    void remove_view(std::size_t view);
    void keep_only(std::size_t view);
    void select_view(std::size_t view) { views_.select(view); }
    void vary(const std::string& path) { views_.vary(path); }

    // sandbox_time.cpp: going back
    const Timeline& timeline() const { return timeline_; }
    /// The moment shown, while the future after it is still kept.
    std::optional<std::size_t> visited() const { return visited_; }
    /// Pauses at the moment nearest `time`.
    void rewind(double time);
    void note_camera(const CameraSample& sample);
    /// All that was done in the active view since it started.
    Recording recording() const;
    void replay();
    const std::optional<Playback>& playback() const { return playback_; }

    bool paused = false;

private:
    void load(std::vector<Lane::Start> starts, std::function<void()> done);
    void restart(const Document::Version& version, std::function<void()> done);
    void show(double time);
    bool step_laggard(Observer& observer);
    void fall_back_to_cpu(const std::string& cause);

    void travel(const Document::Version& to, bool restarts, const Plan& known, const std::function<void()>& done);
    void hold_shapes(const Scene& scene);

    void remember();
    void take_over();
    void leave_past();
    void end_replay();

    Messages& messages_;
    Backend backend_;
    Document document_;
    Views views_;
    Loader loader_;
    Timeline timeline_;
    std::optional<Playback> playback_;
    EarlierRuns earlier_;
    SpeedMeter meter_;

    double time_ = 0;
    std::optional<std::size_t> visited_;
    Recording camera_track_;
    bool needs_reset_ = false;
    Commands release_;
    std::vector<std::shared_ptr<const Shape>> shapes_;  ///< checked for an edit, and held so that they stay cached
    int changes_ = 0;
    int jumps_ = 0;
    int openings_ = 0;
};

/// Whether a change shows only after a restart.
bool describes_the_start(const Scene& scene, const Command& command);

}  // namespace wavetank
