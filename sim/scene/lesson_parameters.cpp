// The keys of [[plot]] and [lesson].
#include "sim/scene/table.hpp"

namespace wavetank {

void describe(Table& t, PlotDef& p) {
    constexpr double any = 1e30;
    describe_name(t, p.name);
    t.text("title", p.title, "Above the plot.");
    t.text("y", p.y, "The measured curves: FORMULA or LABEL: FORMULA, or several separated by semicolons.");
    t.text("theory", p.theory, "Curves like those of `y`, drawn dashed.");
    t.text("x", p.x, "A formula. Empty is the time, or for a row of probes the place along it.");
    t.file("data", p.data, "A CSV file of measurements, drawn as dots: x in the first column, a curve in each other.");
    t.flag("dots", p.dots, "Each run is one dot, at its latest values.");
    t.text("x_label", p.x_label, "Names the x axis, with its unit.");
    t.text("y_label", p.y_label, "Names the y axis, with its unit.");
    t.number("x_min", p.x_min, "", "Unset follows the curves.").range(-any, any).slider(-1, 1);
    t.number("x_max", p.x_max, "", "Unset follows the curves.").range(-any, any).slider(0, 10);
    t.number("y_min", p.y_min, "", "Unset follows the curves.").range(-any, any).slider(-1, 1);
    t.number("y_max", p.y_max, "", "Unset follows the curves.").range(-any, any).slider(0, 10);
}

void describe(Table& t, LessonDef& l) {
    t.text("text", l.text, "What to look at.");
    t.text("source", l.source, "The paper and figure.");
    t.text("course", l.course, "The course that it belongs to, which is its shelf in the gallery.");
    t.number("number", l.number, "", "Its place in the course.").range(0, 1000).slider(0, 20);
    t.number("max_spacing", l.max_spacing, "m", "The lesson is lost on a coarser scene; 0 is the scene's own spacing.")
        .range(0, 1e4)
        .slider(0, 0.1);
    t.number("paper_particles", l.paper_particles, "",
             "How many the paper's own scene has, for a button that sets that resolution; 0 is not known.")
        .range(0, 2e9)
        .log_slider(0, 1e7);
    t.flag("leaks", l.leaks, "The scene shows a leak on purpose.");
}

void describe(Table& t, StepDef& step) {
    t.text("question", step.question, "What the student is to think about first.");
    t.text("action", step.action, "What to do.");
    t.text("look", step.look, "What to look at. In all three, {FORMULA} or {FORMULA:DECIMALS} shows a live value.");
}

void describe(Table& t, TrialDef& trial) {
    const bool claims = !trial.measure.empty();
    t.text("label", trial.label, "On the button.");
    t.text("set", trial.set, "What it changes: PATH=VALUE, or several separated by semicolons.");
    t.flag("restart", trial.restart, "The scene starts again after the change.");
    t.number("step", trial.step, "", "The step that shows it, from 1; 0 is every step.").range(0, 1000).slider(0, 10);
    t.text("compare", trial.compare, "Opens further views: for each a list like `set`, separated by vertical bars.");
    t.text("measure", trial.measure, "A formula for the figure that the lesson claims.");
    t.text("expect", trial.expect, "A formula for what theory says that figure is.").applies(claims);
    t.number("within", trial.within, "", "How far the two may differ.").range(0, 1e30).slider(0, 1).applies(claims);
    t.number("after", trial.after, "s", "How long after the press they are compared.")
        .range(0, 1e9)
        .slider(0, 10)
        .applies(claims);
}

}  // namespace wavetank
