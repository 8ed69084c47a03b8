#include "app/validate/report/known_misses.hpp"

#include <fmt/core.h>

namespace wavetank {
namespace {

bool fits_pattern(std::string_view name, std::string_view pattern) {
    const std::size_t star = pattern.find('*');
    if (star == std::string_view::npos) return name == pattern;
    if (!name.starts_with(pattern.substr(0, star))) return false;
    for (std::size_t rest = star; rest <= name.size(); ++rest) {
        if (fits_pattern(name.substr(rest), pattern.substr(star + 1))) return true;
    }
    return false;
}

}  // namespace

void mark_known_misses(Findings& found, std::string_view case_name, bool quick, std::span<const KnownMiss> list) {
    for (const KnownMiss& entry : list) {
        if (entry.case_name != case_name || entry.form == (quick ? CaseForm::full : CaseForm::quick)) continue;
        int named = 0;
        int passed = 0;
        for (Figure& figure : found.figures) {
            if (!std::isnan(figure.tolerated) || !fits_pattern(figure.name, entry.figure)) continue;
            // An entry speaks of one side of the bounds, and leaves a miss on the other to a later entry.
            if (!figure.passes() && (figure.measured > figure.high) != (entry.worst > figure.high)) continue;
            figure.tolerated = entry.worst;
            ++named;
            passed += figure.passes() ? 1 : 0;
        }
        if (named == 0 || passed < named || entry.how_often == Misses::sometimes) continue;
        found.remarks.push_back(fmt::format(
            "CURED in this run: \"{}\". Take it out of app/validate/report/known_miss_list.cpp.", entry.figure));
    }
}

}  // namespace wavetank
