// Changes to a scene's film. They need no window.
#pragma once

#include "app/film/storyboard.hpp"
#include "app/window/plan.hpp"

namespace wavetank {

/// Items that have no name go by their number, which a removal changes. These commands replace a list as a whole, so
/// that undoing them restores its order too.
Commands film_changes(const FilmDef& from, const FilmDef& to);

/// A key that keeps the moment which the film shows there, seen through `camera`. `scale` is the size of the scene.
FilmKeyDef key_from(const Storyboard& storyboard, double at, const Camera& camera, float scale);
/// A key that is already within `tolerance` of that place only takes the new view. Returns the key's number.
std::size_t put_key(FilmDef& film, const FilmKeyDef& key, double tolerance);
/// Moves the keys and captions after `at`, and a set end.
void shift_after(FilmDef& film, double at, double seconds);
/// Stops time at a key, while the camera goes `turns` times round its target. All that follows comes that much later.
void freeze_at(FilmDef& film, const Storyboard& storyboard, std::size_t key, const Camera& camera, int turns,
               float scale);

}  // namespace wavetank
