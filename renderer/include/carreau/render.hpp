// Pictures of a model without a window: cameras, shading options, and the Renderer.
#pragma once

#include <carreau/device.hpp>
#include <carreau/evaluator.hpp>
#include <carreau/model.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

namespace carreau {

/// In pixels.
struct PictureSize {
  int width = 1280;
  int height = 720;

  bool operator==(const PictureSize&) const = default;
};

/// In the model's coordinates. `eye` and `target` must differ, and `up` must not lie along their line.
/// In perspective, what is nearer than a millionth of their distance is cut off.
struct Camera {
  Vec3 eye{0, -1, 0};
  Vec3 target{0};
  Vec3 up{0, 0, 1};
  /// The angle that the picture's height spans, in degrees: above 0 and below 180.
  double fov = 30;
  /// If set, the length that the picture's height spans in an orthographic view, which ignores `fov` and
  /// also shows what is behind the eye.
  std::optional<double> orthoHeight;

  bool operator==(const Camera&) const = default;
};

/// Where the eye is. With Z up, the front view looks along +Y, and the isometric one from (1, -1, 1).
enum class NamedView { Front, Back, Left, Right, Top, Bottom, Isometric };

/// A Camera in which some values may be left to fitCamera().
struct CameraOptions {
  std::optional<Vec3> eye;
  std::optional<Vec3> target;
  std::optional<Vec3> up;
  double fov = Camera().fov;
  std::optional<double> orthoHeight;
  /// Ignored if `eye` is given.
  std::optional<NamedView> view;
  /// Without `orthoHeight`, asks for an orthographic view that the model fills.
  bool orthographic = false;
};

/// Keeps what `options` gives, and chooses the rest so that the model fills the picture: a three-quarter
/// view with Z up, or a straight one for curves or a drawing in a plane of two axes. Throws InvalidArgument
/// if the result breaks a rule of Camera.
Camera fitCamera(const Model& model, PictureSize size, const CameraOptions& options = {});

enum class Shade {
  Solid,   ///< Lit on both sides, in the model's colours, and with its faces' opacity.
  Normal,  ///< The outer unit normal n in the model's coordinates, as the bytes 255 (n + 1) / 2.
  Mask,    ///< White for the outer side, red for the inner, black elsewhere. No anti-aliasing, and no lines.
  Level,   ///< Each patch by its larger tessellation level, from blue at 1 to red at 64.
  Zebra,   ///< The mirror image of stripes. They break at a G0 join, kink at a G1 join, and cross a G2 one
           ///< smoothly.
  Gaussian,  ///< Curvature, from blue at minus the range through green at 0 to red at the range.
  Mean,      ///< The same. It is positive where the outer side is convex.
  Draft,  ///< Green where the outer side faces the pull by at least the draft angle, red where it faces away
          ///< by as much, else yellow.
};

inline constexpr double kMinPixelError = 0.05;
inline constexpr Interval kLineScales{0.25, 16};

/// How patches become triangles. Both ways keep the pixel error and open no cracks.
enum class Pipeline {
  Auto,          ///< By the device and the model.
  Tessellation,  ///< Tessellation shaders, which store no triangles.
  Compute,       ///< Compute shaders, which store them for indirect draws.
};

enum class Quality {
  Draft,     ///< One sample a pixel.
  Standard,  ///< Four.
  /// Sixteen where memory allows, and a soft shadow on the ground. Solid also gets ambient occlusion and tone
  /// mapping.
  Presentation,
};

struct DrawOptions {
  /// How far, in pixels, a drawn point may lie from the model. At least kMinPixelError.
  double pixelError = 0.5;
  Shade shade = Shade::Solid;
  /// Also draws the edges of the triangles.
  bool wireframe = false;
  /// Also draws the control points and the lines between them.
  bool controlNet = false;
  /// Draws the edges of trimmed faces as dark lines, except with the shades Normal and Mask; with Solid, also
  /// the silhouettes of curved faces.
  bool edges = true;
  /// Also draws the lines on faces where a parameter is at a knot.
  bool knotLines = false;
  /// Also draws a curvature comb on each curve.
  bool combs = false;
  /// Cuts away the side that the normal points to. Each solid's cut is closed by a hatched cap, except in a
  /// Mask.
  std::optional<Plane> section;

  /// For Zebra: the number of dark stripes from pole to pole of a mirror ball, and their direction.
  int stripes = 12;
  bool verticalStripes = false;
  /// For Gaussian and Mean: the positive value that is red. By default it suits most of the model's area.
  std::optional<double> curvatureRange;
  /// For Draft: the direction in which the mould opens, and the least angle, from 0 to below 90 degrees.
  Vec3 pullDirection{0, 0, 1};
  double draftAngle = 3;
  /// With Level, Gaussian, Mean and Draft, explains the colours in a corner of a picture that has the room.
  bool legend = true;

  Pipeline pipeline = Pipeline::Auto;
  /// What the shaders evaluate the vertices with. Both keep the pixel error and open no cracks.
  Algorithm algorithm = Algorithm::DeCasteljau;
  /// Multiplies the widths of lines and dots; within kLineScales. A window multiplies it by its display's
  /// scale.
  double lineScale = 1;
  /// A Mask ignores it.
  Quality quality = Quality::Standard;
  /// With its opacity, so that an alpha of 0 leaves the picture transparent. By default it is a dark
  /// gradient.
  std::optional<Color> background;
  /// The normal of the ground that Presentation stands the model on. Not zero.
  Vec3 up{0, 0, 1};

  bool operator==(const DrawOptions&) const = default;
};

struct FrameStatistics {
  /// Those of faces that were handed to the rasteriser.
  std::size_t triangles = 0;
  /// The Bézier patches of faces that were in view, in whole or in part.
  std::size_t patches = 0;
  /// False if the view is beyond what doubles resolve, or needed too many splits, so that it is coarser.
  bool keptPixelError = true;
  /// From the camera to the finished pixels, without the building of pipelines.
  double seconds = 0;
  /// The range that a curvature shade used; else 0.
  double curvatureRange = 0;
  /// The one that was used.
  Pipeline pipeline = Pipeline::Auto;
  /// The triangles were those of the last frame, since nothing had changed.
  bool reused = false;
  /// The part of `seconds` that the device's own clock saw it draw; 0 if it has none.
  double deviceSeconds = 0;
  /// The processor time of Carreau's own work for the frame, with the recording of its commands. It leaves
  /// out the building of pipelines, the driver's drawing, and reading the picture back.
  double hostSeconds = 0;
};

struct Picture {
  PictureSize size;
  /// Red, green, blue and alpha bytes in sRGB, row by row from the top. The colours are not multiplied by
  /// alpha.
  std::vector<std::uint8_t> pixels;
  FrameStatistics statistics;
};

/// Draws one model without a window. For one thread at a time.
class Renderer {
public:
  Renderer(const Device& device, Model model);
  Renderer(Renderer&&) noexcept;
  Renderer& operator=(Renderer&&) noexcept;
  ~Renderer();

  /// Throws InvalidArgument if an argument breaks its rules, or the size is beyond the device's limit; and
  /// DeviceError if the device cannot do what is asked.
  Picture render(const Camera& camera, PictureSize size, const DrawOptions& options = {});

private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Throws InvalidArgument if the pixels do not match the size, and FileError if writing fails, which leaves
/// an existing file as it was.
void writePng(const Picture& picture, const std::filesystem::path& path);

}  // namespace carreau
