// What a stretch of a curve comes to. Each is not a number if the samples do not tell.
#pragma once

#include <span>

namespace wavetank {

/// Samples with ascending x, which need not be evenly spaced.
struct Stretch {
    std::span<const double> x;
    std::span<const double> y;

    /// The samples from `low` to `high`.
    Stretch between(double low, double high) const;
    /// Interpolated.
    double at(double where) const;
    double mean() const;
    double peak() const;
    double least() const;
    /// That of the sine with the same variance, which noise hardly changes.
    double amplitude() const;
    /// The mean distance between crossings of the mean in the same direction.
    double period() const;
    /// Of the straight line that fits best. x need not ascend.
    double slope() const;
};

}  // namespace wavetank
