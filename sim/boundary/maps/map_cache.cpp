#include <fmt/core.h>

#include <cstring>

#include "sim/boundary/maps/map_builder.hpp"
#include "sim/boundary/shape_cache.hpp"
#include "sim/system/disk_cache.hpp"

namespace wavetank {
namespace {

/// Raise this whenever the builder's results or this layout change.
constexpr int map_format = 5;

struct MapHeader {
    Vec4 origin;
    float inverse_cell_size;
    Cell bricks;
    Index brick_starts, slots, cells, unused;
};

template <class T>
std::string_view bytes_of(const T* data, std::size_t count) {
    return {reinterpret_cast<const char*>(data), count * sizeof(T)};
}

std::string encode_map(const Map& map) {
    const MapView view = map.view();
    const MapHeader header{
        view.origin, view.inverse_cell_size, view.bricks, view.brick_starts.size, view.slots.size, view.cells.size, 0};
    std::string bytes(bytes_of(&header, 1));
    bytes += bytes_of(map.brick_starts.data(), map.brick_starts.size());
    bytes += bytes_of(map.slots.data(), map.slots.size());
    bytes += bytes_of(map.cells.data(), map.cells.size());
    return bytes;
}

/// The cache has checked the bytes against their checksum.
Map decode_map(std::string_view bytes) {
    const auto take = [&]<class T>(std::vector<T>& values, Index count) {
        values.resize(count);
        bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(values.data()), values.size() * sizeof(T)));
    };
    std::vector<MapHeader> headers;
    take(headers, 1);
    const MapHeader& header = headers.front();
    Map map;
    map.layout = {header.origin, header.inverse_cell_size, header.bricks};
    take(map.brick_starts, header.brick_starts);
    take(map.slots, header.slots);
    take(map.cells, header.cells);
    return map;
}

}  // namespace

std::shared_ptr<const Map> cached_map(const Shape& shape, const MapRecipe& recipe, Progress& progress) {
    static ShapeCache<Map> cache;
    const std::vector<float> numbers{static_cast<float>(recipe.quantity),
                                     static_cast<float>(recipe.cells),
                                     recipe.container ? 1.0F : 0.0F,
                                     recipe.spacing,
                                     recipe.cell_size,
                                     recipe.shift,
                                     recipe.reach,
                                     static_cast<float>(recipe.dimensions),
                                     recipe.depth};
    return cache.get({shape.key, numbers}, [&] {
        std::string key = fmt::format("map {} {:x}", map_format, shape.key);
        for (const float number : numbers) key += fmt::format(" {}", number);
        if (const auto stored = read_cached(key)) return decode_map(*stored);
        Map map = build_map(shape, recipe, progress);
        write_cached(key, encode_map(map));
        return map;
    });
}

}  // namespace wavetank
