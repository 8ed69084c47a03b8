#include "sim/particles/particles.hpp"

#include <functional>

#include "sim/core/fault.hpp"

namespace wavetank {
namespace {

/// Writes one member of each item into a field, from `first` on.
template <class T, class Item, class Member>
void scatter(Buffer<T>& field, Index first, std::span<const Item> items, Member member) {
    WT_ASSERT(first + std::ssize(items) <= field.size());
    std::vector<T> values;
    values.reserve(items.size());
    for (const Item& item : items) values.push_back(static_cast<T>(std::invoke(member, item)));
    memory::upload(field.backend(), field.data() + first, values.data(), values.size() * sizeof(T));
}

template <class Fields, class Visit>
void for_each_member(Fields& fields, Visit visit) {
    visit(fields.id, &Matter::id);
    visit(fields.rest_density, &Matter::rest_density);
    visit(fields.temperature, &Matter::temperature);
    visit(fields.latent_heat, &Matter::latent_heat);
    visit(fields.color, &Matter::color);
    visit(fields.node, &Matter::node);
    visit(fields.substance, &Matter::substance);
    visit(fields.kind, &Matter::kind);
    visit(fields.flags, &Matter::flags);
}

}  // namespace

MatterFields::operator MatterViews() const {
    // Kernels that read and kernels that write take the same views.
    auto& own = const_cast<MatterFields&>(*this);
    const View<ParticleKind> kinds{reinterpret_cast<ParticleKind*>(own.kind.data()), kind.size()};
    return {{own.id, own.rest_density, own.temperature, own.latent_heat, own.color, own.node, own.substance, kinds,
             own.flags}};
}

std::vector<Matter> MatterFields::to_host() const {
    std::vector<Matter> all(static_cast<std::size_t>(id.size()));
    for_each_member(*this, [&]<class T>(const auto& field, T Matter::*member) {
        const auto values = field.to_host();
        for (std::size_t i = 0; i < all.size(); ++i) all[i].*member = static_cast<T>(values[i]);
    });
    return all;
}

void MatterFields::assign(std::span<const Matter> values, Index first) {
    for_each_member(*this, [&](auto& field, auto member) { scatter(field, first, values, member); });
}

void Particles::add(std::span<const NewParticle> born) {
    const Index first = size();
    fields.resize(first + static_cast<Index>(born.size()));
    density.resize(size());
    const float norm = ScopedFault::is(Fault::kernel_norm) ? 1.2F : 1;
    scatter(now.position, first, born, [](const NewParticle& particle) { return xyz(particle.position); });
    scatter(now.velocity, first, born, [](const NewParticle& particle) { return xyz(particle.velocity); });
    scatter(now.volume, first, born, [&](const NewParticle& particle) { return norm * particle.volume; });
    std::vector<Matter> matter;
    for (const NewParticle& particle : born) matter.emplace_back(particle.matter).id = next_id_++;
    now.matter.assign(matter, first);
}

void Particles::reorder(View<const Index> order) {
    fields.reorder(order);
    density.resize(size());
}

void Particles::archive(Archive& archive) {
    archive.value("particles.next_id", next_id_);
    fields.archive(archive);
    density.resize(size());
}

}  // namespace wavetank
