#include "sim/io/run_folder.hpp"

#include <fmt/core.h>

#include "sim/core/words.hpp"
#include "sim/io/csv_log.hpp"
#include "sim/io/frame_files.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/state_file.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

constexpr const char* mark_chunk = "run.last_step";

std::string packed(State state, StepMark mark) {
    Archive::writing(state.chunks).value(mark_chunk, mark);
    return pack_container(ContainerKind::state, parts_of_state(state));
}

/// The last row of a run may be cut short at --until, so its time can be anywhere in the step.
bool is_row_of(const LogStart& log, const StepMark& mark) {
    const std::vector<std::string> headings = csv_cells(log.header);
    const std::vector<std::string> cells = csv_cells(log.last_row);
    const auto cell = [&](const char* heading) {
        const auto column = static_cast<std::size_t>(std::ranges::find(headings, heading) - headings.begin());
        return column < cells.size() ? parse_number(cells[column]).value_or(NAN) : NAN;
    };
    return cell("time") > mark.clock - mark.dt && cell("fluid_particles") == mark.fluid_particles &&
           std::abs(cell("kinetic_energy") - mark.kinetic_energy) <= mark.precision * mark.kinetic_energy;
}

}  // namespace

StepMark StepMark::of(const World& world) {
    const StepStats& stats = world.stats();
    return {world.clock(), stats.dt, stats.kinetic_energy, static_cast<double>(stats.fluid_particles)};
}

StepMark StepMark::of(const State& state, const World& world) {
    // A state that was saved in the window or by release 0.1.0 has no mark, and its energy is summed anew.
    StepMark mark = of(world);
    mark.precision = 1e-3;
    Archive::reading(state.chunks).value(mark_chunk, mark);
    return mark;
}

RunFolder::RunFolder(std::string path, const std::optional<ResumedState>& resumed) : path_(std::move(path)) {
    prepare_folder(path_);
    if (!lock_.emplace(path_).held()) {
        throw InputError(path_ + ": another run is writing to this folder; wait for it to end, or choose another");
    }
    if (!resumed) return;
    const LogStart log = read_log_until(path_of("stats.csv"), logged_by(resumed->mark.clock));
    const bool lies_here = folder_of(resumed->file) == folder_of(path_of("final.state"));
    continues_ = log.last_row.empty() ? lies_here : is_row_of(log, resumed->mark);
    if (continues_ || !lies_here) return;
    throw InputError(
        fmt::format("{}: the logs in {} are of another run, or end before this state's {:g} s; give another --out",
                    resumed->file, path_, resumed->mark.clock));
}

std::vector<std::string> RunFolder::frames_of_another_run() const {
    // Without these, files with such names are the user's own.
    const bool held_a_run = is_file(path_of("stats.csv")) || is_file(path_of("final.state"));
    return held_a_run && !continues_ ? exported_files(path_) : std::vector<std::string>();
}

double RunFolder::room() const {
    double bytes = free_space(path_);
    for (const std::string& file : frames_of_another_run()) bytes += static_cast<double>(fs::file_size(file));
    return bytes;
}

void RunFolder::remove_leftovers() const {
    for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
        std::error_code ignored;
        if (is_abandoned_draft(entry.path().string())) fs::remove(entry.path(), ignored);
    }
}

std::vector<std::string> RunFolder::begin(State state, const StepMark& mark) {
    std::vector<std::string> stale = frames_of_another_run();
    visit_file_paths(state.scene, [&](std::string& used, const std::string&) {
        std::error_code ignored;
        const std::string found = resolve_path(state.scene.folder, used);
        std::erase_if(stale, [&](const std::string& file) { return fs::equivalent(file, found, ignored); });
    });
    remove_leftovers();
    OutputFile first(path_of("final.state"), OutputFile::Mode::atomic);
    // A lattice at rest packs far smaller than the states to come.
    std::size_t unpacked_bytes = 0;
    for (const auto& [name, bytes] : state.chunks) unpacked_bytes += bytes.size();
    first.check_room(unpacked_bytes);
    first.write(packed(std::move(state), mark));
    first.flush();

    // A kill between any two of these leaves a state with no logs but its own.
    fs::remove(path_of("summary.json"));
    for (const std::string& file : stale) fs::remove(file);
    for (const char* log : {"probes.csv", "stats.csv"}) {
        if (!continues_) fs::remove(path_of(log));
    }
    first.close();
    if (continues_) cut_frames(path_, logged_by(mark.clock));
    flush_to_disk(path_);
    synchronised_ = fs::last_write_time(path_of("final.state"));
    if (stale.empty()) return {};
    return {fmt::format("{}: {} exported files of an earlier run were removed", path_, stale.size())};
}

void RunFolder::keep(State state, const StepMark& mark) {
    for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
        std::error_code gone;
        if (entry.is_regular_file(gone) && entry.last_write_time(gone) >= synchronised_) {
            flush_to_disk(entry.path().string());
        }
    }
    write_file_atomically(path_of("final.state"), packed(std::move(state), mark));
    flush_to_disk(path_);
    synchronised_ = fs::last_write_time(path_of("final.state"));
}

void RunFolder::close(std::string_view summary) {
    write_file_atomically(path_of("summary.json"), summary);
}

}  // namespace wavetank
