// One description of a piece of state serves saving, restoring, rewinding and hashing.
#pragma once

#include <cstddef>
#include <cstring>
#include <map>
#include <string>
#include <vector>

#include "sim/compute/buffer.hpp"
#include "sim/core/error.hpp"

namespace wavetank {

/// Named runs of little-endian bytes. Names and layouts are part of the state format.
using Chunks = std::map<std::string, std::vector<std::byte>>;

/// Writes what it is shown into chunks, or fills it from them. Types must have no padding bytes.
/// A chunk that is missing leaves its target alone, which is how older states gain new fields.
class Archive {
public:
    static Archive writing(Chunks& chunks) { return {&chunks, nullptr}; }
    static Archive reading(const Chunks& chunks) { return {nullptr, &chunks}; }

    bool is_reading() const { return source_ != nullptr; }

    template <class T>
    void list(const std::string& name, std::vector<T>& values) {
        if (!is_reading()) {
            const auto bytes = std::as_bytes(std::span(values));
            (*target_)[name].assign(bytes.begin(), bytes.end());
            return;
        }
        const auto found = source_->find(name);
        if (found == source_->end()) return;
        if (found->second.size() % sizeof(T) != 0) reject(name);
        values.resize(found->second.size() / sizeof(T));
        if (!values.empty()) std::memcpy(static_cast<void*>(values.data()), found->second.data(), found->second.size());
    }

    template <class T>
    void value(const std::string& name, T& value) {
        std::vector<T> one(1, value);
        list(name, one);
        if (one.size() != 1) reject(name);
        value = one.front();
    }

    template <class T>
    void buffer(const std::string& name, Buffer<T>& buffer) {
        if (is_reading() && !source_->contains(name)) return;
        std::vector<T> values = is_reading() ? std::vector<T>() : buffer.to_host();
        list(name, values);
        if (is_reading()) buffer.assign(values);
    }

    [[noreturn]] static void reject(const std::string& name) {
        throw InputError("the saved state is damaged: \"" + name + "\" does not fit the rest");
    }

private:
    Archive(Chunks* target, const Chunks* source) : target_(target), source_(source) {}

    Chunks* target_;
    const Chunks* source_;
};

}  // namespace wavetank
