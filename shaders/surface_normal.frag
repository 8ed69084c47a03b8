// The normal in the world, and the depth, of the smoothed surface.
#include "screen.glsl"

uniform sampler2D source;
out vec4 result;

float depth_at(ivec2 pixel) { return texelFetch(source, clamp(pixel, ivec2(0), ivec2(viewport.zw) - 1), 0).r; }

// The mean of the two one-sided differences where the surface is smooth, and the smaller of them at an edge.
float slope(ivec2 pixel, ivec2 direction, float centre, float pixel_size) {
    vec2 rises = vec2(depth_at(pixel + direction) - centre, centre - depth_at(pixel - direction));
    if (pixel.x == 0 || pixel.y == 0) rises.y = rises.x;
    rises = clamp(rises / pixel_size, -300.0, 300.0);
    vec2 weights = 1.0 / (1.0 + rises * rises);
    return clamp(dot(rises, weights) / (weights.x + weights.y), -30.0, 30.0) * pixel_size;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(source, pixel, 0).r;
    if (!exists(depth)) discard;
    vec3 ray = eye_ray(uv);
    vec2 pixel_size = 2.0 * depth * half_view / viewport.zw;
    vec3 across = vec3(pixel_size.x, 0.0, 0.0) + slope(pixel, ivec2(1, 0), depth, pixel_size.x) * ray;
    vec3 upward = vec3(0.0, pixel_size.y, 0.0) + slope(pixel, ivec2(0, 1), depth, pixel_size.y) * ray;
    result = vec4(turn_to_world(normalize(cross(upward / pixel_size.y, across / pixel_size.x))), depth);
}
