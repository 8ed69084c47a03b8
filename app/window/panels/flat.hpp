#pragma once

namespace wavetank {

struct App;

void dimension_switch(App& app);
/// Nothing in 3D.
void flat_controls(App& app);

}  // namespace wavetank
