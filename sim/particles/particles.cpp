#include "sim/particles/particles.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/core/fault.hpp"
#include "sim/particles/particles_kernels.hpp"

namespace wavetank {
namespace {

template <class T>
void reorder_through(Buffer<T>& spare, View<const Index> order, Buffer<T>& values) {
    spare.resize(order.size);
    for_each(values.backend(), order.size, Reorder<T>{order, values, spare});
    values.swap(spare);
}

}  // namespace

void Particles::Carried::resize(Index count) {
    for (Buffer<Vec4>* buffer : {&position, &velocity, &travel, &kick}) buffer->resize(count);
    matter.resize(count);
    pressure.resize(count);
}

void Particles::add(std::span<const NewParticle> born) {
    const float norm = ScopedFault::is(Fault::kernel_norm) ? 1.2F : 1;
    std::vector<Vec4> positions;
    std::vector<Vec4> velocities;
    std::vector<Matter> matter;
    for (const NewParticle& particle : born) {
        positions.push_back(with_w(particle.position, norm * particle.volume));
        velocities.push_back(xyz(particle.velocity));
        matter.push_back(particle.matter);
        matter.back().id = next_id_++;
    }
    now.position.append(positions);
    now.velocity.append(velocities);
    now.matter.append(matter);
    now.resize(size());
    density.resize(size());
}

void Particles::reorder(View<const Index> order) {
    for (Buffer<Vec4>* buffer : {&now.position, &now.velocity, &now.travel, &now.kick})
        reorder_through(spare_vectors, order, *buffer);
    reorder_through(spare_matter_, order, now.matter);
    // The density is found anew after every sort.
    reorder_through(density, order, now.pressure);
    density.resize(size());
}

void Particles::archive(Archive& archive) {
    archive.value("particles.next_id", next_id_);
    archive.buffer("particles.position", now.position);
    archive.buffer("particles.velocity", now.velocity);
    archive.buffer("particles.travel", now.travel);
    archive.buffer("particles.kick", now.kick);
    archive.buffer("particles.matter", now.matter);
    archive.buffer("particles.pressure", now.pressure);
    for (const Index count :
         {now.velocity.size(), now.travel.size(), now.kick.size(), now.matter.size(), now.pressure.size()}) {
        if (count != size()) Archive::reject("particles");
    }
    density.resize(size());
}

}  // namespace wavetank
