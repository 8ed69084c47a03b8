// A crate is a header, the values, and tables that say which value is which field of which path. OpenUSD's
// crateFile.cpp defines it. All numbers are little-endian.
#include "render/usd/crate.hpp"

#include <array>
#include <bit>
#include <cstring>

namespace wavetank::usd {
namespace {

static_assert(std::endian::native == std::endian::little);

enum class Type : std::uint64_t {
    integer = 3,
    single = 8,
    token = 11,
    matrix = 15,
    two_floats = 20,
    three_floats = 24,
    token_list = 41,
    specifier = 42,
    time_samples = 46,
    double_list = 48
};
enum class Spec : Index { attribute = 1, prim = 6, pseudo_root = 7 };

constexpr std::uint64_t is_array = 1ULL << 63U, is_inline = 1ULL << 62U, is_packed = 1ULL << 61U;
constexpr std::uint64_t specifier_over = 1;
constexpr std::size_t header_size = 88, place_of_contents = 16;

std::uint64_t refer(Type type, std::uint64_t payload, std::uint64_t flags = 0) {
    return flags | static_cast<std::uint64_t>(type) << 48U | payload;
}

template <class T>
void put(std::string& bytes, T value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

/// Its size, and then the data as one chunk of LZ4 that is a single run of literals.
void put_block(std::string& bytes, std::string_view data) {
    std::string head{'\0', static_cast<char>(std::min<std::size_t>(data.size(), 15) << 4U)};
    if (data.size() >= 15) {
        head.append((data.size() - 15) / 255, '\xff');
        head += static_cast<char>((data.size() - 15) % 255);
    }
    put<std::uint64_t>(bytes, head.size() + data.size());
    bytes.append(head).append(data);
}

/// Each number as its step from the one before. Two bits say whether that is 0, or takes 1, 2 or 4 bytes.
void put_packed(std::string& bytes, std::span<const Index> values) {
    std::string data(sizeof(Index) + (values.size() + 3) / 4, '\0');
    Index last = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Index step = values[i] - last;
        last = values[i];
        const int code = step == 0 ? 0 : std::abs(step) < 128 ? 1 : std::abs(step) < 32768 ? 2 : 3;
        char& codes = data[sizeof(Index) + i / 4];
        codes = static_cast<char>(codes | code << 2 * (i % 4));
        data.append(reinterpret_cast<const char*>(&step), code == 3 ? 4 : code);
    }
    put_block(bytes, data);
}

}  // namespace

/// Paths are listed depth first, and each has a spec of the same number.
struct Crate::Structure {
    /// What follows a path in the list. A positive number says that a child does, and how far on its sibling is.
    static constexpr Index only_sibling = 0, only_child = -1, nothing = -2;

    std::vector<Index> field_names, field_sets, elements, jumps, spec_fields, spec_kinds;
    std::string field_values;

    void begin(Spec kind, Index element, Index jump) {
        if (!elements.empty()) field_sets.push_back(-1);
        spec_kinds.push_back(static_cast<Index>(kind));
        spec_fields.push_back(static_cast<Index>(field_sets.size()));
        elements.push_back(element);
        jumps.push_back(jump);
    }
    void field(Index name, Reference value) {
        field_sets.push_back(static_cast<Index>(field_names.size()));
        field_names.push_back(name);
        put(field_values, value);
    }
};

Crate::Crate(std::string root, std::optional<double> time) : time_(time), bytes_("PXR-USDC\0\10", 10) {
    bytes_.resize(header_size);
    // An attribute's path holds minus its name's number, so no name may be the first.
    token_number("");
    prims_.push_back({std::move(root), {}});
}

void Crate::begin_prim(const std::string& name) {
    prims_.push_back({name, {}});
}

void Crate::vectors(const std::string& name, const std::string& type, std::span<const Vec4> values) {
    const int components = type == "texCoord2f[]" ? 2 : 3;
    const Reference place = refer(components == 2 ? Type::two_floats : Type::three_floats, bytes_.size(), is_array);
    put<std::uint64_t>(bytes_, values.size());
    for (const Vec4& value : values) bytes_.append(reinterpret_cast<const char*>(&value), components * sizeof(float));
    add(name, type, place);
}

void Crate::floats(const std::string& name, std::span<const float> values) {
    const Reference place = refer(Type::single, bytes_.size(), is_array);
    put<std::uint64_t>(bytes_, values.size());
    for (const float value : values) put(bytes_, value);
    add(name, "float[]", place);
}

void Crate::ints(const std::string& name, std::span<const Index> values) {
    constexpr std::size_t fewest_packed = 16;
    const bool packs = values.size() >= fewest_packed;
    const Reference place = refer(Type::integer, bytes_.size(), is_array | (packs ? is_packed : 0));
    put<std::uint64_t>(bytes_, values.size());
    if (packs) {
        put_packed(bytes_, values);
    } else {
        for (const Index value : values) put(bytes_, value);
    }
    add(name, "int[]", place);
}

void Crate::number(const std::string& name, float value) {
    add(name, "float", refer(Type::single, std::bit_cast<std::uint32_t>(value), is_inline));
}

void Crate::token(const std::string& name, const std::string& value) {
    add(name, "token", refer(Type::token, token_number(value), is_inline));
}

void Crate::matrix(const std::string& name, const Pose& pose) {
    const Reference place = refer(Type::matrix, bytes_.size());
    for (const Vec4 row :
         {xyz(pose.rotation.x), xyz(pose.rotation.y), xyz(pose.rotation.z), with_w(pose.position, 1)}) {
        for (int k = 0; k < 4; ++k) put<double>(bytes_, row[k]);
    }
    add(name, "matrix4d", place);
}

Index Crate::token_number(const std::string& text) {
    const auto [place, is_new] = tokens_.try_emplace(text, static_cast<Index>(tokens_.size()));
    if (is_new) token_text_.append(text) += '\0';
    return place->second;
}

Crate::Reference Crate::token_list(const std::vector<std::string>& texts) {
    const Reference place = refer(Type::token_list, bytes_.size());
    put<std::uint64_t>(bytes_, texts.size());
    for (const std::string& text : texts) put(bytes_, token_number(text));
    return place;
}

void Crate::add(const std::string& name, const std::string& type, Reference value) {
    if (time_) {
        const Reference times = refer(Type::double_list, bytes_.size());
        put<std::uint64_t>(bytes_, 1);
        put(bytes_, *time_);
        // Both the times and the counted values come after a jump, which here leads only past itself.
        constexpr std::uint64_t jump = sizeof(std::uint64_t), count = 1;
        const Reference samples = refer(Type::time_samples, bytes_.size());
        for (const std::uint64_t word : {jump, times, jump, count, value}) put(bytes_, word);
        value = samples;
    }
    prims_.back().attributes.push_back({name, type, value});
}

void Crate::describe_prim(Structure& structure, const Prim& prim, const std::vector<std::string>& children,
                          bool is_last) {
    const auto count = static_cast<Index>(prim.attributes.size());
    const bool is_leaf = count == 0 && children.empty();
    const Index if_last = is_leaf ? Structure::nothing : Structure::only_child;
    structure.begin(Spec::prim, token_number(prim.name), is_last ? if_last : is_leaf ? 0 : count + 1);
    structure.field(token_number("specifier"), refer(Type::specifier, specifier_over, is_inline));
    if (!children.empty()) structure.field(token_number("primChildren"), token_list(children));
    std::vector<std::string> names;
    for (const Attribute& attribute : prim.attributes) names.push_back(attribute.name);
    if (count > 0) structure.field(token_number("properties"), token_list(names));
    for (const Attribute& attribute : prim.attributes) {
        const bool ends = &attribute == &prim.attributes.back() && children.empty();
        structure.begin(Spec::attribute, -token_number(attribute.name),
                        ends ? Structure::nothing : Structure::only_sibling);
        structure.field(token_number("typeName"), refer(Type::token, token_number(attribute.type), is_inline));
        structure.field(token_number(time_ ? "timeSamples" : "default"), attribute.value);
    }
}

std::string Crate::finish() {
    Structure structure;
    structure.begin(Spec::pseudo_root, 0, Structure::only_child);
    structure.field(token_number("primChildren"), token_list({prims_.front().name}));
    std::vector<std::string> children;
    for (std::size_t i = 1; i < prims_.size(); ++i) children.push_back(prims_[i].name);
    describe_prim(structure, prims_.front(), children, true);
    for (std::size_t i = 1; i < prims_.size(); ++i) describe_prim(structure, prims_[i], {}, i + 1 == prims_.size());
    structure.field_sets.push_back(-1);
    std::vector<Index> numbers(structure.elements.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = static_cast<Index>(i);

    std::string contents;
    const auto section = [&](std::string name, std::size_t count, const auto& write) {
        const std::uint64_t start = bytes_.size();
        put<std::uint64_t>(bytes_, count);
        write();
        name.resize(16);
        contents += name;
        put(contents, start);
        put<std::uint64_t>(contents, bytes_.size() - start);
    };
    section("TOKENS", tokens_.size(), [&] {
        put<std::uint64_t>(bytes_, token_text_.size());
        put_block(bytes_, token_text_);
    });
    section("STRINGS", 0, [] {});
    section("FIELDS", structure.field_names.size(), [&] {
        put_packed(bytes_, structure.field_names);
        put_block(bytes_, structure.field_values);
    });
    section("FIELDSETS", structure.field_sets.size(), [&] { put_packed(bytes_, structure.field_sets); });
    section("PATHS", numbers.size(), [&] {
        put<std::uint64_t>(bytes_, numbers.size());
        for (const auto* column : {&numbers, &structure.elements, &structure.jumps}) put_packed(bytes_, *column);
    });
    section("SPECS", numbers.size(), [&] {
        for (const auto* column : {&numbers, &structure.spec_fields, &structure.spec_kinds})
            put_packed(bytes_, *column);
    });
    const std::uint64_t start = bytes_.size();
    std::memcpy(&bytes_[place_of_contents], &start, sizeof start);
    constexpr std::uint64_t sections = 6;
    put(bytes_, sections);
    return std::move(bytes_.append(contents));
}

}  // namespace wavetank::usd
