// A grid of the sun's rays, each moved to where the waves bend it.
#include "view.glsl"
#include "light.glsl"

uniform int cells;
out vec2 unbent;

void main() {
    vec2 uv = vec2(gl_VertexID % (cells + 1), gl_VertexID / (cells + 1)) / float(cells);
    vec2 step = vec2(1.0 / float(cells), 0.0);
    vec4 cover = textureLod(water_cover, uv, 0.0);
    vec2 rise = vec2(textureLod(water_cover, uv + step.xy, 0.0).a - textureLod(water_cover, uv - step.xy, 0.0).a,
                     textureLod(water_cover, uv + step.yx, 0.0).a - textureLod(water_cover, uv - step.yx, 0.0).a);
    vec2 slope = rise * stage_size * light_scale / step.x;
    // A slope turns a ray by a quarter of its angle. Steep places are the liquid's edges, and spread their light.
    float gentle = 1.0 / (1.0 + square(dot(slope, slope) / 0.09));
    float path = 2.0 * stage_size * cover.a / sun_direction.y;
    unbent = uv * viewport.zw;
    gl_Position = vec4(2.0 * (uv + 0.3 * gentle * path * slope * light_scale) - 1.0, 0.0, 1.0);
}
