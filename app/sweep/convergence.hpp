// How fast a result settles as the spacing shrinks.
#pragma once

#include <array>
#include <optional>

namespace wavetank {

struct AtSpacing {
    double spacing;
    double value;
};

/// The p and f0 of f(h) = f0 + C h^p.
struct Convergence {
    double order;
    double limit;
};

/// Richardson's fit through three results, the coarsest first, at any ratios of spacing. Nothing if no positive order
/// fits: the results swing, stay the same, or move apart.
std::optional<Convergence> fit_convergence(const std::array<AtSpacing, 3>& results);

}  // namespace wavetank
