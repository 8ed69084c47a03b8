// Every boundary method and solver, one click away.
#include "app/window/actions.hpp"
#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

struct Method {
    const char* name;
    const char* title;
    const char* idea;
    const char* weakness;
    const char* paper;
};

constexpr std::array<Method, 8> boundaries{{
    {"distance", "Push-out only", "A particle that enters a wall is put back on its surface. The wall adds no density.",
     "Particles beside a wall find too few neighbours, so they crowd and stack there.",
     "The baseline of Chang et al. 2020, figure 9a"},
    {"mirrored", "Wall particles, mirrored pressure",
     "One layer of samples on the wall adds density. Each pushes back with the pressure of the fluid particle that "
     "meets it.",
     "The wall is as bumpy as its samples, which brakes sliding water, and one sample has a different pressure for "
     "each neighbour.",
     "Akinci et al. 2012"},
    {"consistent", "Wall particles, no wall pressure",
     "Evenly spread samples, whose masses are iterated until the wall is uniform. They have no pressure of their own.",
     "Still a little bumpy, and the fluid must build up more pressure to be held.", "Karrer, chapter 4"},
    {"pressure", "Pressure boundaries",
     "Each wall sample has a pressure of its own, solved together with the fluid's, so pressure is smooth into the "
     "wall.",
     "More unknowns make each iteration dearer, and only dfsph and iisph can solve for them.", "Band et al. 2018"},
    {"corrected", "Two layers, with a correction",
     "Surface and inner samples add density. A particle about to enter has its velocity and position corrected, and "
     "the body takes the impulse.",
     "The correction is a collision, which takes energy from water that hits a wall.", "Shao et al. 2015"},
    {"density-map", "Density map",
     "The wall's density is computed once on a grid and interpolated, so the wall is smooth and cheap however fine its "
     "mesh.",
     "The map must be built first, serves rigid shapes only, and rounds off detail finer than its cells.",
     "Koschier and Bender 2017"},
    {"volume-map", "Volume map",
     "A grid stores how much solid lies within reach. That volume acts as one sample at the nearest point of the wall.",
     "One sample stands for two walls in a corner or a narrow gap. It too must be built first.", "Bender et al. 2019"},
    {"semi-analytical", "Triangles, integrated",
     "The wall's density is an integral over the triangles near each particle, with no samples and no grid. Thin "
     "shells and cloth work too.",
     "The cost grows with the number of triangles within a particle's reach.", "Chang et al. 2020"},
}};

constexpr std::array<Method, 5> solvers{{
    {"dfsph", "Divergence-free SPH", "Two solves in each step: one removes compression, the other its rate of change.",
     "The second solve costs time even in calm water.", "Bender and Koschier 2015"},
    {"iisph", "Implicit incompressible SPH",
     "Solves one pressure equation, so that the density after the step is the rest density.",
     "It needs more iterations the deeper the water, and its pressure is noisy at short steps.",
     "Ihmsen et al. 2014; Band et al. 2018"},
    {"pcisph", "Predictive-corrective SPH",
     "Predicts where the particles go, raises the pressure where they would crowd, and repeats.",
     "One stiffness serves all particles, so it converges slowly.", "Solenthaler and Pajarola 2009"},
    {"pbf", "Position-based fluids",
     "Moves the particles until their density is right, and takes the velocities from that move.",
     "It loses energy, so waves die down sooner.", "Macklin and Müller 2013"},
    {"projection", "Projection",
     "Solves a Poisson equation by conjugate gradients, to make the velocity free of divergence.",
     "It holds the volume only through an added density term, and needs a wider neighbourhood.",
     "He et al. 2020; Chang et al. 2020, section 5.2"},
}};

void explain(const Method& method, const char* caveat) {
    if (!ui::begin_tip()) return;
    const ui::Theme& theme = ui::theme();
    ui::text(method.title, theme.text, theme.bold);
    ui::text(method.idea);
    ui::text(std::string("Weakness: ") + method.weakness, theme.warning);
    if (caveat != nullptr) ui::text(caveat, theme.text, theme.bold);
    ui::text(method.paper, theme.muted);
    ui::end_tip();
}

template <std::size_t Count>
float width_of(const char* name, const std::array<Method, Count>& methods) {
    float width = ui::text_size(name).x + px(8);
    for (const Method& method : methods) width += ui::button_width(method.name) + px(2);
    return width;
}

template <std::size_t Count>
void method_menu(App& app, const std::string& key, const std::array<Method, Count>& methods, float width,
                 void (*choose)(App&, const std::string&)) {
    ui::Words names;
    for (const Method& method : methods) names.emplace_back(method.name);
    const std::string current = choice_of(app.sandbox.scene(), "simulation." + key);
    if (const auto chosen = ui::dropdown(key, names, current, width))
        app.later([&app, choose, name = names[*chosen]] { choose(app, name); });
    for (const Method& method : methods) {
        if (method.name == current) explain(method, nullptr);
    }
}

}  // namespace

void method_menus(App& app, float width) {
    method_menu(app, "boundary", boundaries, std::floor(0.58F * width), choose_boundary);
    ImGui::SameLine(0, px(2));
    method_menu(app, "solver", solvers, std::ceil(0.42F * width) - px(2), choose_solver);
}

bool method_bar_wraps(float width) {
    return width_of("Walls of B", boundaries) + width_of("Solver", solvers) + px(20) > width;
}

void method_bar(App& app) {
    const bool wraps = method_bar_wraps(ImGui::GetContentRegionAvail().x);
    const std::string boundary = choice_of(app.sandbox.scene(), "simulation.boundary");
    const std::string solver = choice_of(app.sandbox.scene(), "simulation.solver");
    const std::size_t view = app.sandbox.active();
    if (app.sandbox.comparing()) {
        ui::label(std::string("Walls of ") + static_cast<char>('A' + view), ui::color_of(curve_color(view)));
    } else {
        ui::label("Walls");
    }
    for (const Method& method : boundaries) {
        const std::string name = method.name;
        ImGui::SameLine(0, &method == boundaries.data() ? px(8) : px(2));
        if (ui::button("boundary:" + name, name, {.selected = name == boundary}))
            app.later([&app, name] { choose_boundary(app, name); });
        explain(method, name == "pressure" && !solves_wall_pressure(solver) ? "Choosing it changes the solver to iisph."
                                                                            : nullptr);
    }
    if (!wraps) ImGui::SameLine(ImGui::GetWindowWidth() - px(8) - width_of("Solver", solvers));
    ui::label("Solver");
    for (const Method& method : solvers) {
        const std::string name = method.name;
        ImGui::SameLine(0, &method == solvers.data() ? px(8) : px(2));
        if (ui::button("solver:" + name, name, {.selected = name == solver}))
            app.later([&app, name] { choose_solver(app, name); });
        explain(method, boundary == "pressure" && !solves_wall_pressure(name)
                            ? "It cannot solve for the walls' pressures, so choosing it changes the walls to mirrored."
                            : nullptr);
    }
}

}  // namespace wavetank
