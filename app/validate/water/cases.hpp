// Water's own behaviour: waves, stillness, suction and flow, each against a closed form.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

// wave_cases.cpp
Findings standing_wave_case(const CaseOptions& options);
Findings heave_case(const CaseOptions& options);
// calm_cases.cpp
Findings calm_case(const CaseOptions& options);
Findings steady_pressure_case(const CaseOptions& options);
Findings full_tank_case(const CaseOptions& options);
// suction_cases.cpp
Findings falling_stream_case(const CaseOptions& options);
Findings siphon_case(const CaseOptions& options);
Findings lifted_cup_case(const CaseOptions& options);
Findings ceiling_case(const CaseOptions& options);
// flow_cases.cpp
Findings rising_ball_case(const CaseOptions& options);
Findings spinning_bucket_case(const CaseOptions& options);
Findings torricelli_case(const CaseOptions& options);
Findings lock_exchange_case(const CaseOptions& options);
Findings dam_energy_case(const CaseOptions& options);

}  // namespace wavetank
