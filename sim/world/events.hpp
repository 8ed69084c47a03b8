// Fires the scene's timed events.
#pragma once

#include <cstddef>
#include <vector>

namespace wavetank {

struct WorldParts;

class Events {
public:
    /// Applies those that are due at this step boundary. The cost does not depend on how many others there are.
    void fire(WorldParts& world);
    /// Call it when the scene's events may have changed.
    void reschedule() { scheduled_ = false; }

private:
    std::vector<std::size_t> order_;  ///< the numbers of the scene's events, by time
    bool scheduled_ = false;
};

}  // namespace wavetank
