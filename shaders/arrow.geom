#include "view.glsl"
#include "stroke.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 24) out;
in Arrow { vec3 tail; vec3 tip; float shown; } arrows[];

void main() {
    // Drawn nearer along the line of sight, an arrow is not lost in its own ball and those beside it.
    float nearer = max(1.0 - 1.2 * spacing / arrows[0].tail.z, 0.5);
    vec3 tail = nearer * arrows[0].tail;
    vec3 tip = nearer * arrows[0].tip;
    vec3 shaft = tip - tail;
    float pixels = length(shaft) * pixels_per_metre(tail.z);
    if (arrows[0].shown == 0.0 || pixels < 2.0) return;
    vec3 back = -shaft * min(0.35, 0.01 * viewport.w / pixels);
    vec3 wing = 0.45 * cross(back, normalize(tip));
    for (int layer = 0; layer < 2; ++layer) {
        vec4 color = layer == 0 ? vec4(0.05, 0.07, 0.1, 0.55) : vec4(1.0);
        float width = layer == 0 ? 3.0 : 1.3;
        emit_stroke(tail, tip, color, width);
        emit_stroke(tip, tip + back + wing, color, width);
        emit_stroke(tip, tip + back - wing, color, width);
    }
}
