// What the parts of the module wavetank._core share. That module is thin: the package beside it checks Python's types
// and gives the interface its shape.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <mutex>
#include <shared_mutex>

#include "app/sweep/series.hpp"
#include "sim/scene/command.hpp"
#include "sim/scene/section.hpp"
#include "sim/world/world.hpp"

namespace wavetank::python {

namespace nb = nanobind;

void bind_scene(nb::module_& module);
void bind_world(nb::module_& module);
void bind_pictures(nb::module_& module);
void bind_sweep(nb::module_& module);

/// None, a bool, a float, a str, a tuple of three floats, or a list of rows.
Value value_from(nb::handle object);
nb::object object_from(const Value& value);
Keys keys_from(const nb::dict& keys);
/// A row of the parameter table, with its present value. It does not refer to the scene.
Parameter detached(Parameter parameter);
nb::dict description_of(const Parameter& parameter);
/// An array for each column, by name.
nb::dict columns_from(std::vector<Series> columns);
/// The path of the item that `add` has just appended.
std::string path_of_added(const Scene& scene, const AddItem& add);

/// With changes that may be valid only together.
Scene changed_scene(Scene scene, const std::vector<SetParameter>& changes);
/// As in a file, so complete with the meshes and tables that the scene uses.
nb::bytes bytes_from(const State& state);
State state_from_bytes(const nb::bytes& bytes);

/// The array owns the values, so it outlives whatever they were copied from.
template <class T>
nb::object array_from(std::vector<T> values, const std::vector<std::size_t>& shape) {
    // NumPy takes a null pointer for a request to allocate.
    values.reserve(1);
    auto* owned = new std::vector<T>(std::move(values));
    const nb::capsule owner(owned, [](void* data) noexcept { delete static_cast<std::vector<T>*>(data); });
    return nb::cast(nb::ndarray<nb::numpy, T>(owned->data(), shape.size(), shape.data(), owner));
}

/// Whatever computes shares it, and a change to the number of threads takes it alone.
std::shared_mutex& thread_pool_lock();

/// Other Python threads run meanwhile, so `work` must not touch a Python object.
template <class Work>
auto without_gil(Work work) {
    const nb::gil_scoped_release released;
    const std::shared_lock computing(thread_pool_lock());
    return work();
}

/// A value that Python's threads use in turn.
template <class T>
class Guarded {
public:
    template <class... Arguments>
    explicit Guarded(Arguments&&... arguments) : value_(std::forward<Arguments>(arguments)...) {}
    Guarded(const Guarded&) = delete;
    Guarded(Guarded&&) = delete;

    /// The result is a copy.
    template <class Work>
    auto use(Work work) {
        return without_gil([&] {
            const std::lock_guard turn(mutex_);
            return work(value_);
        });
    }

private:
    std::mutex mutex_;
    T value_;
};

}  // namespace wavetank::python
