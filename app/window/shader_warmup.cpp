#include "app/window/shader_warmup.hpp"

#include "app/capture/child_process.hpp"
#include "app/cli/commands.hpp"
#include "render/context.hpp"
#include "sim/io/state_file.hpp"
#include "sim/system/disk_cache.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {

ShaderWarmup::ShaderWarmup(const World& world) {
    constexpr Index most_copied = 50000;  // for more, the second copy would cost more than it saves
    if (!is_software_opengl() || world.particle_count() > most_copied) return;
    const std::string key = "shaders of " + program_version() + " on " + describe_current_opengl();
    if (read_cached(key)) return;
    // Where this cannot be kept, neither can the shaders.
    write_cached(key, "compiled");
    if (!read_cached(key)) return;
    work_ = std::async(std::launch::async, [state = world.save(), time = world.time()] {
        const std::string stem = private_temporary_folder() + "/warmup";
        save_state(state, stem + ".state");
        ChildProcess({own_program_path(), "run", "--resume", stem + ".state", "--until", format_value(time),
                      "--backend", "cpu", "--set", "render.quality=low", "--size", "320x180", "--screenshot",
                      stem + ".png"})
            .finish();
    });
}

}  // namespace wavetank
