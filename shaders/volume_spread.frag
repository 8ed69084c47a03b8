flat in vec4 spread;
out vec4 result;

void main() {
    vec2 near = max(1.0 - abs(gl_FragCoord.xy - spread.xy), 0.0);
    result = vec4(near.x * near.y * spread.zw, 0.0, 0.0);
}
