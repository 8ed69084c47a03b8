// Measured data for a plot, from a table.
#pragma once

#include "app/compare/plot.hpp"

namespace wavetank {

/// The first column is x, and each other one a curve, named by the header if there is one. Columns are separated by
/// semicolons, tabs, commas or blanks. An empty cell is a gap. Throws InputError with file and line.
std::vector<Curve> parse_measurements(std::string_view text, const std::string& name);
/// The file is read again only when it has changed.
const std::vector<Curve>& read_measurements(const std::string& path);

}  // namespace wavetank
