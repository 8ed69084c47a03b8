#include "sim/io/frame_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <optional>
#include <set>

#include "sim/core/words.hpp"
#include "sim/io/csv_log.hpp"
#include "sim/io/formats.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

constexpr std::array<const char*, 4> vtk_stems{"particles", "solids", "bodies", "solid_meshes"};

std::string series_path(const std::string& folder, const std::string& stem) {
    return fmt::format("{}/{}.vtk.series", folder, stem);
}

std::optional<std::int64_t> number_in(std::string_view text) {
    const auto number = parse_number(text);
    if (!number || *number < 0 || *number > 1e15) return std::nullopt;
    return static_cast<std::int64_t>(*number);
}

/// Nothing unless an exporter would give a frame this name.
std::optional<std::int64_t> frame_number_of(const fs::path& path) {
    const std::string name = path.stem().string();
    const std::string extension = path.extension().string();
    const std::size_t gap = name.rfind('_');
    if (gap == std::string::npos || extension.empty()) return std::nullopt;
    const std::string stem = name.substr(0, gap);
    const bool of_particles = stem == "particles" || stem == "solids";
    const bool of_a_solid = stem.starts_with("solid_") && split(stem, '_').size() > 2 && number_in(split(stem, '_')[1]);
    const bool known = extension == ".vtk"    ? std::ranges::count(vtk_stems, stem) > 0
                       : extension == ".usdc" ? stem == usd_stem
                       : extension == ".obj"  ? stem == "surface" || of_a_solid
                                              : of_particles && (extension == ".csv" || extension == ".ply");
    const auto number = number_in(name.substr(gap + 1));
    if (!known || !number || path.filename() != frame_file_name(stem, *number, &extension[1])) return std::nullopt;
    return number;
}

std::multimap<std::int64_t, std::string> frame_files_in(const std::string& folder) {
    std::multimap<std::int64_t, std::string> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (const auto number = frame_number_of(entry.path())) files.emplace(*number, entry.path().string());
    }
    return files;
}

/// Of a table whose rows start with a time and a frame's number.
std::vector<ExportedFrame> frames_in_table(const std::string& path) {
    std::vector<ExportedFrame> frames;
    std::ifstream file(path);
    for (std::string row; std::getline(file, row) && !file.eof();) {
        const auto cells = split(row, ',');
        const double time = parse_number(cells.front()).value_or(NAN);
        const auto number = cells.size() > 1 ? number_in(cells[1]) : std::nullopt;
        if (number && (frames.empty() || frames.back().number < *number)) frames.push_back({*number, time});
    }
    return frames;
}

/// A series has a line for each frame: {"name": "particles_00003.vtk", "time": 0.1},
std::vector<ExportedFrame> frames_in_series(const std::string& path) {
    std::vector<ExportedFrame> frames;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        const auto words = split(line, '"');
        if (words.size() != 7 || words[6].empty()) continue;
        const auto number = frame_number_of(words[3]);
        const auto time = parse_number(trimmed(words[6].substr(1, words[6].find('}') - 1)));
        if (number && time) frames.push_back({*number, *time});
    }
    return frames;
}

std::vector<ExportedFrame> listed_frames(const std::string& folder) {
    if (is_file(folder + "/frames.csv")) return frames_in_table(folder + "/frames.csv");
    // Release 0.1.0 wrote no such table, but the times are in its other lists, if it wrote those.
    std::vector<ExportedFrame> frames = frames_in_table(folder + "/bodies.csv");
    if (frames.empty()) frames = frames_in_series(series_path(folder, "particles"));
    if (!frames.empty()) return frames;
    for (const auto& [number, path] : frame_files_in(folder)) {
        if (frames.empty() || frames.back().number < number) frames.push_back({number, NAN});
    }
    return frames;
}

/// Shapes and pictures are named by the 16 hexadecimal digits of their hash.
std::vector<std::string> stage_files(const std::string& folder) {
    if (!is_file(folder + '/' + usd_manifest)) return {};
    std::vector<std::string> files{folder + '/' + usd_stage, folder + '/' + usd_script};
    for (const fs::directory_entry& entry : fs::directory_iterator(folder + '/' + usd_assets)) {
        const std::string stem = entry.path().stem().string();
        if (stem.size() == 16 && stem.find_first_not_of("0123456789abcdef") == std::string::npos)
            files.push_back(entry.path().string());
    }
    files.push_back(folder + '/' + usd_manifest);
    return files;
}

}  // namespace

std::string frame_file_name(const std::string& stem, std::int64_t number, const char* extension) {
    return fmt::format("{}_{:05}.{}", stem, number, extension);
}

std::string frame_table_row(const ExportedFrame& frame) {
    return std::isnan(frame.time) ? fmt::format(",{}\n", frame.number)
                                  : fmt::format("{},{}\n", frame.time, frame.number);
}

void write_frame_table(const std::string& folder, const std::vector<ExportedFrame>& frames) {
    std::string table = "time,frame\n";
    for (const ExportedFrame& frame : frames) table += frame_table_row(frame);
    write_file_atomically(folder + "/frames.csv", table);
}

void write_series(const std::string& folder, const VtkSeries& series) {
    for (const auto& [stem, frames] : series) {
        std::vector<JsonObject> files;
        for (const ExportedFrame& frame : frames) {
            files.emplace_back().text("name", frame_file_name(stem, frame.number, "vtk"));
            files.back().number("time", frame.time);
        }
        JsonObject list;
        list.text("file-series-version", "1.0");
        list.list("files", files);
        write_file_atomically(series_path(folder, stem), list.document());
    }
}

EarlierFrames cut_frames(const std::string& folder, double time) {
    EarlierFrames earlier{.frames = listed_frames(folder)};
    std::vector<ExportedFrame>& frames = earlier.frames;
    const bool had_frames = !frames.empty();
    while (!frames.empty() && frames.back().time > time) frames.pop_back();
    if (had_frames) write_frame_table(folder, frames);
    for (const auto& [number, path] : frame_files_in(folder)) {
        if (frames.empty() || number > frames.back().number) fs::remove(path);
    }
    cut_log(folder + "/bodies.csv", frames.empty() ? -1 : logged_by(frames.back().time));
    for (const std::string stem : vtk_stems) {
        for (const ExportedFrame& frame : frames) {
            if (is_file(folder + '/' + frame_file_name(stem, frame.number, "vtk")))
                earlier.series[stem].push_back(frame);
        }
        if (!earlier.series.contains(stem)) fs::remove(series_path(folder, stem));
    }
    write_series(folder, earlier.series);
    return earlier;
}

std::vector<std::string> exported_files(const std::string& folder) {
    std::set<std::string> paths;
    for (const auto& [number, path] : frame_files_in(folder)) paths.insert(path);
    std::ifstream motion(folder + "/bodies.csv");
    for (std::string row; std::getline(motion, row);) {
        constexpr std::size_t mesh_column = 3;
        const std::vector<std::string> cells = csv_cells(row);
        const std::string mesh = cells.size() > mesh_column ? cells[mesh_column] : "";
        if (mesh.starts_with("body_") && mesh.find('/') == std::string::npos) paths.insert(folder + '/' + mesh);
    }
    // The lists go last, so that what a kill leaves can still be found.
    std::vector<std::string> files(paths.begin(), paths.end());
    std::ranges::move(stage_files(folder), std::back_inserter(files));
    for (const char* stem : vtk_stems) files.push_back(series_path(folder, stem));
    files.insert(files.end(), {folder + "/bodies.csv", folder + "/frames.csv"});
    std::erase_if(files, [](const std::string& path) { return !is_file(path); });
    return files;
}

}  // namespace wavetank
