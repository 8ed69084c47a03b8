// The validation cases. Each builds its scenes with the default settings.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/coupling/cases.hpp"
#include "app/validate/findings.hpp"
#include "app/validate/materials/cases.hpp"
#include "app/validate/papers/cases.hpp"
#include "app/validate/solid_cases.hpp"
#include "app/validate/water/cases.hpp"
#include "sim/core/fault.hpp"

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
// laboratory_cases.cpp
Findings kleefsman_case(const CaseOptions& options);
Findings kleefsman_projection_case(const CaseOptions& options);
Findings surge_front_case(const CaseOptions& options);
Findings sloshing_case(const CaseOptions& options);
// koschier_cases.cpp
Findings map_error_case(const CaseOptions& options);
Findings sliding_case(const CaseOptions& options);
// band_cases.cpp
Findings pillar_case(const CaseOptions& options);
Findings step_sweep_case(const CaseOptions& options);
// chang_cases.cpp
Findings solid_angle_case(const CaseOptions& options);
Findings kernel_size_case(const CaseOptions& options);
// shao_cases.cpp
Findings penetration_case(const CaseOptions& options);
Findings time_split_case(const CaseOptions& options);
// karrer_cases.cpp
Findings convergence_case(const CaseOptions& options);
Findings source_terms_case(const CaseOptions& options);
Findings scaling_case(const CaseOptions& options);
// cost_cases.cpp
Findings step_cost_case(const CaseOptions& options);
// fault_cases.cpp
Findings faults_case(const CaseOptions& options);
/// From the text of --fault, which may be empty. Throws InputError.
Fault fault_named(const std::string& name);

}  // namespace wavetank
