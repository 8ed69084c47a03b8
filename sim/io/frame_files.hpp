// The exported frames in a folder: their names, their times in frames.csv, and ParaView's series.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace wavetank {

/// The files of `--export usd`, from the output folder.
inline constexpr const char* usd_stage = "scene.usda";
inline constexpr const char* usd_stem = "frame";
inline constexpr const char* usd_assets = "usd";
inline constexpr const char* usd_manifest = "usd/manifest.usda";
inline constexpr const char* usd_script = "usd/blender.py";

struct ExportedFrame {
    std::int64_t number = 0;
    double time = 0;  ///< NaN if no list gives it
};

/// The frames of each stem that has VTK files.
using VtkSeries = std::map<std::string, std::vector<ExportedFrame>>;

struct EarlierFrames {
    std::vector<ExportedFrame> frames;
    VtkSeries series;
};

std::string frame_file_name(const std::string& stem, std::int64_t number, const char* extension);
/// A frame is listed once all its files are written, so one that is not listed is not whole.
std::string frame_table_row(const ExportedFrame& frame);
void write_frame_table(const std::string& folder, const std::vector<ExportedFrame>& frames);
void write_series(const std::string& folder, const VtkSeries& series);

/// Removes the frames after `time` from the folder and from its lists, and returns the rest.
EarlierFrames cut_frames(const std::string& folder, double time);
/// The paths of all that an exporter has written in the folder.
std::vector<std::string> exported_files(const std::string& folder);

}  // namespace wavetank
