// Commands that wait while a boundary method precomputes in the background.
#pragma once

#include <future>
#include <optional>

#include "sim/boundary/boundary_method.hpp"
#include "sim/scene/command.hpp"
#include "sim/scene/space.hpp"

namespace wavetank {

class Preparation {
public:
    Preparation() = default;
    Preparation(const Preparation&) = delete;
    Preparation& operator=(const Preparation&) = delete;
    ~Preparation() { cancel(); }

    /// Queues a command that is known to turn the scene of `scene_to_come` into `after`.
    void add(const Command& command, const Scene& after, const Space& space);
    /// The scene once the waiting commands have applied; null if none waits.
    const Scene* scene_to_come() const { return waiting_.empty() ? nullptr : &scene_; }
    /// The waiting commands, once all that they need is there.
    std::vector<Command> take_ready();
    std::optional<float> progress() const;
    void cancel();

private:
    void stop_work();

    std::vector<Command> waiting_;
    Scene scene_;
    std::unique_ptr<Progress> progress_;
    std::future<void> work_;
};

}  // namespace wavetank
