#include "app/window/timeline.hpp"

#include <algorithm>

namespace wavetank {
namespace {

constexpr double shortest_interval = 0.05;
constexpr double least_span = 5;
constexpr std::size_t most_moments = 600;

std::size_t bytes_of(const Timeline::Moment& moment) {
    std::size_t scene = sizeof(Scene) + moment.design.bodies.size() * sizeof(BodyDef);
    for (const FluidDef& fluid : moment.design.fluids) scene += sizeof(FluidDef) + fluid.points.size() * sizeof(Vec4);
    std::size_t bytes = scene * (1 + moment.lanes.size());
    for (const Lane::Moment& lane : moment.lanes) {
        for (const auto& [name, chunk] : lane.state.chunks) bytes += chunk.size();
    }
    return bytes;
}

}  // namespace

bool Timeline::is_due(double time) const {
    if (moments_.empty()) return true;
    const double share = static_cast<double>(bytes_) / static_cast<double>(size()) / static_cast<double>(budget_);
    return time >= moments_.back().time + std::max(shortest_interval, least_span * share) - 1e-9;
}

void Timeline::add(Moment moment) {
    while (!moments_.empty() && moments_.back().time >= moment.time) drop_last();
    bytes_ += bytes_of(moment);
    moments_.push_back(std::move(moment));
    while (size() > 1 && (bytes_ > budget_ || size() > most_moments)) {
        bytes_ -= bytes_of(moments_.front());
        moments_.pop_front();
    }
}

void Timeline::forget_after(std::size_t index) {
    while (size() > index + 1) drop_last();
}

void Timeline::clear() {
    moments_.clear();
    bytes_ = 0;
}

std::size_t Timeline::nearest(double time) const {
    const auto nearer = [&](const Moment& a, const Moment& b) {
        return std::abs(a.time - time) < std::abs(b.time - time);
    };
    return static_cast<std::size_t>(std::min_element(moments_.begin(), moments_.end(), nearer) - moments_.begin());
}

void Timeline::drop_last() {
    bytes_ -= bytes_of(moments_.back());
    moments_.pop_back();
}

}  // namespace wavetank
