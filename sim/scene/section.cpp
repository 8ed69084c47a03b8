#include "sim/scene/section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <tuple>

#include "sim/core/words.hpp"
#include "sim/scene/papers.hpp"
#include "sim/scene/table.hpp"

namespace wavetank {
namespace {

template <class Def>
Parameters parameters_of(Def& def) {
    Table table;
    describe(table, def);
    return table.take();
}

/// `Path` is the chain of members that leads from the scene to the section.
template <auto... Path>
auto& member(auto& scene) {
    return (scene.*....*Path);
}

template <auto... Path>
struct OnlyItem {
    static auto& of(auto& scene, std::size_t /*item*/) { return member<Path...>(scene); }
};

template <auto... Path>
struct ListItem {
    static auto& of(auto& scene, std::size_t item) { return member<Path...>(scene)[item]; }
};

template <class Place>
Section section_of(std::string_view name, std::string_view help) {
    return {.name = name,
            .help = help,
            .count = [](const Scene&) -> std::size_t { return 1; },
            .parameters = [](Scene& scene, std::size_t item) { return parameters_of(Place::of(scene, item)); },
            .same = [](const Scene& a, std::size_t i, const Scene& b,
                       std::size_t j) { return Place::of(a, i) == Place::of(b, j); },
            .backup = [](Scene& scene, std::size_t item) -> std::function<void()> {
                return [&scene, item, kept = Place::of(scene, item)] { Place::of(scene, item) = kept; };
            }};
}

/// Its item is the scene itself, of which only these members are keys.
template <auto... Keys>
Section top_level(std::string_view help) {
    Section section = section_of<OnlyItem<>>("", help);
    section.same = [](const Scene& a, std::size_t, const Scene& b, std::size_t) {
        return ((a.*Keys == b.*Keys) && ...);
    };
    section.backup = [](Scene& scene, std::size_t) -> std::function<void()> {
        return [&scene, kept = std::tuple(scene.*Keys...)] { std::tie(scene.*Keys...) = kept; };
    };
    return section;
}

template <auto... Path>
Section single(std::string_view name, std::string_view help) {
    return section_of<OnlyItem<Path...>>(name, help);
}

template <auto... Path>
Section list(std::string_view name, std::string_view help) {
    Section section = section_of<ListItem<Path...>>(name, help);
    section.count = [](const Scene& scene) { return member<Path...>(scene).size(); };
    section.append = [](Scene& scene) { member<Path...>(scene).emplace_back(); };
    section.erase = [](Scene& scene, std::size_t item) {
        auto& items = member<Path...>(scene);
        items.erase(items.begin() + static_cast<std::ptrdiff_t>(item));
    };
    return section;
}

template <auto List>
Section named(std::string_view name, std::string_view help) {
    Section section = list<List>(name, help);
    section.name_of = [](const Scene& scene, std::size_t item) -> const std::string& {
        return (scene.*List)[item].name;
    };
    return section;
}

const Section* find_section(std::string_view name) {
    for (const Section& section : sections()) {
        if (section.name == name) return &section;
    }
    return nullptr;
}

std::string no_such_section(std::string_view name) {
    std::vector<std::string_view> known;
    for (const Section& section : sections()) known.push_back(section.name.empty() ? "title" : section.name);
    return fmt::format("{} is not a section; {}", in_quotes(name), suggestion(name, known));
}

/// `whole` is the path that the user typed.
Item locate(const Scene& scene, std::string_view path, std::string_view whole) {
    const auto fail = [&](const std::string& problem) { return ParameterError(std::string(whole), problem); };
    if (const Section* section = find_section(path)) {
        if (section->is_list()) throw fail(fmt::format("say which {0}, as in {0}.NAME.KEY", path));
        return {section, 0};
    }
    const std::size_t dot = path.rfind('.');
    const Section* section = find_section(path.substr(0, dot));
    if (section == nullptr || section->name.empty()) throw fail(no_such_section(path.substr(0, dot)));
    if (!section->is_list()) throw fail(fmt::format("[{0}] has no items; write {0}.KEY", section->name));
    const std::string_view name = path.substr(dot + 1);
    const std::size_t count = section->count(scene);
    std::vector<std::string_view> known;
    if (section->name_of == nullptr) {
        std::size_t number = 0;
        std::from_chars(name.data(), name.data() + name.size(), number);
        if (number >= 1 && number <= count && name == std::to_string(number)) return {section, number - 1};
    }
    for (std::size_t i = 0; section->name_of != nullptr && i < count; ++i) {
        if (name == section->name_of(scene, i)) return {section, i};
        known.emplace_back(section->name_of(scene, i));
    }
    throw fail(fmt::format("there is no {} {}; {}", section->name, in_quotes(name),
                           section->name_of != nullptr ? suggestion(name, known)
                                                       : fmt::format("they count from 1, and there are {}", count)));
}

/// A key of another section is a likelier mistake than a misspelling, so name its home.
std::string unknown_key(const Parameters& parameters, const Section& here, std::string_view key) {
    std::vector<std::string_view> known;
    for (const Parameter& parameter : parameters) known.push_back(parameter.key);
    if (here.name.empty()) {
        known.emplace_back("version");
        for (const Section& section : sections()) {
            if (!section.name.empty()) known.push_back(section.name);
        }
    }
    const std::string advice = suggestion(key, known);
    Scene blank;
    for (const Section& section : sections()) {
        if (advice.ends_with('?') || section.is_list()) continue;
        for (const Parameter& parameter : section.parameters(blank, 0)) {
            if (parameter.key != key) continue;
            return section.name.empty() ? "unknown key here; move it to the top of the file"
                                        : fmt::format("unknown key here; it belongs under [{}]", section.name);
        }
    }
    return "unknown key; " + advice;
}

const Parameter& row_named(const Parameters& parameters, const Scene& scene, Item item, std::string_view key) {
    for (const Parameter& parameter : parameters) {
        if (parameter.key == key) return parameter;
    }
    throw ParameterError(item.path(scene, key), unknown_key(parameters, *item.section, key));
}

}  // namespace

const std::vector<Section>& sections() {
    static const std::vector<Section> all{
        top_level<&Scene::title, &Scene::origin>("Keys at the top of the file, before any section."),
        single<&Scene::simulation>("simulation", "Resolution, solver and boundary method."),
        named<&Scene::fluids>("fluid", "A volume of liquid at the start."),
        named<&Scene::bodies>("body", "A rigid body: a tank, an obstacle, or something that floats."),
        named<&Scene::joints>("joint", "Ties a dynamic body to another body or to the world."),
        named<&Scene::emitters>("emitter", "Pours liquid."),
        named<&Scene::drains>("drain", "A box that removes liquid, or an outlet that holds a level."),
        named<&Scene::wavemakers>("wavemaker", "A paddle that sends waves towards +x. See [the flume](flume.md)."),
        named<&Scene::absorbers>("absorber", "A box in which waves die without reflecting."),
        named<&Scene::dyes>("dye", "A box that colours the liquid in it."),
        named<&Scene::solids>("solid", "An elastic solid that can melt."),
        named<&Scene::cloths>("cloth", "A sheet one particle thick, in the x-z plane of its own frame."),
        named<&Scene::heaters>("heater", "A ball in which particles are heated or cooled."),
        named<&Scene::probes>("probe", "A measurement, for plots and for `probes.csv`."),
        named<&Scene::plots>("plot",
                             "Curves that the window opens with the scene. [Plots](plots.md) explains formulas."),
        list<&Scene::events>("event", "Changes a parameter at a given time."),
        single<&Scene::hand>("hand", "The mouse tools. Events can drive them too."),
        single<&Scene::foam>("foam", "Spray, foam and bubbles. They never affect the fluid."),
        single<&Scene::camera>("camera", "From where the scene is seen."),
        single<&Scene::render>("render", "How the scene is drawn."),
        single<&Scene::film>("film", "A video with a time of its own. [Films](films.md) explains it."),
        list<&Scene::film, &FilmDef::keys>("film.key", "The camera and the simulated moment at one place in the film."),
        list<&Scene::film, &FilmDef::captions>("film.caption", "Text over a part of the film."),
        single<&Scene::flat>("flat", "What [the 2D view](2d-view.md) adds to `[render]`."),
        single<&Scene::lesson>("lesson", "What the scene teaches."),
        list<&Scene::lesson, &LessonDef::steps>("lesson.step", "A step of the lesson."),
        list<&Scene::lesson, &LessonDef::trials>("lesson.try", "A button of the lesson."),
    };
    return all;
}

const Section& section_named(std::string_view name) {
    const Section* section = find_section(name);
    if (section == nullptr) throw InputError(no_such_section(name));
    return *section;
}

std::string Item::path(const Scene& scene) const {
    if (!section->is_list()) return std::string(section->name);
    const bool has_name = section->name_of != nullptr && !section->name_of(scene, index).empty();
    return fmt::format("{}.{}", section->name, has_name ? section->name_of(scene, index) : std::to_string(index + 1));
}

std::string Item::path(const Scene& scene, std::string_view key) const {
    return (section->name.empty() ? "" : path(scene) + ".").append(key);
}

std::vector<Item> items_of(const Scene& scene) {
    std::vector<Item> items;
    for (const Section& section : sections()) {
        for (std::size_t i = 0; i < section.count(scene); ++i) items.push_back({&section, i});
    }
    return items;
}

Item find_item(const Scene& scene, std::string_view path) {
    return locate(scene, path, path);
}

Item item_of_parameter(const Scene& scene, std::string_view path) {
    const std::size_t dot = path.rfind('.');
    return locate(scene, dot == std::string_view::npos ? "" : path.substr(0, dot), path);
}

Parameter find_parameter(Scene& scene, std::string_view path) {
    const Item item = item_of_parameter(scene, path);
    return row_named(item.parameters(scene), scene, item, path.substr(path.rfind('.') + 1));
}

Keys keys_of(const Scene& scene, Item item) {
    Scene blank;
    if (item.section->is_list()) item.section->append(blank);
    const Parameters defaults = item.section->parameters(blank, 0);
    const Parameters actual = item.parameters(scene);
    Keys keys;
    for (std::size_t i = 0; i < actual.size(); ++i) {
        Value value = actual[i].get();
        const bool telling = actual[i].key == "kind" || (actual[i].key == "shape" && actual[i].applies) ||
                             (item.section->name == "simulation" && is_own_key(scene.simulation, actual[i].key));
        if ((value == defaults[i].get() && !telling) || actual[i].key == stated_keys_key) continue;
        // These change what later keys have without being written.
        if (actual[i].key == "material" || actual[i].key == "stiffness" || actual[i].key == "paper")
            defaults[i].set(value);
        keys.emplace_back(actual[i].key, std::move(value));
    }
    return keys;
}

void set_keys(Scene& scene, Item item, const Keys& keys) {
    const Parameters parameters = item.parameters(scene);
    // The name goes first, so that errors can use it. Setting a key states it, so the list of those comes last.
    const auto turn_of = [](const std::string& key) {
        return key == "name" ? 0 : key == "material" ? 1 : key == stated_keys_key ? 3 : 2;
    };
    for (int turn = 0; turn < 4; ++turn) {
        for (const auto& [key, value] : keys) {
            if (turn_of(key) != turn) continue;
            const Parameter& parameter = row_named(parameters, scene, item, key);
            try {
                parameter.set(accepted_value(parameter, value));
            } catch (const InputError& error) {
                throw ParameterError(item.path(scene, key), error.what());
            }
        }
    }
}

std::string unused_name(const Scene& scene, const Section& section, std::string_view stem) {
    std::set<std::string_view> taken;
    for (std::size_t i = 0; i < section.count(scene); ++i) taken.insert(section.name_of(scene, i));
    for (int number = 1;; ++number) {
        std::string name = fmt::format("{}{}", stem, number);
        if (!taken.contains(name)) return name;
    }
}

}  // namespace wavetank
