#include "app/window/timeline.hpp"

#include <algorithm>
#include <set>

#include "app/window/views.hpp"

namespace wavetank {
namespace {

constexpr double shortest_interval = 0.05;
constexpr double least_span = 5;
constexpr std::size_t most_moments = 600;

std::size_t bytes_of(const Timeline::Moment& moment) {
    const Scene& design = moment.design;
    std::size_t scene =
        sizeof(Scene) + design.bodies.size() * sizeof(BodyDef) + design.events.size() * sizeof(EventDef);
    for (const FluidDef& fluid : design.fluids) scene += sizeof(FluidDef) + fluid.points.size() * sizeof(Vec4);
    std::set<const State*> states;
    for (const Lane::Moment& lane : moment.lanes) states.insert(lane.state.get());
    std::size_t bytes = scene * (1 + states.size());
    for (const State* state : states) {
        for (const auto& [name, chunk] : state->chunks) bytes += chunk.size();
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

void Timeline::add_view(std::size_t parent, const OwnSettings& own) {
    for (Moment& moment : moments_) {
        Lane::Moment shared{moment.lanes[parent].state, moment.lanes[parent].commands, own, true};
        moment.lanes.push_back(std::move(shared));
    }
}

void Timeline::remove_view(std::size_t view) {
    for (Moment& moment : moments_) {
        bytes_ -= bytes_of(moment);
        moment.lanes.erase(moment.lanes.begin() + static_cast<std::ptrdiff_t>(view));
        Lane::Moment& first = moment.lanes.front();
        if (view == 0 && !first.inherited) moment.design = with_settings(std::move(moment.design), first.own);
        first.own.clear();
        first.inherited = false;
        bytes_ += bytes_of(moment);
    }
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
