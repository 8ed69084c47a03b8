// Builds worlds in the background, so that the window stays live.
#pragma once

#include <future>

#include "app/window/lane.hpp"

namespace wavetank {

class Loader {
public:
    /// `done` is for whoever takes the lanes.
    void start(std::vector<Lane::Start> starts, Backend backend, std::function<void()> done) {
        // The device is driven from one thread only.
        const std::launch policy = backend == Backend::cpu ? std::launch::async : std::launch::deferred;
        done_ = std::move(done);
        lanes_ = std::async(policy, [all = std::move(starts), backend] {
            std::vector<Lane> lanes;
            lanes.reserve(all.size());
            for (const Lane::Start& one : all) lanes.emplace_back(one, backend);
            return lanes;
        });
    }

    bool busy() const { return lanes_.valid(); }
    /// Whether a thread of its own has finished within that time.
    bool finishes_in(std::chrono::milliseconds time) const {
        return lanes_.wait_for(time) == std::future_status::ready;
    }
    /// Whether `take` is due: the lanes are there, or only `take` will build them.
    bool is_due() const { return busy() && lanes_.wait_for(std::chrono::seconds(0)) != std::future_status::timeout; }
    /// Waits for the lanes, and throws what building them threw.
    std::vector<Lane> take() { return lanes_.get(); }
    std::function<void()> take_done() { return std::exchange(done_, {}); }

private:
    std::future<std::vector<Lane>> lanes_;
    std::function<void()> done_;
};

}  // namespace wavetank
