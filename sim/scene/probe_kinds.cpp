#include "sim/scene/probe_kinds.hpp"

#include <array>

#include "sim/scene/table.hpp"

namespace wavetank {

std::string name_of(ProbeKind kind) {
    ProbeDef probe{.kind = kind};
    Table table;
    describe(table, probe);
    for (const Parameter& parameter : table.take()) {
        if (parameter.key == "kind") return std::get<std::string>(parameter.get());
    }
    return {};
}

const char* unit_of(ProbeKind kind, int dimensions) {
    if (dimensions == 2 && kind == ProbeKind::force) return "N per metre";
    if (dimensions == 2 && kind == ProbeKind::torque) return "N m per metre";
    if (dimensions == 2 && kind == ProbeKind::flow) return "m³/s per metre";
    if (dimensions == 2 && kind == ProbeKind::volume) return "m³ per metre";
    constexpr std::array units{"m", "Pa", "m/s", "°C", "N", "N m", "m", "°", "%", "kg/m³", "m³/s", "m³", "m"};
    return units.at(static_cast<std::size_t>(kind));
}

bool is_vector(ProbeKind kind) {
    return kind == ProbeKind::velocity || (kind >= ProbeKind::force && kind <= ProbeKind::rotation);
}

bool measures_at_a_point(ProbeKind kind) {
    return kind < ProbeKind::force || kind == ProbeKind::density;
}

bool is_row(const ProbeDef& probe) {
    return probe.to && measures_at_a_point(probe.kind);
}

std::vector<Vec4> points_of(const ProbeDef& probe) {
    if (!is_row(probe)) return {probe.position};
    std::vector<Vec4> points;
    const Vec4 step = (probe.to.value_or(Vec4()) - probe.position) / static_cast<float>(probe.points - 1);
    points.reserve(static_cast<std::size_t>(probe.points));
    for (int k = 0; k < probe.points; ++k) points.push_back(probe.position + static_cast<float>(k) * step);
    return points;
}

std::vector<std::string> columns_of(const ProbeDef& probe) {
    std::vector<std::string> columns;
    for (int k = 1; k <= (is_row(probe) ? probe.points : 1); ++k) {
        const std::string point = is_row(probe) ? probe.name + "." + std::to_string(k) : probe.name;
        if (!is_vector(probe.kind)) columns.push_back(point);
        for (int axis = 0; axis < 3 && is_vector(probe.kind); ++axis) columns.push_back(point + "." + "xyz"[axis]);
    }
    return columns;
}

}  // namespace wavetank
