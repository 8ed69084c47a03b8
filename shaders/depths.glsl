// What has been drawn so far.
uniform sampler2D body_depths;
uniform sampler2D surface; // the liquid's normal and depth

float body_depth(vec2 uv) { return eye_depth(textureLod(body_depths, uv, 0.0).r); }
vec4 surface_near(vec2 place) {
    ivec2 size = textureSize(surface, 0);
    return texelFetch(surface, clamp(ivec2(place * vec2(size)), ivec2(0), size - 1), 0);
}
float liquid_depth(vec2 place) { return surface_near(place).w; }
