// cmake --preset fuzz && cmake --build build-fuzz --target fuzz_readers
// READER=scene build-fuzz/fuzz_readers -max_total_time=600 NEW_FOLDER assets/scenes
#include <cstdint>
#include <cstdlib>

#include "tests/io/fuzz/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const reader = std::getenv("READER");
    wavetank::feed_reader(reader != nullptr ? reader : "scene", {reinterpret_cast<const char*>(data), size});
    return 0;
}
