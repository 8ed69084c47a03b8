// Friction, contacts and thick liquids, which must all leave the water its volume.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

// volume_cases.cpp
Findings friction_case(const CaseOptions& options);
Findings vessels_case(const CaseOptions& options);
Findings pinch_case(const CaseOptions& options);
Findings far_solid_case(const CaseOptions& options);
// viscous_cases.cpp
Findings honey_case(const CaseOptions& options);
Findings stokes_case(const CaseOptions& options);
Findings thick_splash_case(const CaseOptions& options);
// load_cases.cpp
Findings piston_case(const CaseOptions& options);
Findings press_case(const CaseOptions& options);
Findings ram_case(const CaseOptions& options);
// floating_cases.cpp
Findings raft_case(const CaseOptions& options);
Findings metacentre_case(const CaseOptions& options);
Findings ballast_case(const CaseOptions& options);
Findings box_on_floor_case(const CaseOptions& options);
// random_cases.cpp
Findings random_scenes_case(const CaseOptions& options);

}  // namespace wavetank
