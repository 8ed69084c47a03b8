#include "render/renderer.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

void Renderer::draw(const World& world, Canvas& canvas) {
    const Frame frame = frame_of(world);
    draw(frame, scene_camera(world.scene().camera, frame.stage, canvas.size().aspect(), frame.time, up_of(world)),
         canvas);
}

}  // namespace wavetank
