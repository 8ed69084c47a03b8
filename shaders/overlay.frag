uniform sampler2D source;
in vec2 inner;
in vec4 paint;
flat in vec4 box;
out vec4 result;

void main() {
    vec2 past = abs(inner) - box.xy + box.z;
    float outside = length(max(past, 0.0)) + min(max(past.x, past.y), 0.0) - box.z;
    float coverage = clamp(0.5 - outside, 0.0, min(2.0 * min(box.x, box.y), 1.0));
    if (box.w > 0.0) coverage = textureLod(source, inner / vec2(textureSize(source, 0)), 0.0).r;
    result = vec4(paint.rgb, paint.a * coverage);
}
