// What a validation case measures.
#pragma once

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "sim/core/error.hpp"

namespace wavetank {

enum class Verdict { unchecked, pass, known_miss, miss };

struct Figure {
    std::string name;  ///< "QUANTITY" or "SETUP: QUANTITY"
    double measured = 0;
    double expected = NAN;  ///< from theory, the laboratory or a paper; NaN if there is only a bound
    double low = -INFINITY;
    double high = INFINITY;
    double tolerated = NAN;  ///< of a known miss: how far beyond its bounds it may go

    /// A figure without bounds has no right value, as a count of iterations has none, and cannot miss.
    bool is_checked() const { return std::isfinite(low) || std::isfinite(high); }
    bool passes() const { return !is_checked() || (measured >= low && measured <= high); }
    Verdict verdict() const {
        if (passes()) return is_checked() ? Verdict::pass : Verdict::unchecked;
        const bool is_tolerated = measured > high ? measured <= tolerated : measured >= tolerated;
        return is_tolerated ? Verdict::known_miss : Verdict::miss;
    }
};

using Point = std::array<double, 2>;

/// `strokes` joins the points in pairs.
enum class Drawn { line, dots, strokes };

struct DataSeries {
    std::string name;
    std::vector<Point> points;
    bool is_reference = false;
    Drawn drawn = Drawn::line;
};

struct Chart {
    std::string title;
    std::string x_label;
    std::string y_label;
    std::vector<DataSeries> curves;
    double dot_size = 0;  ///< in the units of x; above 0, the chart is a picture with one scale for both axes
};

struct Findings {
    std::vector<Figure> figures;
    std::vector<Chart> charts;
    std::vector<std::string> remarks;  ///< such as what could not be measured, and why

    void between(const std::string& name, double measured, double expected, double low, double high) {
        figures.push_back({name, measured, expected, low, high});
    }
    void near(const std::string& name, double measured, double expected, double tolerance) {
        between(name, measured, expected, expected - tolerance, expected + tolerance);
    }
    void within_share(const std::string& name, double measured, double expected, double share) {
        near(name, measured, expected, share * std::abs(expected));
    }
    void at_most(const std::string& name, double measured, double limit) {
        between(name, measured, NAN, -INFINITY, limit);
    }
    void at_least(const std::string& name, double measured, double limit) {
        between(name, measured, NAN, limit, INFINITY);
    }
    void beside(const std::string& name, double measured, double published = NAN) {
        figures.push_back({name, measured, published});
    }

    /// Calls `measure`, and puts `setup` before the names of the figures that it adds. A run that diverges is a miss,
    /// and the other setups still run.
    template <class Measure>
    void trial(const std::string& setup, const Measure& measure) {
        const std::size_t first = figures.size();
        try {
            measure();
        } catch (const DivergedError& error) {
            at_most("diverged", 1, 0);
            remarks.push_back(setup + ": " + error.what());
        }
        for (std::size_t k = first; k < figures.size(); ++k) figures[k].name.insert(0, setup + ": ");
    }
};

}  // namespace wavetank
