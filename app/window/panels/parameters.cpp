// Controls made from the parameter table.
#include <fmt/core.h>

#include <algorithm>

#include "app/window/panels/panels.hpp"
#include "app/window/resolution.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

using ui::px;

/// What makes the boundary method precompute, or restarts the scene, changes when the mouse lets go.
bool is_slow(Item item, const Parameter& parameter) {
    constexpr std::array<std::string_view, 11> shaping{"size", "radius", "height",  "tube",     "thickness", "count",
                                                       "fit",  "scale",  "stretch", "position", "rotation"};
    return parameter.restarts || parameter.key == "sample_density" ||
           (item.section->name == "body" && std::find(shaping.begin(), shaping.end(), parameter.key) != shaping.end());
}

std::optional<Value> vector_control(const std::string& path, const Value& value, ui::Slider def) {
    const bool set = std::holds_alternative<Vec4>(value);
    Vec4 vector = set ? std::get<Vec4>(value) : Vec4();
    def.width = std::floor((def.width - px(4)) / 3);
    def.unit = {};
    std::optional<Value> result;
    for (int axis = 0; axis < 3; ++axis) {
        if (axis > 0) ImGui::SameLine(0, px(2));
        if (const auto number = ui::slider(fmt::format("{}.{}", path, "xyz"[axis]), widened(vector[axis]), def)) {
            vector.set(axis, static_cast<float>(*number));
            result = vector;
        }
    }
    return result;
}

std::optional<Value> color_control(const std::string& path, Vec4 color, float width) {
    const std::string name = ui::hidden_label(path);
    if (ImGui::ColorButton(name.c_str(), {color.x, color.y, color.z, 1},
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {width, 0})) {
        ImGui::OpenPopup(name.c_str());
    }
    ui::mark(path);
    if (!ImGui::BeginPopup(name.c_str())) return std::nullopt;
    std::array<float, 3> parts{color.x, color.y, color.z};
    ImGui::SetNextItemWidth(px(200));
    const bool changed = ImGui::ColorPicker3(
        "##color", parts.data(),
        ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoOptions);
    if (ui::menu_shown()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return changed ? std::optional<Value>(rounded(Vec4(parts[0], parts[1], parts[2]), 1)) : std::nullopt;
}

std::optional<Value> file_control(App& app, const std::string& path, const std::string& file, float width) {
    const std::optional<std::string> typed = ui::text_field(path, file, width - ui::button_width("") - px(2));
    ImGui::SameLine(0, px(2));
    if (ui::button(path + " browse", "", {.icon = "file"})) {
        app.ask_for_file(
            {FileRequest::Kind::open, "Choose a file for " + path, {}, [&app, path](const std::string& chosen) {
                 app.set(path, chosen);
             }});
    }
    return typed ? std::optional<Value>(*typed) : std::nullopt;
}

std::optional<Value> text_control(const std::string& path, const Parameter& parameter, const Value& value,
                                  float width) {
    const auto* rows = std::get_if<Rows>(&value);
    if (rows != nullptr && rows->size() > 50) {
        ui::label(fmt::format("{} rows", rows->size()));
        return std::nullopt;
    }
    const bool plain = parameter.kind == ValueKind::text;
    std::string shown = plain ? std::get<std::string>(value) : format_value(value);
    if (!plain) std::replace(shown.begin(), shown.end(), '\n', ' ');
    const std::optional<std::string> typed = ui::text_field(path, shown, width,
                                                            path == "lesson.text"              ? 6
                                                            : path.starts_with("lesson.step.") ? 4
                                                                                               : 1);
    if (!typed) return std::nullopt;
    if (rows != nullptr && (trimmed(*typed).empty() || trimmed(*typed) == "[]")) return Rows();
    return plain ? Value(*typed) : parse_value(*typed);
}

std::optional<Value> control(App& app, Item item, const Parameter& parameter, const std::string& path, float width) {
    const Value value = parameter.get();
    const bool unset = std::holds_alternative<std::monostate>(value);
    const ui::Slider def{parameter.slider_low,
                         parameter.slider_high,
                         parameter.unit,
                         parameter.logarithmic,
                         parameter.kind == ValueKind::integer,
                         is_slow(item, parameter),
                         width,
                         unset ? "auto" : ""};
    switch (parameter.kind) {
        case ValueKind::flag:
            return ui::toggle(path, "", std::get<bool>(value)) ? std::optional<Value>(!std::get<bool>(value))
                                                               : std::nullopt;
        case ValueKind::integer:
        case ValueKind::real: {
            const std::optional<double> number = ui::slider(path, unset ? std::nan("") : std::get<double>(value), def);
            return number ? std::optional<Value>(*number) : std::nullopt;
        }
        case ValueKind::vector: return vector_control(path, value, def);
        case ValueKind::color: return color_control(path, std::get<Vec4>(value), width);
        case ValueKind::file: return file_control(app, path, std::get<std::string>(value), width);
        case ValueKind::choice: {
            const ui::Words choices(parameter.choices.begin(), parameter.choices.end());
            const auto chosen = ui::dropdown(path, choices, std::get<std::string>(value), width);
            return chosen ? std::optional<Value>(choices[*chosen]) : std::nullopt;
        }
        default: return text_control(path, parameter, value, width);
    }
}

void explain(const Parameter& parameter, const std::string& path) {
    if (!ui::begin_tip()) return;
    const ui::Theme& theme = ui::theme();
    ui::text(parameter.unit.empty() ? path : fmt::format("{} ({})", path, parameter.unit), theme.text, theme.bold);
    ui::text(parameter.help);
    if (parameter.restarts)
        ui::text("It describes the start of the run, so a change shows after a reset.", theme.warning);
    if (parameter.kind == ValueKind::real || parameter.kind == ValueKind::integer ||
        parameter.kind == ValueKind::vector) {
        ui::text("Right-click to type a value.", theme.muted);
    }
    ui::end_tip();
}

void change(App& app, Item item, const Parameter& parameter, const std::string& path, const Value& value) {
    const std::string section(item.section->name);
    if (parameter.key == "shape" && value == Value(std::string("mesh"))) {
        const std::string file = item.path(app.sandbox.scene(), "file");
        return app.ask_for_file({FileRequest::Kind::open,
                                 "Choose a mesh",
                                 {".obj", ".stl", ".ply", ".gltf", ".glb"},
                                 [&app, file, path, value](const std::string& chosen) {
                                     app.edit({path, {SetParameter{file, chosen}, SetParameter{path, value}}});
                                 }});
    }
    app.set(path, value);
    if (parameter.key != "name") return;
    app.later([&app, item] {
        if (item.index < item.section->count(app.sandbox.scene())) app.selected = item.path(app.sandbox.scene());
    });
}

}  // namespace

void parameter_row(App& app, Item item, const Parameter& parameter, std::string_view name) {
    const std::string path = item.path(app.sandbox.scene(), parameter.key);
    std::string shown(name.empty() ? parameter.key : name);
    std::replace(shown.begin(), shown.end(), '_', ' ');
    if (shown.front() >= 'a' && shown.front() <= 'z') shown.front() = static_cast<char>(shown.front() - 'a' + 'A');
    const bool clears = parameter.optional && !std::holds_alternative<std::monostate>(parameter.get());
    ImGui::BeginGroup();
    const float width = ui::row(parameter.restarts ? shown + " ↺" : shown) - (clears ? px(22) : 0);
    std::optional<Value> changed = control(app, item, parameter, path, width);
    if (clears) {
        ImGui::SameLine(0, px(2));
        if (ui::button(path + " clear", "", {.icon = "close", .flat = true, .width = px(20)})) changed = Value();
    }
    ImGui::EndGroup();
    explain(parameter, path);
    if (changed) change(app, item, parameter, path, *changed);
}

void parameter_row(App& app, const std::string& path, std::string_view name) {
    const Scene& scene = app.sandbox.scene();
    const Item item = item_of_parameter(scene, path);
    for (const Parameter& parameter : item.parameters(scene)) {
        if (parameter.key == path.substr(path.rfind('.') + 1)) parameter_row(app, item, parameter, name);
    }
}

void parameter_rows(App& app, Item item, const std::vector<std::string_view>& keys, bool others) {
    for (const Parameter& parameter : item.parameters(app.sandbox.scene())) {
        const bool listed = std::find(keys.begin(), keys.end(), parameter.key) != keys.end();
        if (parameter.applies && listed != others) parameter_row(app, item, parameter);
    }
}

/// In particles, which is what a user waits for. The spacing follows.
void resolution_row(App& app) {
    const Scene& scene = app.sandbox.scene();
    const double spacing = scene.simulation.spacing, coarsest = std::max(coarsest_spacing(scene), spacing);
    // Particles that are placed one by one stay as many.
    if (!scene.fluids.empty() && std::ranges::none_of(scene.fluids, [](const FluidDef& f) { return f.points.empty(); }))
        return;
    const World& world = app.sandbox.world();
    const double present = world.particle_count() * std::pow(world.spacing() / spacing, 3);
    const double count = std::max(present > 0 ? present : particles_at(scene, spacing), 1.0);
    const double least = count * std::pow(spacing / coarsest, 3) / (scene.lesson.max_spacing > 0 ? 1 : 4);
    const double most = std::max(machine_speed(app.settings, app.sandbox.world().backend()) / 20, 2 * count);
    ImGui::BeginGroup();
    const float width = ui::row("Resolution ↺");
    const ui::Slider def{std::ceil(least), std::ceil(most) + 1, "particles", true, true, true, width};
    const std::optional<double> wanted = ui::slider("resolution", std::round(count), def);
    ImGui::EndGroup();
    ui::tip(fmt::format("Particles are {:.3g} m apart", spacing),
            "How many there are now. More show finer detail and run slower; a change starts the scene again.");
    if (!wanted || *wanted < 1) return;
    const double chosen = *wanted == def.low && scene.lesson.max_spacing > 0
                              ? coarsest
                              : rounded(spacing * std::cbrt(count / *wanted), 3);
    app.edit({"resolution", {SetParameter{"simulation.spacing", chosen}}, true, app.sandbox.document().path().empty()});
}

}  // namespace wavetank
