#include "sim/world/flume_warnings.hpp"

#include <fmt/core.h>

#include "sim/core/words.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// In spacings. A lower wave is lost in the roughness of the surface, and a shorter one dies within a few lengths.
constexpr double lowest_wave = 1.5;
constexpr double shortest_wave = 20;
/// In significant heights: the highest wave among about a hundred.
constexpr double highest_of_a_sea = 1.5;
/// In wavelengths. In theory, an absorber this short reflects a fifth of a wave.
constexpr double shortest_absorber = 0.5;

void check_wave(const WavemakerDef& def, const StillWater& water, double spacing, std::vector<Warning>& warnings) {
    const std::string subject = "wavemaker." + def.name;
    const std::string name = in_quotes(def.name);
    const bool is_solitary = def.kind == WaveKind::solitary;
    const double highest = is_solitary                     ? water.highest_solitary_wave()
                           : def.kind == WaveKind::jonswap ? water.highest_wave(def.period) / highest_of_a_sea
                                                           : water.highest_wave(def.period);
    if (def.height > highest) {
        warnings.push_back(
            {subject + " breaks",
             fmt::format("the waves of wavemaker {} would break: in water {:.3g} m deep they can be {:.2g} "
                         "m high at most; lower its height{}",
                         name, water.depth, highest, is_solitary ? "" : ", or lengthen its period")});
    }
    if (def.height > 0 && def.height < lowest_wave * spacing) {
        constexpr double resolving = 3;
        warnings.push_back({subject + " is low",
                            fmt::format("the waves of wavemaker {} are too small for the spacing, at {:.2g} spacings "
                                        "high; raise its height, or use a spacing of {:.2g} m",
                                        name, def.height / spacing, def.height / resolving)});
    } else if (const double length = water.wavelength(def.period); !is_solitary && length < shortest_wave * spacing) {
        warnings.push_back({subject + " is short",
                            fmt::format("the waves of wavemaker {} are too short for the spacing, at {:.2g} spacings "
                                        "long; lengthen its period, or use a spacing of {:.2g} m",
                                        name, length / spacing, length / (2 * shortest_wave))});
    }
}

void check_absorbers(const WorldParts& world, double wavelength, std::vector<Warning>& warnings) {
    for (std::size_t k = 0; k < world.scene.absorbers.size(); ++k) {
        const AbsorberDef& def = world.scene.absorbers[k];
        if (!def.enabled || world.absorbers.length(k) >= shortest_absorber * wavelength) continue;
        warnings.push_back({"absorber." + def.name,
                            fmt::format("absorber {} is only {:.2g} wavelengths long, so it reflects; make it {:.2g} m "
                                        "long",
                                        in_quotes(def.name), world.absorbers.length(k) / wavelength, wavelength)});
    }
}

}  // namespace

std::vector<Warning> flume_warnings(const World& world) {
    const WorldParts& parts = world.parts();
    const double gravity = length(parts.scene.simulation.gravity);
    std::vector<Warning> warnings;
    for (std::size_t k = 0; k < parts.scene.wavemakers.size(); ++k) {
        const WavemakerDef& def = parts.scene.wavemakers[k];
        const std::optional<double> depth = parts.wavemakers.depth(k);
        if (!def.enabled || !depth) continue;
        if (*depth > 0 && gravity > 0) {
            const StillWater water{def.depth.value_or(*depth), gravity};
            check_wave(def, water, world.spacing(), warnings);
            if (def.kind != WaveKind::solitary) check_absorbers(parts, water.wavelength(def.period), warnings);
        } else if (def.start <= world.clock()) {
            warnings.push_back({"wavemaker." + def.name,
                                fmt::format("wavemaker {} makes no waves, since there is {}", in_quotes(def.name),
                                            gravity > 0 ? "no water just beyond its x; move it into the water, or let "
                                                          "it `start` later"
                                                        : "no gravity; set simulation.gravity")});
        }
    }
    return warnings;
}

}  // namespace wavetank
