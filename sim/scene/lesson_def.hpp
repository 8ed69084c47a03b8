// [[plot]] and [lesson]. The simulation never reads them.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wavetank {

/// `y` and `theory` are lists of curves, separated by semicolons. A curve is FORMULA, or LABEL: FORMULA.
struct PlotDef {
    std::string name;
    std::string title;
    std::string y;
    std::string x;  ///< a formula; empty is the time, or for a row of probes the place along it
    std::string theory;
    std::string data;  ///< a CSV file of measurements
    std::string x_label;
    std::string y_label;
    bool dots = false;                                 ///< each run is one dot, at its latest values
    std::optional<double> x_min, x_max, y_min, y_max;  ///< unset follows the curves

    bool operator==(const PlotDef&) const = default;
};

/// One page of a lesson, [[lesson.step]]. A formula in braces in its texts shows its present value.
struct StepDef {
    std::string question;
    std::string action;
    std::string look;

    bool operator==(const StepDef&) const = default;
};

/// A button of a lesson, [[lesson.try]]: it applies `set`, a list of PATH=VALUE separated by semicolons.
struct TrialDef {
    std::string label;
    std::string set;
    bool restart = false;
    int step = 0;         ///< the step that shows it, from 1; 0 is all
    std::string compare;  ///< further views: lists like `set`, separated by bars
    // The claim: `after` seconds later, the formula `measure` is `within` this much of the formula `expect`.
    std::string measure;
    std::string expect;
    double within = 0;
    double after = 0;

    bool operator==(const TrialDef&) const = default;
};

struct LessonDef {
    std::string text;
    std::string source;      ///< paper and figure
    double max_spacing = 0;  ///< the lesson is lost on a coarser scene; 0 is the scene's own spacing
    bool leaks = false;      ///< the scene shows a leak on purpose
    std::vector<TrialDef> trials;
    std::vector<StepDef> steps;
    std::string course;       ///< its shelf in the gallery
    int number = 0;           ///< its place in the course
    int paper_particles = 0;  ///< how many fluid particles the paper's own scene has; 0 is not known

    bool operator==(const LessonDef&) const = default;
};

}  // namespace wavetank
