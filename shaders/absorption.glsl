// Per spacing of path through a liquid of an sRGB colour and an opacity, as in render/liquid_optics.hpp.
vec3 absorption(vec4 liquid) {
    vec3 left = max(liquid.rgb / sqrt(max(liquid.r, max(liquid.g, liquid.b)) + 1e-3), 0.02);
    return -log(left) * ((0.9 + 8.0 * liquid.a) * spacing / sight);
}
