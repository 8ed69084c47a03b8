// Every validation case, by name.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"

namespace wavetank {

struct ValidationCase {
    std::string_view name;
    std::string_view title;
    Findings (*run)(const CaseOptions&);
    bool is_quick;  ///< it runs under --quick, and so in CI
};

const std::vector<ValidationCase>& validation_cases();
/// Throws InputError, with all the names, if there is none of this one.
const ValidationCase& find_case(std::string_view name);

}  // namespace wavetank
