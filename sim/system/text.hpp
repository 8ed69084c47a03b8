// Text files as people save them.
#pragma once

#include <string>
#include <string_view>

#include "sim/system/files.hpp"

namespace wavetank {

/// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32, or else from Windows-1252.
/// Throws InputError, naming `name`, if the bytes are not text.
std::string decode_text(std::string_view bytes, const std::string& name);

/// Whether `decode_text` has to guess a code page for these bytes.
bool needs_code_page(std::string_view bytes);

std::string read_text_file(const std::string& path, std::size_t limit = largest_file);

}  // namespace wavetank
