// The flume: waves that are asked for, inlets, outlets, and a current past a cylinder.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

// wavemaker_cases.cpp
Findings wavemaker_case(const CaseOptions& options);
Findings solitary_wave_case(const CaseOptions& options);
Findings random_sea_case(const CaseOptions& options);
// current_cases.cpp
Findings inlet_case(const CaseOptions& options);
Findings outlet_case(const CaseOptions& options);
Findings vortex_street_case(const CaseOptions& options);

}  // namespace wavetank
