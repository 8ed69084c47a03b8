// Cases in 2D, and with periodic sides.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

/// The same options, with every scene cut by its plane.
inline CaseOptions in_2d(CaseOptions options) {
    options.changes.push_back({"simulation.dimensions", 2.0});
    return options;
}

// resting_cases.cpp
Findings planar_rest_case(const CaseOptions& options);
// periodic_cases.cpp
Findings taylor_green_case(const CaseOptions& options);
Findings poiseuille_case(const CaseOptions& options);

/// A 3D case, as it is and with its bounds, in 2D.
template <Findings (*Case)(const CaseOptions&)>
Findings planar(const CaseOptions& options) {
    return Case(in_2d(options));
}

}  // namespace wavetank
