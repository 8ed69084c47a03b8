// What a back end provides, apart from the launch of a kernel, which is a template and so lives in for_each.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "sim/compute/kernel.hpp"

namespace wavetank {

/// An OpenGL buffer that a device's kernels can read and write.
class SharedGlBuffer {
public:
    SharedGlBuffer() = default;
    SharedGlBuffer(const SharedGlBuffer&) = delete;
    SharedGlBuffer& operator=(const SharedGlBuffer&) = delete;
    virtual ~SharedGlBuffer() = default;

    /// The buffer as device memory, until `unmap`.
    virtual void* map() = 0;
    virtual void unmap() = 0;
};

/// Work runs in the order in which it is given, but may still be running when a call returns, unless that call says
/// that it waits. Pointers are into the device's memory unless they say `host`. Sizes and counts are positive.
/// A failure throws std::runtime_error.
class Device {
public:
    virtual void* allocate(std::size_t bytes) const = 0;
    virtual void release(void* data) const noexcept = 0;
    virtual void zero(void* data, std::size_t bytes) const = 0;
    virtual void copy(void* to, const void* from, std::size_t bytes) const = 0;
    /// The source may change or go as soon as this returns.
    virtual void upload(void* to, const void* from_host, std::size_t bytes) const = 0;
    /// Waits.
    virtual void download(void* to_host, const void* from, std::size_t bytes) const = 0;

    /// Throws if the last kernel could not be launched.
    virtual void check_launch() const = 0;
    /// Waits for all work given so far.
    virtual void wait() const = 0;

    /// sums[i] becomes the sum of values[0..i). The two may be one array.
    virtual void exclusive_scan(View<const Index> values, View<Index> sums) const = 0;
    /// A stable sort. `order` gets the old index of the item at each sorted place, and `starts` the first place of each
    /// key. `starts` must be all zero; keys lie below its last index, where it ends with the number of items.
    virtual void bucket_sort(View<const Index> keys, View<Index> order, View<Index> starts) const = 0;

    /// The buffer's context must be current. Null if the device cannot share it.
    virtual std::unique_ptr<SharedGlBuffer> share_gl_buffer(std::uint32_t name) const = 0;

protected:
    /// A device is never destroyed, so that a buffer may be released at any time.
    ~Device() = default;
};

/// `backend` must be usable; see backend.hpp.
const Device& device_of(Backend backend);

}  // namespace wavetank
