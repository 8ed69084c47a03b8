#include "sim/fluid/particles.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/particles_kernels.hpp"

namespace wavetank {

void Particles::Carried::resize(Index count) {
    for (Buffer<Vec4>* buffer : {&position, &velocity, &travel, &kick}) buffer->resize(count);
    matter.resize(count);
    pressure.resize(count);
}

void Particles::add(std::span<const NewParticle> born) {
    std::vector<Vec4> positions;
    std::vector<Vec4> velocities;
    std::vector<Matter> matter;
    for (const NewParticle& particle : born) {
        positions.push_back(with_w(particle.position, particle.volume));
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
    spare_.resize(order.size);
    for_each(backend(), order.size, Reorder{order, now.views(), spare_.views()});
    std::swap(now, spare_);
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
