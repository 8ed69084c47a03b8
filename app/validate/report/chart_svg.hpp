#pragma once

#include "app/validate/findings.hpp"

namespace wavetank {

/// Text that is safe within HTML and SVG.
std::string markup_text(const std::string& text);
std::string chart_svg(const Chart& chart);

}  // namespace wavetank
