// The reference page, written from the parameter table.
#include <fmt/core.h>

#include "sim/core/words.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

std::string accepted_by(const Parameter& p) {
    const bool bounded = p.low > -1e6 || p.high < 1e6;
    const std::string range = bounded ? fmt::format(", {:g} to {:g}", p.low, p.high) : "";
    switch (p.kind) {
        case ValueKind::flag: return "true or false";
        case ValueKind::integer: return "whole number" + range;
        case ValueKind::real: return "number" + range;
        case ValueKind::vector: return "[x, y, z]" + range;
        case ValueKind::color: return "[r, g, b] or \"#rrggbb\"";
        case ValueKind::text: return "text";
        case ValueKind::file: return "path";
        case ValueKind::choice: return "`" + joined(p.choices, "`, `") + "`";
        case ValueKind::rows: return "rows of numbers";
        case ValueKind::any: break;
    }
    return "any";
}

std::string default_of(const Parameter& p) {
    const Value value = p.get();
    if (value == Value()) return p.optional ? "unset" : "";
    return value == Value(std::string()) || value == Value(Rows()) ? "" : "`" + format_value(value) + "`";
}

std::string material_table() {
    std::string text =
        "\n## Materials\n\n| Preset | Density | Viscosity | Surface tension | Conductivity | Heat capacity | "
        "Melting point | Latent heat | Density of the melt | Stiffness |\n|---|---|---|---|---|---|---|---|---|---|\n";
    for (const std::string_view name : material_names()) {
        const Material m = material_preset(std::string(name));
        text += fmt::format("| `{}` | {} | {} | {} | {} | {} | {} | {} | {} | {} |\n", name, m.density, m.viscosity,
                            m.surface_tension, m.conductivity, m.heat_capacity, m.melting_point, m.latent_heat,
                            m.melt_density, m.stiffness);
    }
    return text;
}

}  // namespace

std::string scene_reference() {
    std::string text =
        "# Scene reference\n\n"
        "Every key of a [scene file](scenes.md). `wavetank reference > docs/scene-reference.md` writes this page from\n"
        "the parameter table.\n\n"
        "A key marked ↺ describes the start of the run, so a change to it shows after a reset. All others can change\n"
        "while the scene runs. The value `\"auto\"` unsets a key whose default is unset.\n";
    for (const Section& section : sections()) {
        Scene blank;
        if (section.is_list()) section.append(blank);
        const std::string heading = section.name.empty() ? "Top level"
                                    : section.is_list()  ? fmt::format("`[[{}]]`", section.name)
                                                         : fmt::format("`[{}]`", section.name);
        text += fmt::format("\n## {}\n\n{}\n\n| Key | Value | Default | Unit | Meaning |\n|---|---|---|---|---|\n",
                            heading, section.help);
        if (section.name.empty()) text += "| `version` | whole number | `1` |  | Of the file format. |\n";
        for (const Parameter& p : section.parameters(blank, 0)) {
            text += fmt::format("| `{}`{} | {} | {} | {} | {} |\n", p.key, p.restarts ? " ↺" : "", accepted_by(p),
                                default_of(p), p.unit, p.help);
        }
    }
    return text + material_table();
}

}  // namespace wavetank
