"""Pictures of a model."""

import threading
from typing import Literal, TypedDict

from numpy.typing import ArrayLike

from . import _core
from ._arguments import ColorLike, as_choice, as_color, as_count, as_optional_point, as_point
from ._devices import open_device
from ._errors import InvalidArgumentError, PromiseWarning, warn
from ._waiting import wait_for

_PLAIN_OPTIONS = {"edges", "wireframe", "control_net", "knot_lines", "combs", "pixel_error", "line_scale"}


class Drawing(TypedDict, total=False):
    """The options of a picture, as those of `carreau render`. What is left out of the camera is fitted."""

    view: Literal["front", "back", "left", "right", "top", "bottom", "iso"]
    projection: Literal["perspective", "orthographic"]
    eye: ArrayLike
    target: ArrayLike
    up: ArrayLike
    fov: float
    ortho: float
    quality: Literal["draft", "standard", "presentation"]
    background: ColorLike
    shade: Literal["solid", "normal", "mask", "level", "zebra", "gaussian", "mean", "draft"]
    section: tuple[ArrayLike, ArrayLike]
    """A point, and the normal toward what is cut away."""
    edges: bool
    wireframe: bool
    control_net: bool
    knot_lines: bool
    combs: bool
    pixel_error: float
    line_scale: float
    device: int


def _camera_of(options: Drawing) -> _core.CameraOptions:
    view = options.get("view")
    along_axis = view not in (None, "iso") and "fov" not in options
    projection = options.get("projection", "orthographic" if along_axis else "perspective")
    if projection not in ("perspective", "orthographic"):
        raise InvalidArgumentError(f"projection must be perspective or orthographic, not {projection!r}")
    eye, target = as_optional_point(options.get("eye"), "eye"), as_optional_point(options.get("target"), "target")
    up = as_optional_point(options.get("up"), "up")
    named = None if view is None else as_choice(_core.NamedView, view, "view")
    fov, ortho = options.get("fov", 30), options.get("ortho")
    return _core.CameraOptions(eye, target, up, fov, ortho, named, projection == "orthographic")


def _style_of(options: Drawing) -> _core.DrawOptions:
    style = _core.DrawOptions()
    for name in options.keys() & _PLAIN_OPTIONS:
        setattr(style, name, options.get(name))
    style.shade = as_choice(_core.Shade, options.get("shade", "solid"), "shade")
    style.quality = as_choice(_core.Quality, options.get("quality", "standard"), "quality")
    style.up = as_optional_point(options.get("up"), "up") or (0, 0, 1)
    if color := as_color(options.get("background")):
        style.background = color
    if options.get("section") is not None:
        style.section = [as_point(each, "a section's point and normal") for each in options["section"]]
    return style


class Painter:
    """Keeps a model on the devices that have drawn it, so that the next picture is quick."""

    def __init__(self, model: _core.Model) -> None:
        self._model = model
        self._renderers: dict[_core.Device, _core.Renderer] = {}
        self._lock = threading.Lock()

    def draw(self, size: tuple[int, int], options: Drawing) -> _core.Picture:
        if unknown := options.keys() - Drawing.__optional_keys__:
            raise TypeError(f"a picture has no option {', '.join(sorted(unknown))}")
        width, height = (as_count(side, "a picture's side") for side in size)
        camera, style, device = _camera_of(options), _style_of(options), open_device(options.get("device"))

        def render(_: _core.Progress) -> _core.Picture:
            with self._lock:
                if device not in self._renderers:
                    self._renderers[device] = _core.make_renderer(device, self._model)
                return self._renderers[device].render(self._model, width, height, camera, style)

        picture = wait_for(render)
        if not picture.kept_pixel_error:
            warn(["this view is drawn more coarsely than its pixel error"], PromiseWarning)
        return picture
