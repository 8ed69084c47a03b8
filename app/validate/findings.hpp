// What a validation case measures.
#pragma once

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "sim/compute/kernel.hpp"

namespace wavetank {

struct Figure {
    std::string name;
    double measured = 0;
    double expected = NAN;  ///< from theory, the laboratory or a paper; NaN if there is only a bound
    double low = -INFINITY;
    double high = INFINITY;

    /// A figure without bounds is set beside its reference, and cannot miss.
    bool is_checked() const { return std::isfinite(low) || std::isfinite(high); }
    bool passes() const { return !is_checked() || (measured >= low && measured <= high); }
};

struct Series {
    std::string name;
    std::vector<std::array<double, 2>> points;
    bool is_reference = false;
};

struct Chart {
    std::string title;
    std::string x_label;
    std::string y_label;
    std::vector<Series> curves;
};

struct Findings {
    std::vector<Figure> figures;
    std::vector<Chart> charts;
    std::vector<std::string> remarks;  ///< such as what could not be measured, and why

    void near(const std::string& name, double measured, double expected, double tolerance) {
        figures.push_back({name, measured, expected, expected - tolerance, expected + tolerance});
    }
    void at_most(const std::string& name, double measured, double limit) {
        figures.push_back({name, measured, NAN, -INFINITY, limit});
    }
    void at_least(const std::string& name, double measured, double limit) {
        figures.push_back({name, measured, NAN, limit, INFINITY});
    }
    void beside(const std::string& name, double measured, double published = NAN) {
        figures.push_back({name, measured, published});
    }
};

struct CaseOptions {
    Backend backend = Backend::cpu;
    bool quick = false;
    std::string data;               ///< a folder of laboratory curves, or empty
    std::vector<std::string> only;  ///< boundary methods, in place of each case's own
};

}  // namespace wavetank
