// For the functions that cmake/DelayedLoading.cmake writes, which load a library when it is first called.
#pragma once

#include <carreau/error.hpp>

#include <dlfcn.h>

#include <string>
#include <tuple>

namespace carreau {

template <class Function>
struct Signature;

template <class Returned, class... Parameters>
struct Signature<Returned(Parameters...)> {
  using Result = Returned;
  template <std::size_t Index>
  using Parameter = std::tuple_element_t<Index, std::tuple<Parameters...>>;
};

/// The library stays loaded. Throws Error if it or the function is missing; for Vulkan, DeviceError.
[[gnu::noinline]] inline void* loadFunction(const char* library, const char* name) {
  void* const handle = dlopen(library, RTLD_LAZY | RTLD_GLOBAL);
  // RTLD_NEXT lets a preloaded library take the function's place, as it could if this one were linked. From a
  // plug-in it finds nothing.
  void* function = handle != nullptr ? dlsym(RTLD_NEXT, name) : nullptr;
  if (handle != nullptr && function == nullptr) function = dlsym(handle, name);
  if (function != nullptr) return function;
  const std::string message =
      std::string("this needs the library ") + library + ", so install it: " + dlerror();
  if (std::string_view(name).starts_with("vk")) throw DeviceError(message);
  throw Error(message);
}

}  // namespace carreau
