// For the functions that cmake/DelayedLoading.cmake writes, which load a library when it is first called.
#pragma once

#include <carreau/error.hpp>

#include <dlfcn.h>

#include <string>
#include <tuple>

namespace carreau::app {

template <class Function>
struct Signature;

template <class Returned, class... Parameters>
struct Signature<Returned(Parameters...)> {
  using Result = Returned;
  template <std::size_t Index>
  using Parameter = std::tuple_element_t<Index, std::tuple<Parameters...>>;
};

/// The library stays loaded. Throws Error if it or the function is missing.
[[gnu::noinline]] inline void* loadFunction(const char* library, const char* name) {
  // RTLD_NEXT lets a preloaded library take the function's place, as it could if this one were linked.
  void* const function =
      dlopen(library, RTLD_LAZY | RTLD_GLOBAL) != nullptr ? dlsym(RTLD_NEXT, name) : nullptr;
  if (function == nullptr)
    throw Error(std::string("this needs the library ") + library + ", so install it: " + dlerror());
  return function;
}

}  // namespace carreau::app
