// Every scheme, boundary method and solver, one click away.
#include <fmt/core.h>

#include "app/window/actions.hpp"
#include "app/window/method_names.hpp"
#include "app/window/methods.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

using ui::px;

struct MethodRow {
    const char* key;
    const char* name;
    void (*choose)(App&, const std::string&);

    std::string current(const App& app) const {
        return choice_of(app.sandbox.scene(), std::string("simulation.") + key);
    }
};

void choose_paper(App& app, const std::string& paper) {
    Sandbox& sandbox = app.sandbox;
    sandbox.edit(
        {.label = "scheme",
         .commands = whole_scheme(sandbox.scene(), sandbox.lanes()[sandbox.active()].own, paper, sandbox.comparing()),
         .casual = sandbox.document().path().empty()});
}

constexpr MethodRow paper_row{"paper", "Scheme", choose_paper};
constexpr MethodRow solver_row{"solver", "Solver", choose_solver};
constexpr MethodRow wall_row{"boundary", "Walls", choose_boundary};

/// What a click would do beside the obvious, or how the scene departs from its scheme.
std::string caveat(const App& app, std::string_view key, std::string_view code) {
    const Scene& scene = app.sandbox.scene();
    if (key == "boundary" && code == "pressure" && !solves_wall_pressure(solver_row.current(app)))
        return "Choosing it changes the solver to the implicit one.";
    if (key == "solver" && scene.simulation.boundary == BoundaryKind::pressure && !solves_wall_pressure(code))
        return "It cannot solve for the walls' pressures, so choosing it changes the walls to mirrored samples.";
    if (key != "paper" || code != paper_row.current(app)) return "";
    const std::vector<std::string_view> amended = amended_keys(scene);
    return amended.empty() ? "" : "This scene changes " + joined(amended) + ". A click takes that back.";
}

void explain(const App& app, const MethodRow& row, const MethodName& method) {
    if (!ui::begin_tip()) return;
    const ui::Theme& theme = ui::theme();
    ui::text(fmt::format("{}  ({})", method.title, method.code), theme.text, theme.bold);
    ui::text(method.idea);
    ui::text(std::string("Weakness: ") + method.weakness, theme.warning);
    if (const std::string words = caveat(app, row.key, method.code); !words.empty())
        ui::text(words, theme.text, theme.bold);
    ui::text(method.source, theme.muted);
    ui::end_tip();
}

/// How much room a row may take.
enum class RowForm { full, brief, menu };

std::string_view label_of(const MethodName& method, RowForm form) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> briefs{
        {{"wcsph", "State eq."}, {"dfsph", "Div.-free"}, {"pbf", "Positions"}}};
    const std::string_view label = method.label;
    if (form != RowForm::brief) return label;
    for (const auto& [code, brief] : briefs) {
        if (code == method.code) return brief;
    }
    return label.substr(0, label.find(" samples"));
}

bool method_button(App& app, const MethodRow& row, const MethodName& method, const ui::Look& look,
                   RowForm form = RowForm::full) {
    const bool clicked = ui::button(fmt::format("{}:{}", row.key, method.code), label_of(method, form), look);
    if (clicked) app.later([&app, choose = row.choose, code = method.code] { choose(app, code); });
    explain(app, row, method);
    return clicked;
}

/// The solvers share a line with the schemes, and are the first to do without their name.
float label_width(const MethodRow& row, RowForm form) {
    return form == RowForm::brief && row.choose == solver_row.choose ? 0 : ui::text_size("Scheme of B").x + px(8);
}

float width_of(const MethodRow& row, RowForm form = RowForm::full) {
    float width = label_width(row, form);
    for (const MethodName& method : method_names(row.key)) width += ui::button_width(label_of(method, form)) + px(2);
    return width;
}

void method_menu(App& app, const MethodRow& row, float width) {
    const std::string current = row.current(app);
    const std::string menu = ui::hidden_label(std::string(row.key) + " menu");
    const ImVec2 at = ImGui::GetCursorScreenPos();
    if (ui::button(row.key, "", {.width = width})) ImGui::OpenPopup(menu.c_str());
    explain(app, row, method_name(row.key, current));
    ui::put_text({at.x + px(6), at.y + ImGui::GetStyle().FramePadding.y}, method_name(row.key, current).label,
                 ui::theme().text, width - px(10));
    if (!ImGui::IsPopupOpen(menu.c_str())) return;
    const float wide = ui::button_width("Corrected samples") + px(8);
    ImGui::SetNextWindowPos(
        {min(at.x, ImGui::GetIO().DisplaySize.x - wide - px(24)), ImGui::GetItemRectMax().y + px(2)});
    if (!ImGui::BeginPopup(menu.c_str())) return;
    bool closes = ui::menu_shown();
    for (const MethodName& method : method_names(row.key)) {
        const ui::Look look{.selected = method.code == current, .flat = true, .left = true, .width = wide};
        closes = method_button(app, row, method, look) || closes;
    }
    if (closes) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

/// In the fullest form that fits into `room`.
void method_row(App& app, const MethodRow& row, float room) {
    const RowForm form = width_of(row) <= room                   ? RowForm::full
                         : width_of(row, RowForm::brief) <= room ? RowForm::brief
                                                                 : RowForm::menu;
    if (const float label = label_width(row, form); label > 0) {
        const float left = ImGui::GetCursorPosX();
        const std::size_t view = app.sandbox.active();
        if (app.sandbox.comparing()) {
            ui::label(fmt::format("{} of {}", row.name, static_cast<char>('A' + view)),
                      ui::color_of(curve_color(view)));
        } else {
            ui::label(row.name);
        }
        ImGui::SameLine(left + label);
    }
    if (form == RowForm::menu) return method_menu(app, row, px(160));
    const std::string current = row.current(app);
    for (const MethodName& method : method_names(row.key)) {
        if (&method != method_names(row.key).data()) ImGui::SameLine(0, px(2));
        method_button(app, row, method, {.selected = method.code == current}, form);
    }
}

}  // namespace

void method_menus(App& app, float width) {
    const float each = std::floor((width - px(4)) / 3);
    for (const MethodRow& row : {paper_row, wall_row, solver_row}) {
        if (row.choose != paper_row.choose) ImGui::SameLine(0, px(2));
        method_menu(app, row, each);
    }
}

bool method_bar_wraps(float width) {
    return width_of(paper_row) + width_of(solver_row) + width_of(wall_row) + px(32) > width;
}

void method_bar(App& app) {
    const float width = ImGui::GetContentRegionAvail().x;
    method_row(app, paper_row, width);
    ImGui::SameLine(0, px(12));
    method_row(app, solver_row, width - width_of(paper_row) - px(12));
    if (!method_bar_wraps(width)) ImGui::SameLine(0, px(12));
    method_row(app, wall_row, width);
}

}  // namespace wavetank
