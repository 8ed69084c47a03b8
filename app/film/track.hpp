// One quantity of a film, from key to key.
#pragma once

#include <vector>

#include "sim/scene/film_def.hpp"

namespace wavetank {

/// Cubics that never overshoot a key (Fritsch and Butland 1984), so two equal keys hold their value between them.
class Track {
public:
    /// What a smooth first or last key does.
    enum class Ends { rest, keep_going };
    struct Knot {
        double at;
        double value;
        Ease ease;
    };

    explicit Track(Ends ends = Ends::rest) : ends_(ends) {}

    /// Not before the one added last.
    void add(Knot knot) { knots_.push_back(knot); }
    bool empty() const { return knots_.empty(); }
    const Knot& last() const { return knots_.back(); }
    /// Outside the knots, that of the nearest.
    double value_at(double at) const;

private:
    double slope_after(std::size_t knot) const;
    double rate_at(std::size_t knot, double slope) const;

    Ends ends_;
    std::vector<Knot> knots_;
};

}  // namespace wavetank
