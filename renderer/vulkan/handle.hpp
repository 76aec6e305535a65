// Result checks and ownership for plain Vulkan handles.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace carreau::vulkan {

/// Throws DeviceError for a failure. `action` completes "Vulkan could not ...".
void check(VkResult result, const char* action);

/// Owns one handle. Its parent must outlive it, and the device must be done with it when it goes.
template <class Handle>
class Owned {
public:
  Owned() = default;
  Owned(Handle handle, std::function<void(Handle)> destroy) : handle_(handle), destroy_(std::move(destroy)) {}
  Owned(Owned&& other) noexcept { swap(other); }
  Owned& operator=(Owned&& other) noexcept {
    Owned(std::move(other)).swap(*this);
    return *this;
  }
  ~Owned() {
    if (handle_) destroy_(handle_);
  }

  operator Handle() const { return handle_; }
  /// For functions that take arrays of handles.
  const Handle* address() const { return &handle_; }

private:
  void swap(Owned& other) noexcept {
    std::swap(handle_, other.handle_);
    destroy_.swap(other.destroy_);
  }

  Handle handle_{};
  std::function<void(Handle)> destroy_;
};

/// Calls a vkCreate function, and pairs the result with its vkDestroy function.
template <class Parent, class Info, class Handle>
Owned<Handle> create(Parent parent,
                     VkResult (*make)(Parent, const Info*, const VkAllocationCallbacks*, Handle*),
                     void (*destroy)(Parent, Handle, const VkAllocationCallbacks*), const Info& info,
                     const char* action) {
  Handle handle{};
  check(make(parent, &info, nullptr, &handle), action);
  return {handle, [parent, destroy](Handle owned) { destroy(parent, owned, nullptr); }};
}

/// The list from a function that is called once for the count and once for the items.
template <class Item, class Function, class... Arguments>
std::vector<Item> enumerate(const char* action, Function function, Arguments... arguments) {
  std::uint32_t count = 0;
  check(function(arguments..., &count, nullptr), action);
  std::vector<Item> items(count);
  check(function(arguments..., &count, items.data()), action);
  items.resize(count);
  return items;
}

}  // namespace carreau::vulkan
