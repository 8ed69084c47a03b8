// Numbers of one kind, rounded and laid out so that they compress well.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/io/container.hpp"

namespace wavetank {

/// Values are rounded to multiples of `step`. From 2^`bits` steps on, the step doubles with each doubling of the value,
/// as a float's does.
struct Rounding {
    float step = 1;
    int bits = 23;

    /// What is not a number becomes 0.
    std::uint32_t code_of(float value) const;
    /// Finite for any code.
    float value_of(std::uint32_t code) const;
};

/// Each code is written as its difference from the one before, with the sign in the lowest bit. The lowest bytes of all
/// come first, then the second bytes and so on, so that the high ones form long runs of zeros.
void write_codes(ByteWriter& out, const std::vector<std::uint32_t>& codes);
std::vector<std::uint32_t> read_codes(ByteReader& in, std::size_t count);

/// Writes the number of the items. `code(item)` then gives a column.
template <class Item>
class ColumnWriter {
public:
    ColumnWriter(ByteWriter& out, const std::vector<Item>& items) : out_(out), items_(items) {
        out.number(static_cast<std::uint32_t>(items.size()));
    }

    void exact(const auto& code) const {
        std::vector<std::uint32_t> codes;
        codes.reserve(items_.size());
        for (const Item& item : items_) codes.push_back(code(item));
        write_codes(out_, codes);
    }
    void rounded(Rounding rounding, const auto& value) const {
        exact([&](const Item& item) { return rounding.code_of(value(item)); });
    }

private:
    ByteWriter& out_;
    const std::vector<Item>& items_;
};

/// Reads that back through `store(item, code)`. The items are made only once a column has shown that they exist.
template <class Item>
class ColumnReader {
public:
    ColumnReader(ByteReader& in, std::vector<Item>& items)
        : in_(in), items_(items), count_(in.number<std::uint32_t>()) {}

    void exact(const auto& store) const {
        const std::vector<std::uint32_t> codes = read_codes(in_, count_);
        items_.resize(count_);
        for (std::size_t i = 0; i < count_; ++i) store(items_[i], codes[i]);
    }
    void rounded(Rounding rounding, const auto& store) const {
        exact([&](Item& item, std::uint32_t code) { store(item, rounding.value_of(code)); });
    }

private:
    ByteReader& in_;
    std::vector<Item>& items_;
    std::size_t count_;
};

}  // namespace wavetank
