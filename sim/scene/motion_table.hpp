// Scripted motion from a CSV file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/scene/body_def.hpp"
#include "sim/system/files.hpp"

namespace wavetank {

/// A header row names `time` and any of x, y, z (metres) and rx, ry, rz (degrees), each with an optional unit, as in
/// `rz_rad` or `x [mm]`. Times must increase. A line for each column that is not used goes to `notes`.
/// Throws InputError with file and line.
std::vector<Keyframe> read_motion_table(const std::string& path, std::vector<std::string>* notes = nullptr);
std::vector<Keyframe> parse_motion_table(std::string_view text, const std::string& name,
                                         std::vector<std::string>* notes = nullptr);

/// For 2D: drops the moves along z, and the turns about x and y.
void keep_to_plane(std::vector<Keyframe>& keys);

}  // namespace wavetank
