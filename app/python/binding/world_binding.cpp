#include <fmt/core.h>

#include "app/cli/totals.hpp"
#include "app/python/binding/binding.hpp"
#include "app/python/binding/particle_fields.hpp"
#include "app/python/binding/session.hpp"
#include "sim/compute/backend.hpp"
#include "sim/io/state_file.hpp"
#include "sim/world/state_commands.hpp"

namespace wavetank::python {
namespace {

using SharedSession = Guarded<Session>;
using Numbers = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// `start` gives a State or a Recording. Python takes the session over.
template <class Start>
SharedSession* new_session(const std::string& backend, Start start) {
    return without_gil([&] { return new SharedSession(start(), choose_backend(backend).backend); });
}

/// A method with no arguments that returns what `read` makes of the world.
template <class Read>
auto reading(Read read) {
    return [read](SharedSession& self) { return self.use([&](Session& session) { return read(session.world); }); };
}

void apply_to(SharedSession& self, const Command& command) {
    self.use([&](Session& session) { session.world.apply(command); });
}

nb::object array_of_field(const FieldValues& field) {
    std::vector<std::size_t> shape{field.numbers.size() / field.components};
    if (field.components > 1) shape.push_back(field.components);
    if (!field.is_whole) return array_from(field.numbers, shape);
    return array_from(std::vector<std::int64_t>(field.numbers.begin(), field.numbers.end()), shape);
}

nb::dict bodies_of(SharedSession& self) {
    const auto [names, views, width] = self.use([](Session& session) {
        std::vector<std::string> all;
        for (const BodyDef& body : session.world.scene().bodies) all.push_back(body.name);
        const double simulated_width = session.world.dimensions() == 2 ? session.world.spacing() : 1;
        return std::tuple(all, session.world.bodies(), simulated_width);
    });
    const auto vector = [](Vec4 v) { return array_from<double>({v.x, v.y, v.z}, {3}); };
    nb::dict bodies;
    for (std::size_t b = 0; b < views.size(); ++b) {
        const BodyState& state = views[b].state;
        const Mat3& r = state.pose.rotation;
        nb::dict body;
        body["position"] = vector(state.pose.position);
        body["rotation"] = array_from<double>({r.x.x, r.y.x, r.z.x, r.x.y, r.y.y, r.z.y, r.x.z, r.y.z, r.z.z}, {3, 3});
        body["center_of_mass"] = vector(state.centre);
        body["velocity"] = vector(state.velocity);
        body["angular_velocity"] = vector(state.angular_velocity * (180 / pi));
        body["force"] = vector(views[b].force);
        body["torque"] = vector(views[b].torque);
        body["mass"] = 1 / (width * state.inverse_mass.x.x);
        bodies[names[b].c_str()] = body;
    }
    return bodies;
}

void check_ahead(const World& world, double time) {
    if (std::isfinite(time) && has_reached(time, world.clock() - world.stats().dt)) return;
    throw InputError(
        fmt::format("the world is at {:g} s and cannot go to {:g} s; give a later time, or keep a copy() to go back to",
                    world.time(), time));
}

void bind_making(nb::module_& module) {
    module.def("start", [](Scene scene, const std::string& backend) {
        return new_session(backend, [&] { return State{std::move(scene), {}}; });
    });
    module.def("resume", [](const std::string& path, const std::string& backend) {
        return new_session(backend, [&] { return load_state(path); });
    });
    module.def("replay", [](const std::string& path, const std::string& backend) {
        return new_session(backend, [&] { return load_recording(path); });
    });
    module.def("unpack_world", [](const nb::bytes& bytes, const std::string& backend) {
        State state = state_from_bytes(bytes);
        return new_session(backend, [&] { return std::move(state); });
    });
}

void bind_stepping(nb::class_<SharedSession>& type) {
    type.def("time", reading([](const World& world) { return world.time(); }))
        .def("steps", reading([](const World& world) { return world.steps(); }))
        .def("dt", reading([](const World& world) { return world.stats().dt; }))
        .def("backend", reading([](const World& world) { return name_of(world.backend()); }))
        .def("take_notes", reading([](World& world) { return world.take_notes(); }))
        .def("dimensions", reading([](const World& world) { return world.dimensions(); }))
        .def("warnings", [](SharedSession& self) { return self.use([](Session& s) { return s.watchdog.warnings(); }); })
        .def("end_time", [](SharedSession& self) { return self.use([](Session& s) { return s.end_time(); }); })
        .def("check_ahead",
             [](SharedSession& self, double time) { self.use([&](Session& s) { check_ahead(s.world, time); }); })
        .def("advance",
             [](SharedSession& self, double until, std::int64_t most_steps) {
                 return self.use([&](Session& s) { return s.advance(until, most_steps); });
             })
        .def("show_at", [](SharedSession& self, double time) { self.use([&](Session& s) { s.world.show_at(time); }); });
}

void bind_commands(nb::class_<SharedSession>& type) {
    type.def("parameter",
             [](SharedSession& self, const std::string& path) {
                 // Nothing is written through the parameter, and a copy of the scene could be large.
                 return description_of(self.use(
                     [&](Session& s) { return detached(find_parameter(const_cast<Scene&>(s.world.scene()), path)); }));
             })
        .def(
            "set",
            [](SharedSession& self, const std::string& path, nb::handle value) {
                apply_to(self, SetParameter{path, value_from(value)});
            },
            nb::arg(), nb::arg().none())
        .def("add",
             [](SharedSession& self, const std::string& section, const nb::dict& keys) {
                 const AddItem add{section, keys_from(keys)};
                 return self.use([&](Session& s) {
                     s.world.apply(add);
                     return path_of_added(s.world.scene(), add);
                 });
             })
        .def("remove", [](SharedSession& self, const std::string& path) { apply_to(self, RemoveItem{path}); })
        .def("write",
             [](SharedSession& self, const std::string& field, const Numbers& ids, const Numbers& numbers) {
                 const std::vector<double> who(ids.data(), ids.data() + ids.size());
                 const std::vector<double> what(numbers.data(), numbers.data() + numbers.size());
                 self.use([&](Session& s) { s.world.apply(write_to_particles(s.world, field, who, what)); });
             })
        .def("push", [](SharedSession& self, const std::string& body, const std::vector<double>& linear,
                        const std::vector<double>& angular) { apply_to(self, push_body(body, linear, angular)); });
}

void bind_results(nb::class_<SharedSession>& type) {
    type.def("scene", reading([](const World& world) { return world.scene(); }))
        .def("edited_scene", [](SharedSession& self) { return self.use([](Session& s) { return s.edited_scene(); }); })
        .def("state_hash", reading([](const World& world) { return fmt::format("{:016x}", world.state_hash()); }))
        .def("particle_count", reading([](const World& world) { return world.particle_count(); }))
        .def("field_names", reading(field_names))
        .def("field",
             [](SharedSession& self, const std::string& name) {
                 return array_of_field(self.use([&](Session& s) { return field_by_id(s.world, name); }));
             })
        .def("bodies", bodies_of)
        .def("readings",
             [](SharedSession& self) {
                 const auto [names, values] =
                     self.use([](Session& s) { return std::pair(s.world.probe_columns(), s.world.read_probes()); });
                 return nb::make_tuple(names, values);
             })
        .def("log_probes", [](SharedSession& self) { self.use([](Session& s) { s.log_probes(); }); })
        .def("take_probes",
             [](SharedSession& self) { return columns_from(self.use([](Session& s) { return s.probes.take(); })); })
        .def("take_stats",
             [](SharedSession& self) { return columns_from(self.use([](Session& s) { return s.stats.take(); })); });
}

void bind_saving(nb::class_<SharedSession>& type) {
    type.def("copy",
             [](SharedSession& self) { return self.use([](const Session& s) { return new SharedSession(s); }); })
        .def("pack",
             [](SharedSession& self) { return bytes_from(self.use([](Session& s) { return s.world.save(); })); })
        .def("save", [](SharedSession& self,
                        const std::string& path) { self.use([&](Session& s) { save_state(s.world.save(), path); }); })
        .def("save_recording", [](SharedSession& self, const std::string& path) {
            self.use([&](Session& s) { save_recording(s.recording(), path); });
        });
}

}  // namespace

void bind_world(nb::module_& module) {
    nb::class_<SharedSession> type(module, "Session");
    module.def("stats_columns", Session::stats_columns);
    bind_making(module);
    bind_stepping(type);
    bind_commands(type);
    bind_results(type);
    bind_saving(type);
}

}  // namespace wavetank::python
