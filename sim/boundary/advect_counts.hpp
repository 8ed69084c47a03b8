#pragma once

namespace wavetank {

struct AdvectCounts {
    int leaked = 0;   ///< particles that have crossed a wall, over the whole run
    int guarded = 0;  ///< particles that the swept test moved in this step
};

}  // namespace wavetank
