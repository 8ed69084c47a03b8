// Opening and saving from the window. Errors are thrown, and leave the running scene as it is.
#pragma once

#include "app/window/app.hpp"

namespace wavetank {

/// Runs `action` now, or after the user has said what becomes of unsaved edits.
void unless_edits_are_lost(App& app, std::function<void()> action);

/// A scene, a state, a recording, a take, a mesh or a sky, by its extension.
void open_file(App& app, const std::string& path);
/// At the resolution that this machine runs in about real time.
void open_builtin(App& app, const std::string& name);
void open_empty_tank(App& app);

/// One that is quick to read is checked whole. A larger one shows damage when that frame is reached.
std::shared_ptr<Take> opened_take(const std::string& path);
/// With the film and the look of the scene that is open.
void edit_film(App& app, std::shared_ptr<Take> take);

enum class MeshUse { floating, obstacle, container, fluid, solid };
/// Sized and placed to suit the scene.
void add_mesh(App& app, const std::string& path, MeshUse use);

void ask_for_mesh(App& app);
void ask_to_open(App& app);
/// Asks for a name if the scene has none, or with `anew`. `then` runs once it is saved.
void save_scene_file(App& app, bool anew, const std::function<void()>& then = {});
void ask_to_save_state(App& app);
void ask_to_save_recording(App& app);

}  // namespace wavetank
