// The parts of `wavetank sweep`, but for the choice of what runs when: in Python that is the executor's.
#include "app/python/binding/binding.hpp"
#include "app/sweep/report.hpp"
#include "app/sweep/run_process.hpp"

namespace wavetank::python {
namespace {

/// nanobind would turn the bare vector into a list.
struct Plan {
    SweepPlan runs;
};

Plan plan_from(const Scene& scene, const nb::dict& values, const std::string& settings) {
    std::vector<Variation> variations;
    for (const auto& [path, list] : values) {
        Variation& variation = variations.emplace_back(Variation{nb::cast<std::string>(path), {}});
        for (const nb::handle value : list) variation.values.push_back(value_from(value));
    }
    return {plan_sweep(
        variations, [&](const auto& changes) { return changed_scene(scene, changes); }, settings)};
}

nb::list runs_of(const Plan& plan) {
    nb::list runs;
    for (const SweepRun& run : plan.runs) {
        runs.append(nb::make_tuple(run.folder, run.scene ? nb::cast(Scene(*run.scene)) : nb::none()));
    }
    return runs;
}

nb::dict cells_of(const ResultTable& table) {
    nb::dict columns;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        nb::list cells;
        for (const std::vector<Value>& row : table.rows) cells.append(object_from(row[c]));
        columns[table.columns[c].c_str()] = cells;
    }
    return columns;
}

}  // namespace

void bind_sweep(nb::module_& module) {
    module.def("full_path", [](const std::string& path) { return full_path(path); });
    module.def("plan_sweep", plan_from);
    module.def("is_final", [](const std::string& folder) { return read_outcome(folder).is_final(); });
    module.def("note_failure", note_failure);
    module.def("read_series", [](const std::string& path) { return columns_from(read_series(path)); });

    nb::class_<Plan>(module, "Plan")
        .def("runs", runs_of)
        .def("write_report",
             [](const Plan& plan, const std::string& folder, double after) {
                 const SweepReport report = without_gil([&] { return write_sweep_report(plan.runs, folder, after); });
                 return nb::make_tuple(cells_of(report.runs), cells_of(report.convergence));
             })
        .def("write_pictures", [](const Plan& plan, const std::string& folder) {
            return without_gil([&] { return write_sweep_pictures(plan.runs, folder); });
        });

    nb::class_<RunProcess>(module, "RunProcess")
        .def(nb::init<const std::string&, const std::vector<std::string>&, std::string>())
        .def("has_ended", &RunProcess::has_ended)
        .def("stop", &RunProcess::stop, nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace wavetank::python
