#include "view.glsl"
#include "mark.glsl"

in vec4 stroke_color;
in float stroke_depth;
noperspective in vec2 stroke_across;
out vec4 result;

void main() {
    float coverage = clamp(stroke_across.y + 0.5 - abs(stroke_across.x), 0.0, min(2.0 * stroke_across.y, 1.0));
    result = vec4(stroke_color.rgb, stroke_color.a * coverage * mark_visibility(stroke_depth));
}
