#include "app/capture/picture_file.hpp"
#include "app/python/binding/binding.hpp"
#include "render/context.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/io/state_file.hpp"
#include "sim/system/platform.hpp"

namespace wavetank::python {

std::shared_mutex& thread_pool_lock() {
    static std::shared_mutex lock;
    return lock;
}

Value value_from(nb::handle object) {
    if (object.is_none()) return {};
    if (nb::isinstance<nb::bool_>(object)) return nb::cast<bool>(object);
    if (nb::isinstance<nb::str>(object)) return nb::cast<std::string>(object);
    if (nb::isinstance<nb::list>(object)) return nb::cast<Rows>(object);
    if (!nb::isinstance<nb::tuple>(object)) return nb::cast<double>(object);
    const auto parts = nb::cast<std::vector<double>>(object);
    return Vec4(static_cast<float>(parts.at(0)), static_cast<float>(parts.at(1)), static_cast<float>(parts.at(2)));
}

nb::object object_from(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return nb::cast(*flag);
    if (const auto* number = std::get_if<double>(&value)) return nb::cast(*number);
    if (const auto* text = std::get_if<std::string>(&value)) return nb::cast(*text);
    if (const auto* v = std::get_if<Vec4>(&value)) return nb::make_tuple(widened(v->x), widened(v->y), widened(v->z));
    if (const auto* rows = std::get_if<Rows>(&value)) return nb::cast(*rows);
    return nb::none();
}

Keys keys_from(const nb::dict& keys) {
    Keys converted;
    for (const auto& [key, value] : keys) converted.emplace_back(nb::cast<std::string>(key), value_from(value));
    return converted;
}

nb::dict columns_from(std::vector<Series> columns) {
    nb::dict arrays;
    for (Series& column : columns) {
        const std::size_t rows = column.values.size();
        arrays[column.name.c_str()] = array_from(std::move(column.values), {rows});
    }
    return arrays;
}

nb::bytes bytes_from(const State& state) {
    const std::string bytes = without_gil([&] { return pack_container(ContainerKind::state, parts_of_state(state)); });
    return nb::bytes(bytes.data(), bytes.size());
}

State state_from_bytes(const nb::bytes& bytes) {
    const std::string name = "the pickle";
    return state_from_parts(unpack_container(ContainerKind::state, {bytes.c_str(), bytes.size()}, name), name);
}

}  // namespace wavetank::python

NB_MODULE(_core, module) {
    using namespace wavetank;
    using namespace wavetank::python;
    // A notebook's worlds live until its kernel ends, which is no leak.
    nb::set_leak_warnings(false);
    // NOLINTBEGIN(bugprone-throw-keyword-missing,bugprone-unused-raii): constructing one registers it
    nb::exception<InputError>(module, "InputError", PyExc_ValueError);
    nb::exception<DivergedError>(module, "DivergedError", PyExc_RuntimeError);
    nb::exception<GraphicsError>(module, "GraphicsError", PyExc_RuntimeError);
    nb::exception<CaptureError>(module, "CaptureError", PyExc_OSError);
    // NOLINTEND(bugprone-throw-keyword-missing,bugprone-unused-raii)

    module.attr("version") = WAVETANK_VERSION;
    module.def("cache_folder", user_cache_folder);
    module.def("has_display", has_display);
    module.def("choose_backend", [](const std::string& name) { return name_of(choose_backend(name).backend); });
    module.def("set_threads", [](int count) {
        const nb::gil_scoped_release released;
        const std::unique_lock alone(thread_pool_lock());
        set_thread_count(count);
    });
    bind_scene(module);
    bind_world(module);
    bind_pictures(module);
    bind_sweep(module);
}
