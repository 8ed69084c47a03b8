// Results that are slow to compute, kept in the user's cache folder. Nothing here ever fails: a cache that is missing,
// damaged or read-only only costs time.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace wavetank {

std::optional<std::string> read_cached(std::string_view key);
/// Safe while other processes read or write the same key. The oldest entries go when all exceed a gigabyte.
void write_cached(std::string_view key, std::string_view bytes);

}  // namespace wavetank
