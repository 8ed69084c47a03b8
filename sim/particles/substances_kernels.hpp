#pragma once

#include "sim/particles/matter.hpp"

namespace wavetank {

struct Recolor {
    View<const Substance> substances;
    MatterViews matter;

    WT_KERNEL void operator()(Index i) const { matter[i].color = substances[matter[i].substance].color; }
};
WT_FOR_EACH(Recolor);

}  // namespace wavetank
