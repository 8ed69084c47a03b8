// Filled water from a FieldGrid, in its own colours or, if MAPPED, in those of a quantity with contours.
uniform sampler2D source; // a colour or the quantity; alpha is the cover
uniform sampler2D color_map;
uniform float wet_cover;
uniform float line_width; // in pixels
uniform vec2 range;
uniform float contours_per_unit;
in vec4 carried;
out vec4 result;

float per_pixel(float value) { return max(length(vec2(dFdx(value), dFdy(value))), 1e-9); }

void main() {
    vec4 node = textureLod(source, carried.xy, 0.0);
    float inside = (node.a - wet_cover) / per_pixel(node.a); // pixels from the surface
#ifdef MAPPED
    float share = (node.r - range.x) / (range.y - range.x);
    vec3 color = textureLod(color_map, vec2(share, 0.5), 0.0).rgb;
    float level = node.r * contours_per_unit;
    float slope = per_pixel(level);
    float line = clamp(0.5 * line_width + 0.5 - abs(level - round(level)) / slope, 0.0, 1.0);
    // In an even field that lies on a level, rounding would draw lines everywhere.
    line *= smoothstep(1e-4, 1e-3, slope);
    // None where they would merge or the scale has ended, and none at zero, where a field at rest is all noise.
    line *= clamp(2.0 - 6.0 * slope, 0.0, 1.0) * step(abs(share - 0.5), 0.51) * step(0.5, abs(level));
    color = mix(color, vec3(step(dot(color, vec3(0.3, 0.6, 0.1)), 0.42)), 0.4 * line);
#else
    vec3 color = mix(node.rgb, vec3(1.0), 0.45 * clamp(1.5 * line_width + 0.5 - inside, 0.0, 1.0));
#endif
    result = vec4(color, clamp(inside + 0.5, 0.0, 1.0));
}
