// Scenes as TOML files, and the built-in ones.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/scene/command.hpp"

namespace wavetank {

inline constexpr int scene_format_version = 1;
inline constexpr const char* default_scene_name = "playground";

/// Reads and checks a scene. `changes` apply before the check. Throws InputError with file, line, key and remedy.
Scene parse_scene(std::string_view toml, const std::string& file_name = "scene",
                  const std::vector<SetParameter>& changes = {});

/// A file, ours or a SPlisHSPlasH one, or else a built-in scene. Lines for the user go to `notes`.
Scene load_scene(const std::string& path_or_name, const std::vector<SetParameter>& changes = {},
                 std::vector<std::string>* notes = nullptr);

/// TOML without the keys that have their defaults. It reads back as an equal scene, but for `folder`.
std::string format_scene(const Scene& scene);
/// Atomically, with relative paths rewritten to lead to the same files from the new place.
/// `remarks` become comments at the top.
void save_scene(const Scene& scene, const std::string& path, const std::vector<std::string>& remarks = {});

/// Sorted, but with the default scene first.
std::vector<std::string> builtin_scene_names();
/// Throws InputError, with a suggestion, if there is none of that name.
std::string_view builtin_scene_text(const std::string& name);

/// Calls `visit` with each path in the scene, events included, and stores what it leaves there.
void visit_file_paths(Scene& scene, const std::function<void(std::string& path, const std::string& key)>& visit);

}  // namespace wavetank
