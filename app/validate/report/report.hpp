// The results of validation as text, as a page and as a table.
#pragma once

#include "app/validate/findings.hpp"

namespace wavetank {

struct CaseResult {
    std::string name;
    std::string title;
    Findings findings;
    double seconds = 0;
};

int count_figures(const Findings& findings, Verdict verdict);
/// Such as "2 misses and 1 known miss in 40 checked figures".
std::string report_summary(const std::vector<CaseResult>& results);
std::string report_text(const CaseResult& result);
/// One file, with its charts as SVG.
std::string report_html(const std::vector<CaseResult>& results, const std::string& command);
/// A row for each figure. `form` is "quick" or "full".
std::string report_csv(const std::vector<CaseResult>& results, const std::string& form);

}  // namespace wavetank
