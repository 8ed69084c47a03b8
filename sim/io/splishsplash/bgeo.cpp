#include "sim/io/splishsplash/bgeo.hpp"

#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <bit>

#include "sim/core/error.hpp"
#include "sim/io/container.hpp"

namespace wavetank {
namespace {

constexpr std::size_t largest_unpacked = 512'000'000;

std::string gunzipped(std::string_view bytes, const std::string& name) {
    z_stream stream{};
    constexpr int with_gzip_header = 16 + MAX_WBITS;
    if (inflateInit2(&stream, with_gzip_header) != Z_OK) throw std::bad_alloc();
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string result;
    std::array<char, 65536> block{};
    int status = Z_OK;
    while (status == Z_OK && result.size() <= largest_unpacked) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        result.append(block.data(), block.size() - stream.avail_out);
    }
    inflateEnd(&stream);
    if (result.size() > largest_unpacked) throw InputError(name + ": it unpacks to over 512 MB; use fewer particles");
    if (status != Z_STREAM_END) reject_damaged(name, "it does not unpack");
    return result;
}

std::uint32_t big_endian(ByteReader& in, std::size_t width = 4) {
    std::uint32_t value = 0;
    for (const char byte : in.take(width)) value = (value << 8U) | static_cast<unsigned char>(byte);
    return value;
}

/// Returns the bytes that the attribute takes in each point.
std::uint64_t read_attribute(ByteReader& in, BgeoPoints& points) {
    enum Type : std::uint32_t { real = 0, integer = 1, index = 4, vector = 5 };
    points.attributes.emplace_back(in.take(big_endian(in, 2)));
    const std::uint64_t size = 4ULL * big_endian(in, 2);
    const std::uint32_t type = big_endian(in) & 0xFFFFU;
    if (type == index) {
        for (std::uint32_t strings = big_endian(in); strings > 0; --strings) in.take(big_endian(in, 2));
    } else if (type == real || type == integer || type == vector) {
        in.take(size);  // its default
    } else {
        in.reject("an attribute is of no known type");
    }
    return size;
}

}  // namespace

BgeoPoints parse_bgeo(std::string_view bytes, const std::string& name) {
    const bool packed = bytes.starts_with("\x1F\x8B");
    const std::string unpacked = packed ? gunzipped(bytes, name) : "";
    if (packed) bytes = unpacked;
    if (!bytes.starts_with(std::string_view("BgeoV\0\0\0\5", 9))) {
        throw InputError(name + ": this is not a BGEO file of version 5; save it as Houdini's classic .bgeo");
    }
    ByteReader in(bytes.substr(9), name);
    const std::uint32_t count = big_endian(in);
    in.take(12);  // the counts of primitives and groups
    const std::uint32_t attributes = big_endian(in);
    in.take(12);  // the counts of other attributes, which follow the points
    BgeoPoints points;
    std::uint64_t skipped = 4;  // the homogeneous coordinate
    for (std::uint32_t i = 0; i < attributes; ++i) skipped += read_attribute(in, points);
    for (std::uint32_t i = 0; i < count; ++i) {
        Vec4 position;
        for (int axis = 0; axis < 3; ++axis) position.set(axis, std::bit_cast<float>(big_endian(in)));
        if (!is_finite(position) || max3(abs(position)) > 1e6F) in.reject(fmt::format("point {} is out of range", i));
        points.positions.push_back(position);
        in.take(skipped);
    }
    return points;
}

}  // namespace wavetank
