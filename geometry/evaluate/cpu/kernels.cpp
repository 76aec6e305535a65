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

HWY_EXPORT(runDouble);
HWY_EXPORT(runFloat);

void runKernel(const TileTask<double>& task) {
  HWY_DYNAMIC_DISPATCH(runDouble)(task);
}

void runKernel(const TileTask<float>& task) {
  HWY_DYNAMIC_DISPATCH(runFloat)(task);
}

}  // namespace carreau::cpu
#endif
