// Everything that has a key. Buttons, menus, tooltips and the list of shortcuts all come from here.
#pragma once

#include <string_view>

#include "app/window/app.hpp"
#include "app/window/methods.hpp"

namespace wavetank {

struct Action {
    const char* id;
    const char* group;
    const char* label;
    KeyPress key;  ///< `repeat` lets a held key repeat it
    void (*run)(App&);
};

const std::vector<Action>& actions();
const Action& action_named(std::string_view id);
void run_action(App& app, std::string_view id);
void handle_key(App& app, const KeyPress& press);
/// Such as "Ctrl+Z"; empty for an action with no key.
std::string key_name(const KeyPress& key);

/// Adds it and selects it.
void add_item(App& app, AddItem add);
/// If the solver in use cannot do `pressure`, it changes too, with a note.
void choose_boundary(App& app, const std::string& name);
void choose_solver(App& app, const std::string& name);
/// Presses a button of the lesson, counted from 0.
void press_trial(App& app, std::size_t number);
/// Puts a view for each set of settings beside the running scene, unless the scene has those settings already.
void compare_settings(App& app, Layout views);
void show_slice(App& app, bool on);

}  // namespace wavetank
