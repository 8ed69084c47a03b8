#include "sim/world/format1.hpp"

#include <array>
#include <functional>

namespace wavetank {
namespace {

struct PackedVector {
    std::array<float, 3> vector;
    float scalar;
};

struct Format1Matter {
    std::uint32_t id;
    float rest_density;
    float temperature;
    float latent_heat;
    std::uint32_t color;
    std::int32_t node;
    std::uint16_t substance;
    std::uint8_t kind;
    std::uint8_t flags;
};

class Migration {
public:
    explicit Migration(Chunks& chunks) : chunks_(chunks) {}

    /// Removes a chunk that has an item for each particle.
    template <class T>
    std::vector<T> take(const std::string& name) {
        std::vector<T> items;
        Archive::reading(chunks_).list(name, items);
        if (items.size() != count_.value_or(items.size())) Archive::reject(name);
        count_ = items.size();
        chunks_.erase(name);
        return items;
    }

    template <class Item, class Member>
    void put(const std::string& field, const std::vector<Item>& items, Member member) {
        std::vector<std::remove_cvref_t<std::invoke_result_t<Member, Item>>> values;
        values.reserve(items.size());
        for (const Item& item : items) values.push_back(std::invoke(member, item));
        Archive::writing(chunks_).list("particle." + field, values);
    }

    /// `scalar` is empty where the spare lane held nothing.
    void split(const std::string& vector, const std::string& scalar) {
        const auto items = take<PackedVector>("particles." + vector);
        put(vector, items, &PackedVector::vector);
        if (!scalar.empty()) put(scalar, items, &PackedVector::scalar);
    }

private:
    Chunks& chunks_;
    std::optional<std::size_t> count_;
};

}  // namespace

std::optional<Chunks> migrate_format1(const Chunks& chunks) {
    if (!chunks.contains("particles.matter")) return std::nullopt;
    Chunks migrated = chunks;
    Migration migration(migrated);
    migration.split("position", "volume");
    migration.split("velocity", "");
    migration.split("travel", "pressure");
    migration.split("kick", "wall_handover");
    migration.put("pressure_guess", migration.take<float>("particles.pressure"), std::identity());

    const auto matter = migration.take<Format1Matter>("particles.matter");
    migration.put("id", matter, &Format1Matter::id);
    migration.put("rest_density", matter, &Format1Matter::rest_density);
    migration.put("temperature", matter, &Format1Matter::temperature);
    migration.put("latent_heat", matter, &Format1Matter::latent_heat);
    migration.put("color", matter, &Format1Matter::color);
    migration.put("node", matter, &Format1Matter::node);
    migration.put("substance", matter, &Format1Matter::substance);
    migration.put("kind", matter, &Format1Matter::kind);
    migration.put("flags", matter, &Format1Matter::flags);
    return migrated;
}

}  // namespace wavetank
