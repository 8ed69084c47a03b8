// The validation cases. Each builds its scenes with the default settings.
#pragma once

#include "app/validate/findings.hpp"

namespace wavetank {

// still_cases.cpp
Findings still_water_case(const CaseOptions& options);
Findings pairs_case(const CaseOptions& options);
Findings switching_case(const CaseOptions& options);
// wall_cases.cpp
Findings slope_case(const CaseOptions& options);
Findings spinning_sphere_case(const CaseOptions& options);
Findings thin_wall_case(const CaseOptions& options);
// body_cases.cpp
Findings buoyancy_case(const CaseOptions& options);
Findings momentum_case(const CaseOptions& options);
Findings machines_case(const CaseOptions& options);
// liquid_cases.cpp
Findings scale_case(const CaseOptions& options);
Findings film_case(const CaseOptions& options);
Findings drop_case(const CaseOptions& options);
Findings standing_wave_case(const CaseOptions& options);
// laboratory_cases.cpp
Findings kleefsman_case(const CaseOptions& options);
Findings surge_front_case(const CaseOptions& options);
Findings sloshing_case(const CaseOptions& options);
// claim_cases.cpp
Findings pillar_case(const CaseOptions& options);
Findings step_cost_case(const CaseOptions& options);

}  // namespace wavetank
