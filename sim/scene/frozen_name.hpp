// Liquid that has frozen is no item of the scene, so `hand.holds` calls a piece of it by one of its particles.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace wavetank {

/// No item's name has a dot.
inline constexpr std::string_view frozen_prefix = "frozen.";

inline std::string frozen_name(std::uint32_t particle_id) {
    return std::string(frozen_prefix) + std::to_string(particle_id);
}

inline std::optional<std::uint32_t> frozen_id(std::string_view name) {
    if (!name.starts_with(frozen_prefix)) return std::nullopt;
    std::uint32_t id = 0;
    const char* last = name.data() + name.size();
    const auto [end, error] = std::from_chars(name.data() + frozen_prefix.size(), last, id);
    return error == std::errc() && end == last ? std::optional(id) : std::nullopt;
}

}  // namespace wavetank
