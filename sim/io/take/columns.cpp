#include "sim/io/take/columns.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace wavetank {
namespace {

constexpr int mantissa_bits = 23;
/// Larger values are held to this many doublings of the step, which keeps every code's value finite.
constexpr std::uint32_t most_doublings = 24;

float even_steps(const Rounding& rounding) {
    return static_cast<float>(1U << rounding.bits);
}

}  // namespace

// Adding 2^bits to the number of steps gives a float whose leading bits count exactly as the code should.
std::uint32_t Rounding::code_of(float value) const {
    if (std::isnan(value)) return 0;
    const int dropped = mantissa_bits - bits;
    const float offset = even_steps(*this);
    const auto fine =
        std::bit_cast<std::uint32_t>(std::abs(value) / step + offset) - std::bit_cast<std::uint32_t>(offset);
    const std::uint32_t size = std::min((fine + (1U << dropped >> 1U)) >> dropped, most_doublings << bits);
    return value < 0 ? 0 - size : size;
}

float Rounding::value_of(std::uint32_t code) const {
    const bool negative = static_cast<std::int32_t>(code) < 0;
    const std::uint32_t size = std::min(negative ? 0 - code : code, most_doublings << bits);
    const float offset = even_steps(*this);
    const float steps =
        std::bit_cast<float>(std::bit_cast<std::uint32_t>(offset) + (size << (mantissa_bits - bits))) - offset;
    return (negative ? -step : step) * steps;
}

void write_codes(ByteWriter& out, const std::vector<std::uint32_t>& codes) {
    const std::size_t count = codes.size(), start = out.bytes.size();
    out.bytes.resize(start + sizeof(std::uint32_t) * count);
    std::uint32_t before = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t change = codes[i] - before;
        const std::uint32_t folded = (change << 1U) ^ (0 - (change >> 31U));
        for (std::size_t byte = 0; byte < sizeof folded; ++byte)
            out.bytes[start + byte * count + i] = static_cast<char>(folded >> (8 * byte));
        before = codes[i];
    }
}

std::vector<std::uint32_t> read_codes(ByteReader& in, std::size_t count) {
    const std::string_view bytes = in.take(sizeof(std::uint32_t) * count);
    std::vector<std::uint32_t> codes(count);
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < count; ++i) {
        std::uint32_t folded = 0;
        for (std::size_t byte = 0; byte < sizeof folded; ++byte)
            folded |= std::uint32_t{static_cast<unsigned char>(bytes[byte * count + i])} << (8 * byte);
        codes[i] = code += (folded >> 1U) ^ (0 - (folded & 1U));
    }
    return codes;
}

}  // namespace wavetank
