#include "depths.glsl"

uniform vec2 hidden_opacity; // behind a body, and behind liquid

// How much of a mark at a depth shows in this pixel.
float mark_visibility(float depth) {
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    float slack = 2.0 / pixels_per_metre(depth) + 0.1 * spacing;
    if (depth > body_depth(uv) + slack) return hidden_opacity.x;
    return mix(1.0, hidden_opacity.y, smoothstep(2.0 * spacing, 5.0 * spacing, depth - liquid_depth(uv)));
}
