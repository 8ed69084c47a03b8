// The depth of an ellipsoid; blending keeps the least.
#include "view.glsl"
#include "sprite.glsl"

in SPRITE_BLOCK sprite;
out vec4 result;

vec3 to_ball(vec3 v) {
    return sprite.shape.xyz * v + sprite.skew.xxy * v.yxx + sprite.skew.yzz * v.zzy;
}

void main() {
    // The ray starts level with the centre, which keeps the precision when the camera is far.
    vec3 ray = eye_ray(uv_of_pixel(gl_FragCoord.xy));
    vec3 from = to_ball(ray * sprite.ball.z - sprite.ball.xyz);
    vec3 direction = to_ball(ray);
    float a = dot(direction, direction);
    float b = dot(from, direction);
    float discriminant = b * b - a * (dot(from, from) - 1.0);
    result = vec4(discriminant > 0.0 ? sprite.ball.z - (b + sqrt(discriminant)) / a : nothing);
}
