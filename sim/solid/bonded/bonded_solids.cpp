#include "sim/solid/bonded/bonded_solids.hpp"

#include <unordered_map>

#include "sim/compute/for_each.hpp"
#include "sim/compute/records.hpp"
#include "sim/solid/bonded/rigid_kernels.hpp"

namespace wavetank {
namespace {

void describe_member(Members& members, const Member& member) {
    members.add("id", member.id);
    members.add("piece", member.piece);
    members.add("rest", member.rest);
    members.add("place", member.place);
    members.add("velocity", member.velocity);
    members.add_numbers("turn", &member.turn.x, 4);
    members.add_numbers("frame", &member.frame.x, 4);
    members.add("wall_push", member.wall_push);
}

bool is_sound(const Member& member) {
    constexpr float rounding = 0.01F;
    constexpr float furthest = 1e7F;
    const auto is_turn = [&](Vec4 turn) { return std::abs(sum4(turn * turn) - 1) < rounding; };
    return is_turn(member.turn) && is_turn(member.frame) && length(member.rest) < furthest &&
           is_finite(member.place + member.velocity + member.wall_push);
}

}  // namespace

void BondedSolids::update(const Particles& particles, const Substances& substances, const AssemblySetup& setup,
                          const std::function<NodeOrigin(Index node)>& origin_of) {
    const std::vector<Matter> matter = particles.now.matter.to_host();
    const std::vector<Vec4> positions = particles.now.position.to_host();
    const std::vector<Vec4> velocities = particles.now.velocity.to_host();
    const std::vector<float> volumes = particles.now.volume.to_host();
    std::unordered_map<std::uint32_t, Member> former;
    for (const Member& member : now_.to_host()) former.emplace(member.id, member);
    DoubtfulPieces doubtful;
    for (const BondedPiece& piece : host_pieces_) {
        if (!piece.rigid) doubtful.insert(host_[piece.first].member.piece);
    }

    std::vector<HostMember> members;
    std::vector<HostMember> frozen;
    std::unordered_map<int, std::uint32_t> new_pieces;
    for (std::size_t i = 0; i < matter.size(); ++i) {
        const Matter& own = matter[i];
        if (own.is_fluid() || !(volumes[i] > 0)) continue;
        const NodeOrigin origin = own.node >= 0 ? origin_of(own.node) : NodeOrigin{.bonded = true};
        if (!origin.bonded) continue;
        const Substance& substance = substances.rows()[own.substance];
        HostMember host{.member = {.place = xyz(positions[i]), .velocity = xyz(velocities[i]), .id = own.id},
                        .position = xyz(positions[i]),
                        .node = own.node,
                        .volume = volumes[i],
                        .density = own.rest_density,
                        .youngs_modulus = substance.youngs_modulus,
                        .poisson_ratio = substance.poisson_ratio,
                        .damping = origin.damping,
                        .pinned = (own.flags & Matter::pinned) != 0};
        if (const auto known = former.extract(own.id)) {
            host.member = known.mapped();
        } else if (own.node < 0) {
            frozen.push_back(host);
            continue;
        } else {
            host.member.rest = origin.rest;
            host.member.turn = origin.turn;
            host.member.piece = new_pieces.try_emplace(origin.lattice, own.id).first->second;
            doubtful.insert(host.member.piece);
        }
        members.push_back(host);
    }
    for (const auto& [id, gone] : former) doubtful.insert(gone.piece);
    std::ranges::sort(frozen, {}, [](const HostMember& host) { return host.member.id; });
    join_frozen(members, frozen, setup.spacing, doubtful);
    take(assemble_pieces(std::move(members), doubtful, setup));
    planar_ = setup.dimensions == 2;
    locate(particles);
}

void BondedSolids::take(BondedAssembly all) {
    host_ = std::move(all.members);
    host_pieces_ = std::move(all.pieces);
    fastest_swing_ = all.fastest_swing;
    std::vector<Member> members;
    std::vector<MemberEntry> by_id;
    for (const HostMember& host : host_) {
        by_id.push_back({host.member.id, static_cast<Index>(members.size())});
        members.push_back(host.member);
    }
    std::ranges::sort(by_id, {}, &MemberEntry::id);
    now_.assign(members);
    by_id_.assign(by_id);
    pieces_.assign(host_pieces_);
    elements_.assign(all.elements);
    bonded_.assign(all.bonded);
    at_rest_.assign(all.at_rest);
    resize_all(now_.size(), next_, particle_, aims_, moves_, touching_);
}

void BondedSolids::locate(const Particles& particles) {
    member_.resize(empty() ? 0 : particles.size());
    for_each(backend_, member_.size(),
             LocateMembers{.matter = particles.now.matter, .by_id = by_id_, .member = member_, .particle = particle_});
}

void BondedSolids::archive(Archive& archive) {
    if (!archive.is_reading() && empty()) return;
    std::vector<Member> members = now_.to_host();
    archive_records(archive, "solids.members", members, describe_member);
    if (!archive.is_reading()) return;
    if (!std::ranges::all_of(members, is_sound)) Archive::reject("solids.members");
    take({});
    now_.assign(members);
}

MemberViews BondedSolids::views(const StepInput& in) {
    return {.particles = in.particles.now.views(),
            .now = now_,
            .next = next_,
            .particle = particle_,
            .aims = aims_,
            .moves = moves_,
            .period = in.pairs.period,
            .spacing = in.particles.spacing,
            .dt = in.dt};
}

MemberGrasp BondedSolids::grasp(const StepInput& in, Index held, Vec4 anchor) const {
    if (held < 0) return {};
    const BondedPiece& piece =
        *std::ranges::find_if(host_pieces_, [&](const BondedPiece& p) { return held < p.end(); });
    float reached = 0;
    for (Index m = piece.first; m < piece.end(); ++m)
        reached += MemberGrasp::reaches(host_[held].member, host_[m].member) ? 1 : 0;
    const float swing = HandTuning::swing_in(in.dt, in.particles.spacing);
    return {.member = held,
            .anchor = anchor,
            .target = in.scene.hand.target,
            .firmness = piece.mass / reached * swing * (2 + swing),
            .share_per_step = swing / (2 + swing),
            .longest_move = HandTuning::top_speed * swing};
}

void BondedSolids::accelerate(const StepInput& in, Index held, Vec4 anchor, View<Vec4> velocity) {
    if (empty()) return;
    const MemberViews members = views(in);
    for_each(backend_, now_.size(),
             AimMembers{.members = members,
                        .walls = in.walls.views(),
                        .substances = in.substances.view(),
                        .velocity = velocity,
                        .hand = grasp(in, held, anchor)});
    for_each(backend_, pieces_.size(),
             MoveRigidPieces{
                 .members = members, .pieces = pieces_, .bodies = in.walls.views().bodies, .touching = touching_});
    for (const BondedPiece& piece : host_pieces_) {
        if (!piece.rigid)
            elastic_.solve(members, {elements_, bonded_, at_rest_}, piece, length(in.scene.simulation.gravity));
    }
    for_each(backend_, now_.size(), MoveMembers{.members = members, .velocity = velocity});
}

void BondedSolids::accept(const StepInput& in, View<Vec4> cell_turns) {
    for_each(
        backend_, now_.size(),
        AcceptMembers{
            .members = views(in), .walls = in.walls.views(), .loads = in.walls.late_loads(), .cell_turns = cell_turns});
    now_.swap(next_);
}

double BondedSolids::longest_step() const {
    return fastest_swing_ > 0 ? ElasticSolveTuning::swing_per_step / fastest_swing_ : INFINITY;
}

Buffer<float> BondedSolids::stresses(const Particles& particles) const {
    Buffer<float> stress(backend_, now_.size());
    for_each(backend_, now_.size(),
             MeasureStress{.bonds = {elements_, bonded_, at_rest_},
                           .members = now_,
                           .particle = particle_,
                           .volume = particles.now.volume,
                           .stress = stress,
                           .spacing = particles.spacing,
                           .planar = planar_});
    return stress;
}

}  // namespace wavetank
