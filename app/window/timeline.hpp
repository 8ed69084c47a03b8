// The recent past, as moments to go back to.
#pragma once

#include <deque>

#include "app/window/lane.hpp"

namespace wavetank {

class Timeline {
public:
    struct Moment {
        double time = 0;
        std::vector<Lane::Moment> lanes;
        Scene design;
        Commands release;  ///< ends what the mouse was doing
    };

    explicit Timeline(std::size_t budget = std::size_t{256} << 20) : budget_(budget) {}

    /// Moments of a large scene lie further apart, so that some seconds always fit.
    bool is_due(double time) const;
    /// It replaces those at or after its time. The oldest go when the memory is used up.
    void add(Moment moment);
    void forget_after(std::size_t index);
    void clear();
    /// A new last view shares the past of `parent`, so that it can branch from any moment of that.
    void add_view(std::size_t parent, const OwnSettings& own);
    /// If it is the first, the past of the next one becomes that of the document.
    void remove_view(std::size_t view);

    std::size_t size() const { return moments_.size(); }
    std::size_t bytes() const { return bytes_; }
    const Moment& operator[](std::size_t index) const { return moments_.at(index); }
    std::size_t nearest(double time) const;

private:
    void drop_last();

    std::deque<Moment> moments_;
    std::size_t budget_;
    std::size_t bytes_ = 0;
};

}  // namespace wavetank
