// Everything that runs behind the window. It needs neither OpenGL nor ImGui.
#pragma once

#include <future>
#include <memory>

#include "app/cli/options.hpp"
#include "app/window/messages.hpp"
#include "app/window/timeline.hpp"

namespace wavetank {

/// The emitter that exists while the mouse pours.
inline constexpr const char* mouse_emitter = "mouse-pour";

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
};

class Sandbox {
public:
    Sandbox(Launch launch, const std::string& name, const std::string& path, Messages& messages);

    const Document& document() const { return document_; }
    const std::vector<Lane>& lanes() const { return lanes_; }
    /// The view that panels show, and whose method they change.
    std::size_t active() const { return active_; }
    const World& world() const { return lanes_[active_].world; }
    const Scene& scene() const { return lanes_[active_].wanted(); }
    bool comparing() const { return lanes_.size() > 1; }
    std::vector<std::string> labels() const;
    std::vector<PlotSource> plot_sources() const;
    /// These grow whenever the picture may have changed, the time has jumped, or another scene was opened.
    int changes() const { return changes_; }
    int jumps() const { return jumps_; }
    int openings() const { return openings_; }

    // sandbox.cpp: opening and running
    /// The worlds are built in the background. If that fails, the error is shown and the running scene stays.
    void open(Opening opening);
    void reset() {
        restart(document_.scene(), [] {});
    }
    bool loading() const { return load_.lanes.valid(); }
    /// Takes in what was built in the background.
    void poll();
    void finish_loading();
    /// From 0 to 1 while a boundary method precomputes.
    std::optional<float> preparation() const;

    /// Takes whole steps towards `target` until the wall clock reaches `deadline`, and shows the time reached.
    void advance(double target, double deadline, Observer& observer);
    void step_once(Observer& observer);
    double time() const { return time_; }
    /// Particle steps per second of the wall time inside steps; nothing until enough have been taken.
    std::optional<double> measured_speed() const;
    /// Gives up the active world.
    World take_world() { return std::move(lanes_[active_].world); }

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

    /// Adds a view that goes on from the active one's state, with these settings.
    void add_view(const Commands& settings);
    void remove_view(std::size_t view);
    void select_view(std::size_t view) { active_ = std::min(view, lanes_.size() - 1); }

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
    const std::optional<Replayer>& replayer() const { return replayer_; }

    bool paused = false;

private:
    struct Load {
        std::future<std::vector<Lane>> lanes;
        std::function<void()> done;
    };

    void load(std::vector<State> starts, std::function<void()> done);
    void restart(const Scene& design, std::function<void()> done);
    double clock() const;
    void show(double time);
    bool step_laggard(Observer& observer);
    void fall_back_to_cpu(const std::string& cause);

    void travel(const Document::Version& to, bool restarts, const std::function<void()>& done);
    void hold_shapes(const Scene& scene);
    void send(const Commands& commands);

    void remember();
    void take_over();
    void leave_past();
    const Scene& replayed_design();
    Commands replay_release() const;
    void end_replay();

    Messages& messages_;
    Backend backend_;
    Document document_;
    std::vector<Lane> lanes_;
    std::size_t active_ = 0;
    Load load_;
    double time_ = 0;
    bool needs_reset_ = false;
    Commands release_;
    std::vector<std::shared_ptr<const Shape>> shapes_;  ///< checked for an edit, and held so that they stay cached

    Timeline timeline_;
    std::optional<std::size_t> visited_;
    Recording camera_track_;
    std::optional<Replayer> replayer_;
    Scene replayed_;
    std::size_t replayed_commands_ = 0;

    double particle_steps_ = 0;
    double step_seconds_ = 0;
    int changes_ = 0;
    int jumps_ = 0;
    int openings_ = 0;
};

}  // namespace wavetank
