// What a sprite's vertex shader hands on. Fragments find their ray from their pixel, so a sprite may be any
// rectangle that covers its ball.
#define SPRITE_BLOCK Sprite { flat vec4 ball; flat vec4 color; flat vec4 shape; flat vec4 skew; flat vec4 corners; }
