// The depth of the cutting plane, for where it passes through bodies.
#include "screen.glsl"

void main() {
    vec3 ray = pixel_ray;
    // A little in front, so that it covers the liquid's face in the same plane.
    float depth = (cut_high + 0.1 * spacing - dot(eye, cut_normal)) / dot(ray, cut_normal);
    gl_FragDepth = buffer_depth(max(depth, near_plane));
}
