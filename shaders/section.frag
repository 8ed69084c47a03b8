// The depth of the cutting plane, for where it passes through bodies.
#include "view.glsl"

void main() {
    vec3 ray = turn_to_world(eye_ray(uv_of_pixel(gl_FragCoord.xy)));
    gl_FragDepth = buffer_depth(max((cut_high - dot(eye, cut_normal)) / dot(ray, cut_normal), near_plane));
}
