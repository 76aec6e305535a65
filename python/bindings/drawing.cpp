// All that needs a Vulkan device.
#include "python/bindings/casters.hpp"

#include <carreau/gpu_evaluator.hpp>
#include <carreau/render.hpp>

namespace carreau::python {
namespace {

void bindDrawOptions(nb::module_& module) {
  using enum NamedView;
  nb::enum_<NamedView>(module, "NamedView")
      .value("front", Front)
      .value("back", Back)
      .value("left", Left)
      .value("right", Right)
      .value("top", Top)
      .value("bottom", Bottom)
      .value("iso", Isometric);
  nb::enum_<Shade>(module, "Shade")
      .value("solid", Shade::Solid)
      .value("normal", Shade::Normal)
      .value("mask", Shade::Mask)
      .value("level", Shade::Level)
      .value("zebra", Shade::Zebra)
      .value("gaussian", Shade::Gaussian)
      .value("mean", Shade::Mean)
      .value("draft", Shade::Draft);
  nb::enum_<Quality>(module, "Quality")
      .value("draft", Quality::Draft)
      .value("standard", Quality::Standard)
      .value("presentation", Quality::Presentation);
  nb::class_<CameraOptions>(module, "CameraOptions")
      .def(nb::init<std::optional<Vec3>, std::optional<Vec3>, std::optional<Vec3>, double,
                    std::optional<double>, std::optional<NamedView>, bool>());
  nb::class_<DrawOptions>(module, "DrawOptions")
      .def(nb::init<>())
      .def_rw("pixel_error", &DrawOptions::pixelError)
      .def_rw("shade", &DrawOptions::shade)
      .def_rw("wireframe", &DrawOptions::wireframe)
      .def_rw("control_net", &DrawOptions::controlNet)
      .def_rw("edges", &DrawOptions::edges)
      .def_rw("knot_lines", &DrawOptions::knotLines)
      .def_rw("combs", &DrawOptions::combs)
      .def_rw("section", &DrawOptions::section)
      .def_rw("line_scale", &DrawOptions::lineScale)
      .def_rw("quality", &DrawOptions::quality)
      .def_rw("background", &DrawOptions::background)
      .def_rw("up", &DrawOptions::up);
}

}  // namespace

void bindDrawing(nb::module_& module) {
  bindDrawOptions(module);
  module.def(
      "devices",
      [] {
        std::vector<Message> names;
        for (const DeviceInfo& device : listDevices()) names.push_back({device.name});
        return names;
      },
      Unlocked());
  nb::class_<Device>(module, "Device").def("evaluator", nb::overload_cast<const Device&>(makeGpuEvaluator));
  module.def(
      "open_device",
      [](std::optional<std::size_t> index, const std::filesystem::path& cache) {
        return Device({.index = index, .cacheFolder = cache});
      },
      Unlocked());
  nb::class_<Picture>(module, "Picture")
      .def_prop_ro("pixels",
                   [](Picture& self) {
                     return nb::ndarray<nb::numpy, std::uint8_t>(self.pixels.data(), {self.pixels.size()});
                   })
      .def_prop_ro("kept_pixel_error", [](const Picture& self) { return self.statistics.keptPixelError; })
      .def("write", writePng, Unlocked());
  nb::class_<Renderer>(module, "Renderer")
      .def(
          "render",
          [](Renderer& self, const Model& model, int width, int height, const CameraOptions& camera,
             const DrawOptions& options) {
            return self.render(fitCamera(model, {width, height}, camera), {width, height}, options);
          },
          Unlocked());
  module.def(
      "make_renderer", [](const Device& device, const Model& model) { return Renderer(device, model); },
      Unlocked());
}

}  // namespace carreau::python
