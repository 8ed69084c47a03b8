// The sections of a scene, their items and their parameters, for files, panels and the reference page.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/core/error.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

/// An InputError that knows which parameter is at fault, so that a reader can add the line.
class ParameterError : public InputError {
public:
    ParameterError(const std::string& path, const std::string& problem)
        : InputError(path + ": " + problem), path_length_(path.size()) {}

    std::string path() const { return {what(), path_length_}; }

private:
    std::size_t path_length_;
};

/// A `[section]` has one item, a `[[section]]` any number. The section named "" holds the keys at the top of a file.
struct Section {
    std::string_view name;
    std::string_view help;
    std::size_t (*count)(const Scene&) = nullptr;
    /// They refer into the scene. Panels read them from a copy, and send commands.
    Parameters (*parameters)(Scene&, std::size_t item) = nullptr;
    void (*append)(Scene&) = nullptr;  ///< null unless it is a list
    void (*erase)(Scene&, std::size_t item) = nullptr;
    const std::string& (*name_of)(const Scene&, std::size_t item) = nullptr;  ///< null unless its items have names
    /// Whether item `i` of one scene equals item `j` of another.
    bool (*same)(const Scene&, std::size_t i, const Scene&, std::size_t j) = nullptr;
    /// Returns what puts the item back as it is now, at the cost of that item alone.
    std::function<void()> (*backup)(Scene&, std::size_t item) = nullptr;

    bool is_list() const { return append != nullptr; }
};

/// In the order of files.
const std::vector<Section>& sections();
/// Throws InputError, with a suggestion, if there is none.
const Section& section_named(std::string_view name);

struct Item {
    const Section* section = nullptr;
    std::size_t index = 0;

    /// `simulation`, `body.ball`, or for items without names their number from 1: `event.2`.
    std::string path(const Scene& scene) const;
    std::string path(const Scene& scene, std::string_view key) const;
    Parameters parameters(Scene& scene) const { return section->parameters(scene, index); }
    /// For reading only.
    Parameters parameters(const Scene& scene) const { return parameters(const_cast<Scene&>(scene)); }
};

std::vector<Item> items_of(const Scene& scene);
/// These throw ParameterError, with a suggestion, if the path leads nowhere.
Item find_item(const Scene& scene, std::string_view path);
Item item_of_parameter(const Scene& scene, std::string_view path);
Parameter find_parameter(Scene& scene, std::string_view path);

using Keys = std::vector<std::pair<std::string, Value>>;
/// The keys that differ from their defaults, given the item's material: what a file needs to say.
Keys keys_of(const Scene& scene, Item item);
/// Sets `material` first and then the others. Throws ParameterError.
void set_keys(Scene& scene, Item item, const Keys& keys);
/// `stem` and the lowest number from 1 that makes a name which the section does not have yet.
std::string unused_name(const Scene& scene, const Section& section, std::string_view stem);

/// The page docs/scene-reference.md.
std::string scene_reference();

}  // namespace wavetank
