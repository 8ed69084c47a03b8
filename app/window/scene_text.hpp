// Saves a scene by editing the text that it was read from, so that comments, order and spelling stay.
#pragma once

#include <string>
#include <string_view>

#include "sim/scene/scene.hpp"

namespace wavetank {

/// `text` with the least changes that make it say `scene`. A section that the text writes inline, as
/// `body = [{...}]`, is written anew if it has changed. Nothing unless the result reads back as `scene`.
std::optional<std::string> edited_scene_text(std::string_view text, const Scene& scene);

/// Like `save_scene`, but as an edit of `text` where that reads back as the same scene.
void save_scene_over(const Scene& scene, std::string_view text, const std::string& path);

}  // namespace wavetank
