#include "render/flat/flat_renderer.hpp"

#include "render/flat/axes.hpp"
#include "render/flat/flat_bodies.hpp"
#include "render/flat/flat_fluid.hpp"
#include "render/legend.hpp"

namespace wavetank {

void FlatRenderer::draw(const Frame& frame, const Camera& camera, Canvas& canvas, PixelRect area) {
    const FlatView view = FlatView::of(camera, area.size());
    const FlatInks inks = FlatInks::of(frame.look.backdrop);
    const float text_size = std::round(max(static_cast<float>(min(area.width, area.height)) / 52, frame.least_text));
    const Axes axes{view, frame.stage, frame.flat->origin, inks.ink, text_size};
    Overlay grid, labels;
    if (frame.flat->look.axes) {
        axes.add_grid(grid);
        axes.add_labels(labels);
    }

    painter_.begin(canvas, area, view, inks.paper);
    paint_tank_insides(painter_, frame, inks);
    painter_.overlay(grid);
    paint_fluid(painter_, frame, view, inks);
    paint_bodies(painter_, frame, view, inks);
    paint_marks(painter_, frame.marks, view, inks);
    painter_.overlay(labels);
    painter_.overlay(writing_of(frame, camera.flattened(), area.size()));
    glBindVertexArray(0);
}

}  // namespace wavetank
