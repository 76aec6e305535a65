"""Reading, meshing, measuring and drawing."""

import gc
import io
import os
import signal
import subprocess
import sys
import threading
import warnings
from pathlib import Path

import numpy as np
import pytest

import carreau


def volume_of(mesh):
    return np.linalg.det(mesh.vertices[mesh.triangles]).sum() / 6


@pytest.mark.parametrize("extension", ["step", "igs", "obj", "bpt", "json"])
def test_a_path_bytes_and_a_file_object_read_the_same(extension):
    path = Path(f"sheet.{extension}")
    carreau.Model(
        carreau.Surface([[(0, 0), (0, 2)], [(3, 0), (3, 2)]]), unit="mm" if extension in ("step", "igs") else None
    ).write(path)
    with path.open("rb") as binary, path.open() as text:
        for source in (path, str(path), path.read_bytes(), io.BytesIO(path.read_bytes()), binary, text):
            assert carreau.read(source).measure().area == pytest.approx(6)


def test_errors_name_the_file_and_are_pythons_own_too():
    with pytest.raises(OSError, match=r"missing\.step: cannot read"):
        carreau.read("missing.step")
    with pytest.raises(carreau.FileError, match="<bytes>:2:"):
        carreau.read(b"v 0 0 0\nv 1 x 0\n")
    with pytest.raises(carreau.FileError, match=r"caf\\xe9"):
        carreau.read(os.fsdecode(b"caf\xe9.step"))
    with pytest.raises(ValueError, match="3 control points of degree 2 need 6 knots, not 7"):
        carreau.Curve(np.eye(3), 2, range(7))


def test_an_assembly_is_placed_with_outer_sides_outside(assembly):
    mesh = assembly.mesh(0.001)
    assert volume_of(mesh) == pytest.approx(9 * 15 * np.pi, rel=1e-3)
    corners = mesh.vertices[mesh.triangles]
    sides = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    assert (np.einsum("ij,ikj->ik", sides, mesh.corner_normals) > 0).all()
    areas = np.bincount(mesh.face_ids, np.linalg.norm(sides, axis=1) / 2)
    np.testing.assert_allclose(areas, [carreau.dimensions(face).area for face in assembly.faces], rtol=2e-3)
    assert mesh.normals.shape == mesh.vertices.shape
    assert assembly.faces[0].color == (1, 0, 0, 1)
    assert assembly.section((0, 0, 1), (0, 0, 1)).measure().area == pytest.approx(15 * np.pi)


def test_arrays_are_no_copies_and_outlive_their_mesh():
    mesh = carreau.make.sphere(1).mesh(1e-4)
    vertices = mesh.vertices
    assert np.shares_memory(vertices, mesh._handle.part(0).positions)
    assert np.shares_memory(mesh.triangles, mesh._handle.part(0).triangles)
    del mesh
    gc.collect()
    carreau.make.sphere(5).mesh(5e-4)
    np.testing.assert_allclose(np.linalg.norm(vertices, axis=1), 1, atol=1e-4)


def test_a_missed_promise_is_a_warning_that_can_be_an_error():
    loop = carreau.Curve([(0, 0), (6, 3), (-3, 3), (3, 0)])
    crossed = carreau.Model(carreau.make.extrude(loop, (0, 0, 1)))
    with pytest.warns(carreau.PromiseWarning, match="passes through itself") as caught:
        assert crossed.mesh().failures
    assert caught[0].filename == __file__
    with warnings.catch_warnings(), pytest.raises(carreau.PromiseWarning):
        warnings.simplefilter("error", carreau.PromiseWarning)
        crossed.mesh()
    far = carreau.make.sphere(1, center=(1e6, 0, 0)).mesh(0.01)
    with pytest.warns(carreau.PromiseWarning, match="32-bit floats"):
        far.write("far.stl")


def test_progress_comes_on_the_callers_thread_and_may_stop_the_work(assembly):
    seen = []
    assembly.mesh(progress=lambda done: seen.append((done, threading.get_ident())))
    assert seen == sorted(seen)
    assert {seen[0], seen[-1]} == {(0, threading.get_ident()), (1, threading.get_ident())}
    with pytest.raises(ZeroDivisionError):
        assembly.mesh(progress=lambda done: 1 / 0)


def test_ctrl_c_ends_a_call_that_is_blocked_and_other_threads_run_meanwhile():
    os.mkfifo("pipe.step")
    writers = []

    def interrupt():
        writers.append(os.open("pipe.step", os.O_WRONLY))  # Returns once the reader is in the extension.
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        carreau.read("pipe.step")
    signal.signal(signal.SIGINT, previous)
    os.close(writers[0])


def test_a_picture_has_rows_from_the_top():
    ball = carreau.make.sphere(1, center=(2, 0, 3))
    mask = ball.render((120, 100), shade="mask", eye=(0, -9, 0), target=(0, 0, 0), ortho=10)
    rows, columns = np.nonzero(mask[..., 0])
    assert (rows.mean(), columns.mean()) == pytest.approx((19.5, 79.5), abs=0.3)
    assert ball._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(TypeError, match="no option colour"):
        ball.render(colour="red")


def test_without_a_vulkan_loader_only_drawing_fails():
    Path("libvulkan.so.1").write_text("no library")
    script = """
import carreau
ball = carreau.make.sphere(1)
assert ball.mesh().is_closed and ball._repr_png_() is None
assert not any(name in open("/proc/self/maps").read() for name in ("vulkan", "glfw", "libTK"))
ball.render()
"""
    environment = os.environ | {"LD_LIBRARY_PATH": os.getcwd()}
    result = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert "carreau.DeviceError: this needs the library libvulkan.so.1" in result.stderr
