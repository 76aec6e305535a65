#include "python/bindings/casters.hpp"

namespace carreau::python {
namespace {

void raiseAs(const char* name, const Error& error) {
  PyErr_SetObject(nb::module_::import_("carreau._errors").attr(name).ptr(),
                  nb::cast(Message{error.what()}).ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InvalidArgument& error) {
    raiseAs("InvalidArgumentError", error);
  } catch (const FileError& error) {
    raiseAs("FileError", error);
  } catch (const DeviceError& error) {
    raiseAs("DeviceError", error);
  } catch (const InternalError& error) {
    raiseAs("InternalError", error);
  } catch (const Error& error) {
    raiseAs("Error", error);
  }
}

}  // namespace
}  // namespace carreau::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's own.
NB_MODULE(_core, module) {
  using namespace carreau::python;
  // A script's globals may well hold a model when the interpreter ends.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = CARREAU_VERSION;
  nb::class_<Progress>(module, "Progress")
      .def(nb::init<>())
      .def_prop_ro("fraction", [](const Progress& progress) { return progress.fraction.load(); })
      .def("cancel", [](Progress& progress) { progress.cancelled = true; });
  bindSplines(module);
  bindModels(module);
  bindModelling(module);
  bindMeshes(module);
  bindDrawing(module);
  bindArchive(module);
}
