// The depth of the cutting plane, for where it passes through bodies.
#include "screen.glsl"

void main() {
    vec3 ray = pixel_ray;
    gl_FragDepth = buffer_depth(max((cut_high - dot(eye, cut_normal)) / dot(ray, cut_normal), near_plane));
}
