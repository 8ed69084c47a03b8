// How liquid that has frozen joins the pieces that it touches.
#include <unordered_map>

#include "sim/geometry/point_grid.hpp"
#include "sim/solid/bonded/assembly.hpp"
#include "sim/solid/bonded/bond_tuning.hpp"

namespace wavetank {
namespace {

Vec4 turned_back(Vec4 turn) {
    return quaternion(-turn, turn.w);
}

Vec4 unit_turn(Vec4 turn) {
    return turn / std::sqrt(sum4(turn * turn));
}

/// Where a point of the world lies at rest, if the piece is not strained between `near` and there.
Vec4 rest_beside(const Member& near, Vec4 place, float spacing) {
    return near.rest + matrix_of_turn(turned_back(near.turn)) * xyz(place - near.place) / spacing;
}

class Joiner {
public:
    Joiner(std::vector<HostMember>& members, std::size_t more, float spacing, DoubtfulPieces& doubtful)
        : members_(members),
          spacing_(spacing),
          doubtful_(doubtful),
          grid_(BondTuning::joining_reach * spacing, members.size() + more) {
        for (std::size_t m = 0; m < members.size(); ++m) enter(static_cast<Index>(m));
    }

    void add(HostMember frozen) {
        Member& own = frozen.member;
        own.piece = own.id;
        if (const Index nearest = nearest_to(own.place); nearest >= 0) {
            // The fluid presses on its neighbour, and has followed it. It springs back with it.
            const HostMember& near = members_[nearest];
            const Vec4 sprung_back = own.place + xyz(near.member.place - near.position);
            if (length(sprung_back - near.member.place) < BondTuning::joining_reach * spacing_) own.place = sprung_back;
            own.rest = rest_beside(near.member, own.place, spacing_);
            own.turn = near.member.turn;
            own.velocity = near.member.velocity;
            own.piece = near.member.piece;
        }
        const auto self = static_cast<Index>(members_.size());
        members_.push_back(frozen);
        grid_.find(own.place, [&](Index other) {
            if (at(other).piece != at(self).piece) merge(self, other);
            return false;
        });
        enter(self);
    }

private:
    Member& at(Index m) { return members_[m].member; }

    void enter(Index m) {
        grid_.add(at(m).place);
        std::vector<Index>& list = lists_[at(m).piece];
        if (list.empty() || list.back() != m) list.push_back(m);
    }

    Index nearest_to(Vec4 place) {
        Index nearest = -1;
        grid_.find(place, [&](Index other) {
            if (nearest < 0 || length(at(other).place - place) < length(at(nearest).place - place)) nearest = other;
            return false;
        });
        return nearest;
    }

    /// The smaller piece goes over into the frame of the larger, as the two lie against each other here.
    void merge(Index newest, Index other) {
        std::vector<Index>& own = lists_[at(newest).piece];
        if (own.empty() || own.back() != newest) own.push_back(newest);
        const bool own_stays = own.size() >= lists_[at(other).piece].size();
        const Member stays = at(own_stays ? newest : other);
        const Member goes = at(own_stays ? other : newest);
        const Vec4 change = unit_turn(compose_turns(turned_back(stays.turn), goes.turn));
        const Vec4 joint = rest_beside(stays, goes.place, spacing_);
        for (const Index m : lists_[goes.piece]) {
            at(m).rest = joint + matrix_of_turn(change) * (at(m).rest - goes.rest);
            at(m).turn = unit_turn(compose_turns(at(m).turn, turned_back(change)));
            at(m).frame = unit_turn(compose_turns(change, at(m).frame));
            at(m).piece = stays.piece;
        }
        // The newest member stays last in its list.
        std::vector<Index>& kept = lists_[stays.piece];
        kept.insert(own_stays ? kept.end() - 1 : kept.end(), lists_[goes.piece].begin(), lists_[goes.piece].end());
        lists_.erase(goes.piece);
        doubtful_.insert(stays.piece);
    }

    std::vector<HostMember>& members_;
    float spacing_;
    DoubtfulPieces& doubtful_;
    PointGrid grid_;
    std::unordered_map<std::uint32_t, std::vector<Index>> lists_;
};

}  // namespace

void join_frozen(std::vector<HostMember>& members, std::span<const HostMember> frozen, float spacing,
                 DoubtfulPieces& doubtful) {
    if (frozen.empty()) return;
    Joiner joiner(members, frozen.size(), spacing, doubtful);
    for (const HostMember& particle : frozen) joiner.add(particle);
}

}  // namespace wavetank
