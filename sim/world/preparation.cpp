#include "sim/world/preparation.hpp"

#include "sim/boundary/walls.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/world/fitted_scene.hpp"

namespace wavetank {

void Preparation::add(const Command& command, const Scene& after, const Space& space) {
    stop_work();
    waiting_.push_back(command);
    scene_ = after;
    progress_ = std::make_unique<Progress>();
    work_ = std::async(std::launch::async, [given = after, space, progress = progress_.get()] {
        const Scene scene = fitted(given, space);
        const float spacing = space.spacing;
        Shapes shapes;
        for (const BodyDef& body : scene.bodies)
            shapes.push_back(build_checked_shape(body.shape, scene, spacing, body.name));
        precompute_boundary(boundary_setup(scene, shapes, spacing), *progress);
    });
}

std::vector<Command> Preparation::take_ready() {
    if (waiting_.empty() || work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return {};
    // If the work failed, applying the commands fails in the same way, and reports it.
    work_ = {};
    return std::exchange(waiting_, {});
}

std::optional<float> Preparation::progress() const {
    if (waiting_.empty()) return std::nullopt;
    return min((static_cast<float>(progress_->shapes_done) + progress_->fraction) /
                   max(static_cast<float>(scene_.bodies.size()), 1.0F),
               1.0F);
}

void Preparation::cancel() {
    stop_work();
    waiting_.clear();
}

void Preparation::stop_work() {
    if (!work_.valid()) return;
    progress_->cancelled = true;
    work_.wait();
    work_ = {};
}

}  // namespace wavetank
