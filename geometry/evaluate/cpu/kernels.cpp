// Compiles the kernels once for each instruction set, and picks one at run time.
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

HWY_BEFORE_NAMESPACE();
namespace carreau::cpu::HWY_NAMESPACE {

template <class Real>
void runAny(const Job<Real>& job) {
  if (job.v.empty() || job.options.derivatives > 1) return ScatteredKernel<Real>(job).run();
  if (job.options.derivatives > 0 || job.options.normals)
    return job.net.rational ? GridKernel<Real, true, true>(job).run()
                            : GridKernel<Real, false, true>(job).run();
  return job.net.rational ? GridKernel<Real, true, false>(job).run()
                          : GridKernel<Real, false, false>(job).run();
}

void runDouble(const Job<double>& job) {
  runAny(job);
  if (Output<double>::streams(job)) hwy::FlushStream();
}

void runFloat(const Job<float>& job) {
  runAny(job);
  if (Output<float>::streams(job)) hwy::FlushStream();
}

}  // namespace carreau::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace carreau::cpu {

HWY_EXPORT(runDouble);
HWY_EXPORT(runFloat);

void runKernel(const Job<double>& job) {
  HWY_DYNAMIC_DISPATCH(runDouble)(job);
}

void runKernel(const Job<float>& job) {
  HWY_DYNAMIC_DISPATCH(runFloat)(job);
}

}  // namespace carreau::cpu
#endif
