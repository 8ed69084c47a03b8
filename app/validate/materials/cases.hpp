// Real stiffness, freezing, convection and liquids that are not Newton's, each against a closed form or a benchmark.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

// elastic_cases.cpp
Findings beam_case(const CaseOptions& options);
Findings pulled_bar_case(const CaseOptions& options);
// freezing_cases.cpp
Findings freezing_front_case(const CaseOptions& options);
Findings freeze_and_thaw_case(const CaseOptions& options);
Findings floating_ice_case(const CaseOptions& options);
// liquid_law_cases.cpp
Findings heated_cavity_case(const CaseOptions& options);
Findings plug_flow_case(const CaseOptions& options);

}  // namespace wavetank
