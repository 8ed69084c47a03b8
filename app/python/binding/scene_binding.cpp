// Scenes and the parameter table. These calls keep the GIL, which is what guards a scene.
#include "app/python/binding/binding.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"

namespace wavetank::python {
namespace {

const char* name_of_kind(ValueKind kind) {
    switch (kind) {
        case ValueKind::flag: return "flag";
        case ValueKind::integer: return "integer";
        case ValueKind::real: return "number";
        case ValueKind::vector: return "vector";
        case ValueKind::color: return "color";
        case ValueKind::text: return "text";
        case ValueKind::file: return "file";
        case ValueKind::choice: return "choice";
        case ValueKind::rows: return "rows";
        default: return "any";
    }
}

std::vector<SetParameter> changes_from(const nb::dict& values) {
    std::vector<SetParameter> changes;
    for (auto& [path, value] : keys_from(values)) changes.push_back({path, std::move(value)});
    return changes;
}

nb::list default_parameters(const std::string& section_name) {
    const Section& section = section_named(section_name);
    Scene blank;
    if (section.is_list()) section.append(blank);
    nb::list rows;
    for (const Parameter& parameter : section.parameters(blank, 0)) rows.append(description_of(parameter));
    return rows;
}

nb::list section_table() {
    nb::list rows;
    for (const Section& section : sections()) {
        rows.append(nb::make_tuple(std::string(section.name), std::string(section.help), section.is_list()));
    }
    return rows;
}

std::vector<std::string> parameter_paths(const Scene& scene) {
    std::vector<std::string> paths;
    for (const Item item : items_of(scene)) {
        for (const Parameter& parameter : item.parameters(scene)) paths.push_back(item.path(scene, parameter.key));
    }
    return paths;
}

nb::dict files_of(Scene scene) {
    nb::dict files;
    visit_file_paths(scene, [&](std::string& path, const std::string& key) {
        files[key.c_str()] = resolve_path(scene.folder, path);
    });
    return files;
}

}  // namespace

Parameter detached(Parameter parameter) {
    parameter.get = [value = parameter.get()] { return value; };
    parameter.set = nullptr;
    return parameter;
}

nb::dict description_of(const Parameter& parameter) {
    nb::dict row;
    row["key"] = std::string(parameter.key);
    row["kind"] = name_of_kind(parameter.kind);
    row["value"] = object_from(parameter.get());
    row["unit"] = std::string(parameter.unit);
    row["help"] = std::string(parameter.help);
    row["low"] = parameter.low;
    row["high"] = parameter.high;
    row["choices"] = std::vector<std::string>(parameter.choices.begin(), parameter.choices.end());
    row["restarts"] = parameter.restarts;
    return row;
}

std::string path_of_added(const Scene& scene, const AddItem& add) {
    const Section& section = section_named(add.section);
    return Item{&section, section.count(scene) - 1}.path(scene);
}

Scene changed_scene(Scene scene, const std::vector<SetParameter>& changes) {
    for (const SetParameter& change : changes) set_parameter(scene, change);
    check_scene(scene);
    check_timeline(scene);
    return scene;
}

void bind_scene(nb::module_& module) {
    module.def("scene_names", builtin_scene_names);
    module.def("sections", section_table);
    module.def("parameters", default_parameters);
    module.def("load_scene", [](const std::string& source, const nb::dict& changes) {
        std::vector<std::string> notes;
        Scene scene = load_scene(source, changes_from(changes), &notes);
        return nb::make_tuple(std::move(scene), notes);
    });
    module.def("parse_scene", [](const std::string& text) { return parse_scene(text); });
    module.def("unpack_scene", [](const nb::bytes& bytes) { return state_from_bytes(bytes).scene; });

    nb::class_<Scene>(module, "Scene")
        .def(nb::init<>())
        .def("copy", [](const Scene& scene) { return scene; })
        .def("paths", parameter_paths)
        .def("folder", [](const Scene& scene) { return scene.folder; })
        .def("files", files_of)
        .def("text", [](const Scene& scene) { return format_scene(scene); })
        .def("save", [](const Scene& scene, const std::string& path) { save_scene(scene, path); })
        .def("pack",
             [](const Scene& scene) {
                 return bytes_from({scene, {}});
             })
        .def("parameter",
             [](Scene& scene, const std::string& path) { return description_of(find_parameter(scene, path)); })
        .def("change", [](Scene& scene, const nb::dict& values) { scene = changed_scene(scene, changes_from(values)); })
        .def(
            "set",
            [](Scene& scene, const std::string& path, nb::handle value) {
                apply_command(scene, SetParameter{path, value_from(value)});
            },
            nb::arg(), nb::arg().none())
        .def("add",
             [](Scene& scene, const std::string& section, const nb::dict& keys) {
                 const AddItem add{section, keys_from(keys)};
                 apply_command(scene, add);
                 return path_of_added(scene, add);
             })
        .def("remove", [](Scene& scene, const std::string& path) { apply_command(scene, RemoveItem{path}); });
}

}  // namespace wavetank::python
