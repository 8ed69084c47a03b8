#include "app/sweep/convergence.hpp"

#include <cmath>

namespace wavetank {

// f0 and C drop out of the ratio of the differences, which grows with p:
//     (f1 - f2) / (f2 - f3) = (h1^p - h2^p) / (h2^p - h3^p)
std::optional<Convergence> fit_convergence(const std::array<AtSpacing, 3>& results) {
    constexpr double lowest_order = 0.01;
    constexpr double highest_order = 20;
    constexpr int bisections = 60;
    const AtSpacing coarse = results[0], middle = results[1], fine = results[2];
    const auto ratio_at = [&](double p) {
        return (std::pow(coarse.spacing / middle.spacing, p) - 1) / (1 - std::pow(fine.spacing / middle.spacing, p));
    };
    const double ratio = (coarse.value - middle.value) / (middle.value - fine.value);
    double low = lowest_order;
    double high = highest_order;
    if (!(ratio > ratio_at(low) && ratio < ratio_at(high))) return std::nullopt;
    for (int k = 0; k < bisections; ++k) {
        const double p = 0.5 * (low + high);
        (ratio_at(p) < ratio ? low : high) = p;
    }
    const double error_of_finest = (middle.value - fine.value) / (std::pow(middle.spacing / fine.spacing, low) - 1);
    return Convergence{.order = low, .limit = fine.value - error_of_finest};
}

}  // namespace wavetank
