#include "app/film/track.hpp"

#include <algorithm>

namespace wavetank {

double Track::slope_after(std::size_t knot) const {
    const Knot &from = knots_[knot], &to = knots_[knot + 1];
    return to.at > from.at && to.ease != Ease::cut ? (to.value - from.value) / (to.at - from.at) : 0;
}

/// For the stretch beside it that has this mean slope.
double Track::rate_at(std::size_t knot, double slope) const {
    const Ease ease = knots_[knot].ease;
    if (ease == Ease::stop) return 0;
    if (ease != Ease::smooth) return slope;
    if (knot == 0 || knot + 1 == knots_.size()) return ends_ == Ends::rest ? 0 : slope;
    const double before = slope_after(knot - 1), after = slope_after(knot);
    if (before * after <= 0) return 0;
    // A harmonic mean, in which the shorter stretch counts for more.
    const double early = knots_[knot].at - knots_[knot - 1].at, late = knots_[knot + 1].at - knots_[knot].at;
    return 3 * (early + late) / ((2 * late + early) / before + (late + 2 * early) / after);
}

double Track::value_at(double at) const {
    const auto next = std::ranges::upper_bound(knots_, at, {}, &Knot::at);
    if (next == knots_.begin()) return next->value;
    const auto knot = static_cast<std::size_t>(next - knots_.begin()) - 1;
    const Knot& from = knots_[knot];
    if (next == knots_.end() || next->ease == Ease::cut) return from.value;
    const double span = next->at - from.at, s = (at - from.at) / span, slope = slope_after(knot);
    return from.value + s * s * (3 - 2 * s) * (next->value - from.value) +
           span * s * (1 - s) * ((1 - s) * rate_at(knot, slope) - s * rate_at(knot + 1, slope));
}

}  // namespace wavetank
