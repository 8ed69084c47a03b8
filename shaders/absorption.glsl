// Per spacing of path through a liquid of an sRGB colour.
vec3 absorption(vec3 color) { return -log(max(color / sqrt(max(color.r, max(color.g, color.b)) +
        1e-3), 0.02)) * (spacing / sight); }
