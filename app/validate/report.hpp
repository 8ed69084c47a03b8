// The results of validation as text and as a page.
#pragma once

#include "app/validate/findings.hpp"

namespace wavetank {

struct CaseResult {
    std::string name;
    std::string title;
    Findings findings;
    double seconds = 0;
};

int count_misses(const Findings& findings);
std::string report_text(const CaseResult& result);
/// One file, with its charts as SVG.
std::string report_html(const std::vector<CaseResult>& results, const std::string& command);
std::string chart_svg(const Chart& chart);

}  // namespace wavetank
