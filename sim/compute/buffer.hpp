// Arrays in the memory of a back end.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "sim/compute/kernel.hpp"

namespace wavetank {

namespace memory {
void* allocate(Backend backend, std::size_t bytes);
void release(Backend backend, void* data) noexcept;
void zero(Backend backend, void* data, std::size_t bytes);
void copy(Backend backend, void* to, const void* from, std::size_t bytes);
void upload(Backend backend, void* to, const void* from, std::size_t bytes);
/// On CUDA this waits for the device.
void download(Backend backend, void* to, const void* from, std::size_t bytes);
}  // namespace memory

/// Like a vector of plain data, but only kernels may touch the elements. It never gives memory back while it lives.
template <class T>
class Buffer {
public:
    explicit Buffer(Backend backend, Index size = 0) : backend_(backend) { resize(size); }
    Buffer(Backend backend, std::span<const T> values) : backend_(backend) { assign(values); }
    Buffer(Buffer&& other) noexcept : backend_(other.backend_) { swap(other); }
    Buffer& operator=(Buffer&& other) noexcept {
        swap(other);
        return *this;
    }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { memory::release(backend_, data_); }

    Backend backend() const { return backend_; }
    Index size() const { return size_; }
    T* data() { return data_; }
    const T* data() const { return data_; }
    View<T> view() { return {data_, size_}; }
    View<const T> view() const { return {data_, size_}; }
    operator View<T>() { return view(); }              // NOLINT(google-explicit-constructor)
    operator View<const T>() const { return view(); }  // NOLINT(google-explicit-constructor)

    /// Keeps the elements that remain; new ones are zero.
    void resize(Index size) {
        if (size > capacity_) grow(size);
        if (size > size_) memory::zero(backend_, data_ + size_, bytes(size - size_));
        size_ = size;
    }
    void reserve(Index capacity) {
        if (capacity > capacity_) grow(capacity);
    }
    void zero() { memory::zero(backend_, data_, bytes(size_)); }
    void assign(std::span<const T> values) {
        size_ = 0;
        append(values);
    }
    void append(std::span<const T> values) {
        const auto count = static_cast<Index>(values.size());
        if (size_ + count > capacity_) grow(size_ + count);
        memory::upload(backend_, data_ + size_, values.data(), bytes(count));
        size_ += count;
    }
    void copy_from(const Buffer& other) {
        resize(other.size_);
        memory::copy(backend_, data_, other.data_, bytes(size_));
    }
    void set(Index i, const T& value) { memory::upload(backend_, data_ + i, &value, sizeof(T)); }
    /// On CUDA, `get` and `to_host` wait for the device.
    T get(Index i) const {
        T value{};
        memory::download(backend_, &value, data_ + i, sizeof(T));
        return value;
    }
    std::vector<T> to_host() const {
        std::vector<T> values(static_cast<std::size_t>(size_));
        memory::download(backend_, values.data(), data_, bytes(size_));
        return values;
    }
    void swap(Buffer& other) noexcept {
        std::swap(backend_, other.backend_);
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

private:
    static std::size_t bytes(Index count) { return sizeof(T) * static_cast<std::size_t>(count); }

    void grow(Index size) {
        const Index capacity = capacity_ == 0 ? size : std::max(size, capacity_ + capacity_ / 4);
        T* grown = static_cast<T*>(memory::allocate(backend_, bytes(capacity)));
        memory::copy(backend_, grown, data_, bytes(size_));
        memory::release(backend_, std::exchange(data_, grown));
        capacity_ = capacity;
    }

    Backend backend_;
    T* data_ = nullptr;
    Index size_ = 0;
    Index capacity_ = 0;
};

template <class... Buffers>
void resize_all(Index size, Buffers&... buffers) {
    (buffers.resize(size), ...);
}

}  // namespace wavetank
