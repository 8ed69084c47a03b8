// Which pairs of bodies may touch in a step, and their contacts.
#pragma once

#include <map>
#include <span>
#include <utility>

#include "sim/rigid/assembly.hpp"
#include "sim/rigid/contacts.hpp"

namespace wavetank::rigid {

/// Contacts are sought as far as two bodies can move against each other, so a crowd that drifts along has few.
class ContactSearch {
public:
    /// Call after every change to the bodies.
    void forget() { known_.clear(); }

    /// Finds the contacts that these velocities, and gravity, make likely.
    void begin(const Assembly& assembly, std::span<const Twist> velocities, double gravity, double spacing, double dt);
    /// Looks further for each pair that these velocities move by more than was allowed for.
    /// Returns whether they break a contact that this finds.
    bool widen(const Assembly& assembly, std::span<const Twist> velocities);
    const std::vector<Contact>& contacts() const { return contacts_; }

private:
    using BodyPair = std::pair<Index, Index>;
    struct Widened {
        BodyPair pair;
        float earlier_margin;
    };

    /// Gives `factor` times its motion, plus its bodies' slack, to each pair whose margin is less than that motion.
    std::vector<Widened> raise_margins(const Assembly& assembly, std::span<const Twist> velocities, double factor);
    void find_contacts(const Assembly& assembly);

    double dt_ = 0;
    std::vector<double> slack_;
    std::map<BodyPair, float> margins_;
    /// By pair and margin. The prediction of a step and the step itself mostly ask for the same ones.
    std::map<std::pair<BodyPair, float>, std::vector<Contact>> known_;
    std::vector<Contact> contacts_;
};

}  // namespace wavetank::rigid
