#include "sim/boundary/body_index.hpp"

namespace wavetank {

void BodyIndex::build(std::span<const Bounds> boxes, float margin) {
    constexpr int slabs = BodyFinder::slabs;
    const auto count = static_cast<int>(boxes.size());
    Bounds all;
    for (const Bounds& box : boxes) all.include(box.padded(margin));
    finder_.margin = margin;
    finder_.origin = all.low;
    finder_.slabs_per_length = Vec4(slabs / all.size()[0], slabs / all.size()[1], slabs / all.size()[2]);
    finder_.words = (count + 31) / 32;
    std::vector<std::uint32_t> masks(static_cast<std::size_t>(finder_.words) * 3 * slabs);
    for (int b = 0; b < count; ++b) {
        const Vec4 low = finder_.slab_of(boxes[b].padded(margin).low);
        const Vec4 high = finder_.slab_of(boxes[b].padded(margin).high);
        for (int axis = 0; axis < 3; ++axis) {
            for (int slab = static_cast<int>(low[axis]); slab <= static_cast<int>(high[axis]); ++slab) {
                masks[(b / 32 * 3 + axis) * slabs + slab] |= 1U << (b % 32);
            }
        }
    }
    masks_.assign(masks);
    finder_.masks = masks_;
}

}  // namespace wavetank
