// Each paper's own scheme, and its headline claims against its own baseline.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

// scheme_cases.cpp
Findings paper_schemes_case(const CaseOptions& options);
Findings paper_switching_case(const CaseOptions& options);
// claim_cases.cpp
Findings koschier_claims_case(const CaseOptions& options);
Findings chang_claims_case(const CaseOptions& options);
Findings shao_claims_case(const CaseOptions& options);
Findings band_claims_case(const CaseOptions& options);

}  // namespace wavetank
