#include "sim/world/format1_records.hpp"

namespace wavetank {
namespace {

struct RawMember {
    const char* name;
    std::size_t bytes;
    std::size_t bytes_after = 0;  ///< that hold nothing
};

struct RawLayout {
    const char* chunk;
    std::vector<RawMember> members;  ///< in the order of their bytes
};

/// Three floats, or three doubles, and a spare lane.
RawMember floats(const char* name) {
    return {name, 12, 4};
}
RawMember doubles(const char* name) {
    return {name, 24, 8};
}
RawMember quaternion(const char* name) {
    return {name, 32};
}

/// These describe files that exist, and so never change.
const std::vector<RawLayout>& format1_layouts() {
    static const std::vector<RawLayout> layouts{
        {"world.clock",
         {{"now", 8}, {"shown", 8}, {"dt", 8}, {"steps", 8}, {"events_done", 8}, {"first_particles", 8}}},
        {"world.counts", {{"leaked", 4}, {"guarded", 4}}},
        {"world.census_sums",
         {{"kinetic_energy", 4}, {"potential_energy", 4}, {"pressure_per_density", 4}, {"speed_to_the_eighth", 4}}},
        {"world.earlier_poses", {floats("x_axis"), floats("y_axis"), floats("z_axis"), floats("position")}},
        {"substances.rows",
         {{"viscosity", 4},
          {"surface_tension", 4},
          {"conductivity", 4},
          {"heat_capacity", 4},
          {"melting_point", 4},
          {"latent_heat", 4},
          {"melt_density", 4},
          {"melt_conductivity", 4},
          {"melt_heat_capacity", 4},
          {"color", 4}}},
        {"foam.flecks",
         {floats("position"),
          floats("velocity"),
          floats("travel"),
          {"life", 4},
          {"variety", 4},
          {"kind", 4},
          {"tank", 4}}},
        {"solids.lattices",
         {floats("origin"),
          {"first", 4},
          {"size", 12},
          {"half_width", 4},
          {"cloth", 4},
          {"nodes_at_birth", 4},
          {"density", 4},
          {"form_key", 8, 8}}},
        {"rigid.bodies",
         {doubles("frame.origin"), quaternion("frame.rotation"), doubles("velocity.linear"),
          doubles("velocity.angular"), doubles("fluid_force.linear"), doubles("fluid_force.angular")}},
        {"rigid.scripts",
         {{"since", 8},
          {"phase_shift", 8},
          doubles("travelled.origin"),
          quaternion("travelled.rotation"),
          doubles("leftover.linear"),
          doubles("leftover.angular")}},
        {"rigid.joints",
         {doubles("in_a.origin"),
          quaternion("in_a.rotation"),
          doubles("in_b.origin"),
          quaternion("in_b.rotation"),
          {"travel", 8}}},
        {"rigid.contacts", {{"a", 4}, {"b", 4}, {"feature", 4}, {"force", 4}}}};
    return layouts;
}

void split(const RawLayout& layout, const std::vector<std::byte>& raw, Chunks& chunks) {
    std::size_t record_bytes = 0;
    for (const RawMember& member : layout.members) record_bytes += member.bytes + member.bytes_after;
    if (record_bytes == 0 || raw.size() % record_bytes != 0) Archive::reject(layout.chunk);
    std::size_t offset = 0;
    for (const RawMember& member : layout.members) {
        std::vector<std::byte> column;
        for (std::size_t at = offset; at < raw.size(); at += record_bytes)
            column.insert(column.end(), raw.data() + at, raw.data() + at + member.bytes);
        chunks.try_emplace(std::string(layout.chunk) + "." + member.name, std::move(column));
        offset += member.bytes + member.bytes_after;
    }
}

}  // namespace

std::optional<Chunks> migrate_format1_records(const Chunks& chunks) {
    std::optional<Chunks> migrated;
    for (const RawLayout& layout : format1_layouts()) {
        const auto raw = chunks.find(layout.chunk);
        if (raw == chunks.end()) continue;
        if (!migrated) migrated = chunks;
        split(layout, raw->second, *migrated);
        migrated->erase(layout.chunk);
    }
    return migrated;
}

}  // namespace wavetank
