#include "sim/io/scene_writer.hpp"

#include <fmt/core.h>

#include "sim/io/scene_file.hpp"

namespace wavetank {

std::string format_scene_keys(const Scene& scene, Keys (*keys_to_write)(const Scene&, Item)) {
    std::string text = fmt::format("version = {}\n", scene_format_version);
    for (const Item item : items_of(scene)) {
        const Keys keys = keys_to_write(scene, item);
        if (item.section->is_list()) {
            text += fmt::format("\n[[{}]]\n", item.section->name);
        } else if (!keys.empty() && !item.section->name.empty()) {
            text += fmt::format("\n[{}]\n", item.section->name);
        }
        for (const auto& [key, value] : keys) text += fmt::format("{} = {}\n", key, format_value(value));
    }
    return text;
}

}  // namespace wavetank
