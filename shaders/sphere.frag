#include "view.glsl"
#include "sprite.glsl"

in SPRITE_BLOCK sprite;
out vec4 result;

void main() {
    vec3 ray = normalize(eye_ray(uv_of_pixel(gl_FragCoord.xy)));
    float along = dot(ray, sprite.ball.xyz);
    vec3 miss = (along * ray - sprite.ball.xyz) / sprite.ball.w;
    float inside = 1.0 - dot(miss, miss);
    if (inside < 0.0) discard;
    float facing = sqrt(inside);
    vec3 normal = miss - facing * ray;
    gl_FragDepth = buffer_depth((along - facing * sprite.ball.w) * ray.z);

    vec3 sun = sprite.shape.xyz;
    float shine = square(square(square(square(saturate(dot(reflect(ray, normal), sun))))));
    float diffuse = 0.22 + 0.5 * facing + 0.5 * sprite.shape.w * saturate(dot(normal, sun));
    result = vec4(to_display(sprite.color.rgb * diffuse + 0.2 * shine * sprite.shape.w), 1.0);
}
