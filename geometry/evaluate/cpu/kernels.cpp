// Compiles the kernels once for each instruction set, and picks one at run time.
//
// Only Highway's headers are used, and not its dispatch. That is in its shared library, which in version 1.0
// calibrates a timer for about 5 ms whenever it is loaded.
#include "geometry/evaluate/cpu/kernels.hpp"

// The kernels keep vectors in structs, which vectors of unknown size forbid. SSSE3 is not worth its build
// time.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/evaluate/cpu/kernels.cpp"
#include <hwy/foreach_target.h>
// The kernels must follow foreach_target.h.
#include "geometry/evaluate/cpu/grid_inl.hpp"
#include "geometry/evaluate/cpu/scattered_inl.hpp"

#include <hwy/cache_control.h>

#include <atomic>

HWY_BEFORE_NAMESPACE();
namespace carreau::cpu::HWY_NAMESPACE {

template <class Real>
void runAny(const TileTask<Real>& task) {
  if (task.v.empty() || task.options.derivatives > 1) return ScatteredKernel<Real>(task).run();
  if (task.options.derivatives > 0 || task.options.normals)
    return task.net.rational ? GridKernel<Real, true, true>(task).run()
                             : GridKernel<Real, false, true>(task).run();
  return task.net.rational ? GridKernel<Real, true, false>(task).run()
                           : GridKernel<Real, false, false>(task).run();
}

void runDouble(const TileTask<double>& task) {
  runAny(task);
  if (Output<double>::streams(task)) hwy::FlushStream();
}

void runFloat(const TileTask<float>& task) {
  runAny(task);
  if (Output<float>::streams(task)) hwy::FlushStream();
}

}  // namespace carreau::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace carreau::cpu {
namespace {

struct Kernels {
  std::int64_t target;
  void (*forDouble)(const TileTask<double>&);
  void (*forFloat)(const TileTask<float>&);
};

std::vector<Kernels> findUsableKernels() {
  std::vector<Kernels> usable;
#if HWY_ARCH_X86
  // The features that Highway compiles each target with. Every processor with AVX2 has F16C too.
  __builtin_cpu_init();
  const bool hasSse4 =
      __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool hasAvx2 = hasSse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                       __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool hasAvx3 = hasAvx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                       __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  if (hasAvx3) usable.push_back({HWY_AVX3, HWY_CHOOSE_AVX3(runDouble), HWY_CHOOSE_AVX3(runFloat)});
  if (hasAvx2) usable.push_back({HWY_AVX2, HWY_CHOOSE_AVX2(runDouble), HWY_CHOOSE_AVX2(runFloat)});
  if (hasSse4) usable.push_back({HWY_SSE4, HWY_CHOOSE_SSE4(runDouble), HWY_CHOOSE_SSE4(runFloat)});
  // Highway compiles none that the compiler's own target makes needless.
  std::erase_if(usable, [](const Kernels& kernels) {
    return kernels.forDouble == nullptr || kernels.target >= HWY_STATIC_TARGET;
  });
#endif
  usable.push_back({HWY_STATIC_TARGET, &HWY_STATIC_DISPATCH(runDouble), &HWY_STATIC_DISPATCH(runFloat)});
  return usable;
}

const std::vector<Kernels>& usableKernels() {
  static const std::vector<Kernels> usable = findUsableKernels();
  return usable;
}

std::atomic<const Kernels*>& chosenKernels() {
  static std::atomic<const Kernels*> chosen = usableKernels().data();
  return chosen;
}

}  // namespace

std::vector<std::int64_t> usableInstructionSets() {
  std::vector<std::int64_t> targets;
  for (const Kernels& kernels : usableKernels()) targets.push_back(kernels.target);
  return targets;
}

void useInstructionSet(std::int64_t target) {
  for (const Kernels& kernels : usableKernels())
    if (kernels.target == target) chosenKernels() = &kernels;
}

void runKernel(const TileTask<double>& task) {
  chosenKernels().load()->forDouble(task);
}

void runKernel(const TileTask<float>& task) {
  chosenKernels().load()->forFloat(task);
}

}  // namespace carreau::cpu
#endif
