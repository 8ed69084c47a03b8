// TOML to Scene.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <map>

#include "sim/core/words.hpp"
#include "sim/io/far_scenes.hpp"
#include "sim/io/scene_reader.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

/// TOML reads the \b of "meshes\ball.stl" as a backspace. In a path, a lone backslash means a folder.
std::string with_paths_mended(std::string_view toml) {
    std::string text(toml);
    for (const std::string_view line : split(toml, '\n')) {
        const std::size_t equals = line.find('=');
        if (equals == std::string_view::npos || line.find('\\') == std::string_view::npos) continue;
        const std::string_view key = trimmed(line.substr(0, equals));
        if ((key != "file" && key != "table" && key != "sky") || !trimmed(line.substr(equals + 1)).starts_with('"'))
            continue;
        for (std::size_t i = line.find('"') + 1; i < line.size() && line[i] != '"'; ++i) {
            if (line[i] != '\\') continue;
            const std::string_view rest = line.substr(i + 1);
            const bool code_point = rest.starts_with('u') && rest.size() > 4 &&
                                    rest.substr(1, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string::npos;
            if (rest.starts_with('\\') || rest.starts_with('"') || code_point) {
                ++i;
            } else {
                text[static_cast<std::size_t>(line.data() - toml.data()) + i] = '/';
            }
        }
    }
    return text;
}

/// Outside text and comments: makes the no-break spaces of web pages plain, and limits the depth of dotted keys, on
/// which the parser recurses without limit.
void prepare_syntax(std::string& text, const std::string& name) {
    const std::string_view toml = text;
    int dots = 0;
    for (std::size_t i = 0; i < toml.size(); ++i) {
        const char c = toml[i];
        if (c == '#') {
            i = std::min(toml.find('\n', i), toml.size()) - 1;
        } else if (c == '"' || c == '\'') {
            const std::string mark(toml.substr(i, 3) == std::string(3, c) ? 3 : 1, c);
            for (i += mark.size(); i < toml.size() && !toml.substr(i).starts_with(mark); ++i) {
                if (c == '"' && toml[i] == '\\') ++i;
            }
            while (mark.size() == 3 && i + 1 < toml.size() && toml[i + 1] == c) ++i;
        } else if (toml.substr(i).starts_with("\u00A0")) {
            text[i] = text[i + 1] = ' ';
        } else if (c == ',' || c == '\n') {
            dots = 0;
        } else if (c == '.' && ++dots > 32) {
            throw InputError(fmt::format("{}:{}: a key is nested more than 32 deep; scenes need two levels at most",
                                         name, 1 + std::count(toml.begin(), toml.begin() + i, '\n')));
        }
    }
}

std::string syntax_remedy(std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) return "write key = value, [section] or [[section]]";
    const std::string_view value = trimmed(line.substr(equals + 1));
    if (value.find("“") != std::string::npos || value.find("‘") != std::string::npos) return "use straight quotes";
    if (value.find('\\') != std::string::npos) return "write / in paths, or put the text in single quotes";
    if (!value.empty() && std::isalpha(static_cast<unsigned char>(value.front())) != 0) {
        return "put text in quotes, and write true and false in lower case";
    }
    return "give each key once, with a number such as 0.5, a vector such as [1, 2, 3], or text in quotes";
}

toml::table parse_toml(std::string_view toml, const std::string& name) {
    std::string text = with_paths_mended(toml);
    prepare_syntax(text, name);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const auto lines = split(toml, '\n');
        const std::size_t number = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
        std::string_view cause = error.description();
        if (const std::size_t colon = cause.find(": "); colon != std::string_view::npos) cause.remove_prefix(colon + 2);
        throw InputError(fmt::format("{}:{}: {} is not valid TOML: {}; {}", name, number,
                                     in_quotes(trimmed(lines[number - 1])), cause, syntax_remedy(lines[number - 1])));
    }
}

std::optional<double> number_of(const toml::node& node) {
    if (const auto* whole = node.as_integer()) return static_cast<double>(whole->get());
    if (const auto* real = node.as_floating_point()) return real->get();
    return std::nullopt;
}

std::vector<double> numbers_of(const toml::node& node) {
    const toml::array* array = node.as_array();
    if (array == nullptr) throw InputError("numbers and rows are mixed; put each row in its own brackets");
    std::vector<double> numbers;
    for (const toml::node& element : *array) {
        const auto number = number_of(element);
        if (!number) throw InputError("the list holds something that is not a number; write numbers, without quotes");
        numbers.push_back(*number);
    }
    return numbers;
}

Value value_of(const toml::node& node) {
    if (const auto number = number_of(node)) return *number;
    if (const auto* flag = node.as_boolean()) return flag->get();
    if (const auto* text = node.as_string()) return text->get();
    const toml::array* array = node.as_array();
    if (array == nullptr) throw InputError("a table or a date does not fit here; give a number, a vector or text");
    if (array->empty() || array->front().is_array()) {
        Rows rows;
        for (const toml::node& row : *array) rows.push_back(numbers_of(row));
        return rows;
    }
    const std::vector<double> v = numbers_of(node);
    if (v.size() != 3) {
        throw InputError(
            fmt::format("the list has {} numbers; a vector has three, with decimal points, as [1, 0.5, 2], "
                        "and rows go in double brackets",
                        v.size()));
    }
    return Vec4(static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2]));
}

class Reader {
public:
    explicit Reader(SceneSource& source) : source_(source), scene_(source.scene) {}

    void read_item(Item item, const toml::table& table) {
        Keys keys;
        if (const auto* name = table.get_as<std::string>("name"); name != nullptr && item.section->name_of != nullptr) {
            keys.emplace_back("name", name->get());
        }
        try {
            set_keys(scene_, item, keys);
            for (const auto& [key, node] : table) {
                if (inner_section(item, key.str()) == nullptr) read_key(item, std::string(key.str()), node, keys);
            }
            set_keys(scene_, item, keys);
        } catch (const ParameterError& error) {
            const std::string prefix = item.path(scene_, "");
            const toml::node* node = table.get(error.path().substr(std::min(prefix.size(), error.path().size())));
            throw InputError(
                fmt::format("{}:{}: {}", source_.name, line_of(node != nullptr ? *node : table), error.what()));
        }
        tables_.emplace_back(item, &table);
        for (const auto& [key, node] : table) {
            if (const Section* section = inner_section(item, key.str())) read_section(*section, node);
        }
    }

    /// Names come last, so that a made-up one never takes what a later item asks for.
    void finish() {
        for (const auto& [item, table] : tables_) {
            const Section& section = *item.section;
            if (section.name_of != nullptr && section.name_of(scene_, item.index).empty()) {
                set_keys(scene_, item, {{"name", made_up_name(section, item.index)}});
            }
            source_.lines[item.path(scene_)] = line_of(*table);
            for (const auto& [key, node] : *table) source_.lines[item.path(scene_, key.str())] = line_of(node);
        }
    }

private:
    static int line_of(const toml::node& node) { return std::max(static_cast<int>(node.source().begin.line), 1); }

    static const Section* inner_section(Item item, std::string_view key) {
        if (item.section->is_list() || key.empty()) return nullptr;
        const std::string name = (item.section->name.empty() ? "" : std::string(item.section->name) + ".").append(key);
        for (const Section& section : sections()) {
            if (section.name == name) return &section;
        }
        return nullptr;
    }

    std::string made_up_name(const Section& section, std::size_t index) const {
        std::string name = fmt::format("{}{}", section.name, index + 1);
        for (std::size_t i = 0; i < section.count(scene_); ++i) {
            if (section.name_of(scene_, i) == name) return unused_name(scene_, section, section.name);
        }
        return name;
    }

    void read_key(Item item, const std::string& key, const toml::node& node, Keys& keys) const {
        if (item.section->name.empty() && key == "version") return;
        try {
            keys.emplace_back(key, value_of(node));
        } catch (const InputError& error) {
            // If the key is unknown as well, that is the better message.
            const Parameters known = item.parameters(scene_);
            if (std::none_of(known.begin(), known.end(), [&](const Parameter& p) { return p.key == key; })) {
                set_keys(scene_, item, {{key, Value()}});
            }
            throw ParameterError(item.path(scene_, key), error.what());
        }
    }

    void read_section(const Section& section, const toml::node& node) {
        const auto fail = [&](const std::string& problem) {
            return InputError(fmt::format("{}:{}: {}: {}", source_.name, line_of(node), section.name, problem));
        };
        std::vector<const toml::table*> tables{node.as_table()};
        if (const toml::array* array = node.as_array()) {
            if (!section.is_list()) throw fail(fmt::format("there is only one; write [{}]", section.name));
            if (array->size() > most_items) throw fail(fmt::format("there are too many; keep to {}", most_items));
            tables.clear();
            for (const toml::node& element : *array) tables.push_back(element.as_table());
        }
        for (const toml::table* table : tables) {
            if (table == nullptr) {
                const int depth = section.is_list() ? 2 : 1;
                throw fail(fmt::format("this is a section; write {}{}{} on a line of its own, and its keys below",
                                       std::string(depth, '['), section.name, std::string(depth, ']')));
            }
            if (section.is_list()) section.append(scene_);
            read_item({&section, section.count(scene_) - 1}, *table);
        }
    }

    SceneSource& source_;
    Scene& scene_;
    std::vector<std::pair<Item, const toml::table*>> tables_;
};

void check_version(const toml::table& root, const std::string& name) {
    const toml::node* node = root.get("version");
    if (node == nullptr || number_of(*node) == scene_format_version) return;
    const bool newer = number_of(*node).value_or(0) > scene_format_version;
    throw InputError(fmt::format("{}:{}: version: {}", name, node->source().begin.line,
                                 newer ? "this scene is for a newer wavetank, and this one reads version 1; update it"
                                       : "this is not a version of the format; write version = 1"));
}

}  // namespace

SceneSource read_scene_source(std::string_view toml, const std::string& name, FarScene far) {
    toml::table root = parse_toml(toml, name);
    check_version(root, name);
    SceneSource source{.name = name};
    source.was_moved = far == FarScene::moves && move_to_zero(root) != Vec4();
    Reader reader(source);
    reader.read_item({&section_named(""), 0}, root);
    reader.finish();
    return source;
}

}  // namespace wavetank
