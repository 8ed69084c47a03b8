// Figures that are known to miss their bounds. They stay in sight, and fail a run only if they get worse.
#pragma once

#include <span>
#include <string_view>

#include "app/validate/findings.hpp"

namespace wavetank {

/// Which runs of a case an entry is about.
enum class CaseForm { quick, full, both };

/// Rounding differs between processors, and a splash magnifies it. So a figure near its bound misses only `sometimes`,
/// and a pass is no cure.
enum class Misses { always, sometimes };

struct KnownMiss {
    std::string_view case_name;
    std::string_view figure;  ///< its name, in which * stands for any text
    CaseForm form;
    double worst;  ///< the furthest beyond its bounds that it may be
    Misses how_often = Misses::always;
};

/// The one list, in known_miss_list.cpp. It holds for the default settings.
std::span<const KnownMiss> known_misses();

/// Marks the figures of one case that `list` names, each by the first entry that fits, and adds a remark for each entry
/// that is cured.
void mark_known_misses(Findings& found, std::string_view case_name, bool quick,
                       std::span<const KnownMiss> list = known_misses());

}  // namespace wavetank
