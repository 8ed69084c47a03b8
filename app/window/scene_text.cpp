#include "app/window/scene_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "sim/core/words.hpp"
#include "sim/io/scene_reader.hpp"
#include "sim/scene/section.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

/// A header or `key = value`, however many lines that takes.
struct Statement {
    std::string above;  ///< the comments and blank lines before it
    std::string head;   ///< the header, or the key with its =
    std::string value;
    std::string tail = "\n";  ///< the rest of its last line

    std::string key() const {
        std::string word(trimmed(std::string_view(head).substr(0, head.find('='))));
        std::erase_if(word, [](char c) { return std::string_view("[]\"' \t").find(c) != std::string_view::npos; });
        return word;
    }
    std::string text() const { return above + head + value + tail; }
};

/// A header and the keys below it. The first block has no header.
struct Block {
    Statement header;
    std::vector<Statement> keys;
};

/// Where the value or header that starts at `at` ends: at a comment or a line end outside all brackets and quotes.
std::size_t end_of_value(std::string_view text, std::size_t at) {
    std::size_t end = at;
    for (int depth = 0; at < text.size() && (depth > 0 || (text[at] != '#' && text[at] != '\n'));) {
        const char c = text[at];
        if (c == '#') {
            at = std::min(text.find('\n', at), text.size());
        } else if (c == '"' || c == '\'') {
            const std::string mark(text.substr(at, 3) == std::string(3, c) ? 3 : 1, c);
            for (at += mark.size(); at < text.size() && !text.substr(at).starts_with(mark); ++at)
                at += c == '"' && text[at] == '\\' ? 1 : 0;
            at = std::min(at + mark.size(), text.size());
            while (mark.size() == 3 && at < text.size() && text[at] == c) ++at;
        } else {
            depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            ++at;
        }
        if (c != ' ' && c != '\t') end = at;
    }
    return end;
}

/// Leaves in `foot` what follows the last statement. The text must be valid TOML, and end with a line end.
std::vector<Block> blocks_of(std::string_view text, std::string& foot) {
    std::vector<Block> blocks{{{.tail = ""}}};
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n') + 1),
                               content = trimmed(line.substr(0, line.size() - 1));
        if (content.empty() || content.starts_with('#')) {
            foot += line;
            text.remove_prefix(line.size());
            continue;
        }
        const bool header = content.starts_with('[');
        const std::size_t start = header ? end_of_value(text, 0) : text.find_first_not_of(" \t", line.find('=') + 1);
        const std::size_t end = header ? start : end_of_value(text, start),
                          next = std::min(text.find('\n', end), text.size() - 1) + 1;
        Statement statement{std::exchange(foot, {}), std::string(text.substr(0, start)),
                            std::string(text.substr(start, end - start)), std::string(text.substr(end, next - end))};
        if (header) {
            blocks.push_back({std::move(statement)});
        } else {
            blocks.back().keys.push_back(std::move(statement));
        }
        text.remove_prefix(next);
    }
    return blocks;
}

class Editor {
public:
    Editor(std::string_view text, const Scene& old, const Scene& wanted)
        : old_(old), wanted_(wanted), blocks_(blocks_of(text, foot_)) {}

    std::string text() {
        for (const Section& section : sections()) edit(section);
        std::string result;
        for (const Block& block : blocks_) {
            result += block.header.text();
            for (const Statement& key : block.keys) result += key.text();
        }
        return result + foot_;
    }

private:
    bool is_unchanged(const Section& section) const {
        bool same = section.count(old_) == section.count(wanted_);
        for (std::size_t i = 0; same && i < section.count(old_); ++i)
            same = keys_of(old_, {&section, i}) == keys_of(wanted_, {&section, i});
        return same;
    }

    /// Takes out what says the section inline or by dotted keys, and returns the comments that stood there.
    std::string dissolve(const Section& section) {
        std::string comments;
        for (Block& block : blocks_) {
            const std::string prefix = block.header.head.empty() ? "" : block.header.key() + ".";
            std::erase_if(block.keys, [&](const Statement& key) {
                const std::string path = prefix + key.key() + ".";
                const bool inside = !prefix.starts_with(std::string(section.name) + ".") &&
                                    path.starts_with(std::string(section.name) + ".");
                if (inside)
                    comments += key.above +
                                (key.tail.find('#') != std::string::npos ? std::string(trimmed(key.tail)) + "\n" : "");
                return inside;
            });
        }
        return comments;
    }

    /// For each new item, the old one that it is: by name, then by its other keys, and then by its place.
    std::vector<std::optional<std::size_t>> origins(const Section& section, std::size_t old_count) const {
        std::vector<std::optional<std::size_t>> found(section.count(wanted_));
        std::vector<bool> taken(old_count);
        const auto match = [&](const auto& fits) {
            for (std::size_t item = 0; item < found.size(); ++item) {
                for (std::size_t k = 0; k < old_count && !found[item]; ++k) {
                    const std::size_t old = (item + k) % old_count;
                    if (taken[old] || !fits(old, item)) continue;
                    found[item] = old;
                    taken[old] = true;
                }
            }
        };
        match([&](std::size_t old, std::size_t item) {
            return section.name_of != nullptr ? section.name_of(old_, old) == section.name_of(wanted_, item)
                                              : section.same(old_, old, wanted_, item);
        });
        const auto nameless = [&](const Scene& scene, std::size_t index) {
            Keys keys = keys_of(scene, {&section, index});
            std::erase_if(keys, [](const auto& key) { return key.first == "name"; });
            return keys;
        };
        match([&](std::size_t old, std::size_t item) { return nameless(old_, old) == nameless(wanted_, item); });
        match([](std::size_t old, std::size_t item) { return old == item; });
        return found;
    }

    /// `old` is null for a new block.
    void update(Block& block, const Item* old, Item item) const {
        const Parameters has = item.parameters(wanted_), had = old != nullptr ? old->parameters(old_) : Parameters();
        const Keys needed = keys_of(wanted_, item), said = old != nullptr ? keys_of(old_, *old) : Keys();
        for (std::size_t k = 0; k < has.size(); ++k) {
            const std::string key(has[k].key);
            const Value value = has[k].get();
            const auto statement = std::ranges::find(block.keys, key, &Statement::key);
            const auto lists = [&](const Keys& keys) { return std::ranges::count(keys, std::pair(key, value)) > 0; };
            // A name that the reader made up holds only while the item keeps its place.
            const bool implied = lists(said) && old != nullptr && (key != "name" || old->index == item.index);
            if (statement != block.keys.end()) {
                if (had[k].get() != value) statement->value = format_value(value);
            } else if (lists(needed) && !implied) {
                block.keys.push_back({"", key + " = ", format_value(value)});
            }
        }
    }

    void edit(const Section& section) {
        if (is_unchanged(section)) return;
        std::string comments = section.name.empty() ? "" : dissolve(section);
        std::vector<std::size_t> places;
        for (std::size_t b = 0; b < blocks_.size(); ++b) {
            if (blocks_[b].header.key() == section.name) places.push_back(b);
        }
        std::vector<Block> made;
        for (const std::optional<std::size_t> origin : origins(section, places.size())) {
            const std::string header = fmt::format(fmt::runtime(section.is_list() ? "[[{}]]" : "[{}]"), section.name);
            Block block = origin ? blocks_[places[*origin]] : Block{{"\n" + std::exchange(comments, {}), header}};
            const Item old{&section, origin.value_or(0)};
            update(block, origin ? &old : nullptr, {&section, made.size()});
            made.push_back(std::move(block));
        }
        // The section's blocks keep their places among the others, and new ones follow the last.
        const std::size_t kept = std::min(places.size(), made.size());
        const auto at = [&](std::size_t b) { return blocks_.begin() + static_cast<std::ptrdiff_t>(b); };
        for (std::size_t k = 0; k < kept; ++k) blocks_[places[k]] = made[k];
        for (std::size_t k = places.size(); k-- > kept;) blocks_.erase(at(places[k]));
        blocks_.insert(places.empty() || kept < places.size() ? blocks_.end() : at(places.back() + 1),
                       made.begin() + static_cast<std::ptrdiff_t>(kept), made.end());
    }

    const Scene& old_;
    const Scene& wanted_;
    std::string foot_;
    std::vector<Block> blocks_;
};

std::optional<Scene> scene_in(std::string_view text, const std::string& folder) {
    try {
        Scene scene = read_scene_source(text, "scene").scene;
        scene.folder = folder;
        return scene;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// With relative paths that lead to the same files from another folder.
Scene seen_from(Scene scene, const std::string& folder) {
    namespace fs = std::filesystem;
    if (scene.folder == folder) return scene;
    visit_file_paths(scene, [&](std::string& file, const std::string&) {
        if (!fs::path(file).is_absolute()) file = fs::proximate(resolve_path(scene.folder, file), folder).string();
    });
    return scene;
}

}  // namespace

std::optional<std::string> edited_scene_text(std::string_view text, const Scene& scene) {
    const std::optional<Scene> old = scene_in(text, scene.folder);
    if (!old || trimmed(text).empty()) return std::nullopt;
    std::string edited = Editor(std::string(text) + (text.ends_with('\n') ? "" : "\n"), *old, scene).text();
    return scene_in(edited, scene.folder) == scene ? std::optional(std::move(edited)) : std::nullopt;
}

void save_scene_over(const Scene& scene, std::string_view text, const std::string& path) {
    const std::optional<std::string> edited = edited_scene_text(text, seen_from(scene, folder_of(path)));
    if (edited) return write_file_atomically(path, *edited);
    // The text cannot be edited into this scene, so its comments move to the top.
    std::vector<std::string> remarks;
    for (const std::string_view line : split(text, '\n')) {
        if (trimmed(line).starts_with('#')) remarks.emplace_back(trimmed(trimmed(line).substr(1)));
    }
    save_scene(scene, path, remarks);
}

}  // namespace wavetank
