// Per spacing of path through a liquid of an sRGB colour.
vec3 absorption(vec3 color) { return -log(max(color, 0.02)) * (spacing / sight); }
