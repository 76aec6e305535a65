"""Pickles of this version, of version 1, and damaged ones."""

import contextlib
import pickle
import zlib
from pathlib import Path

import numpy as np
import pytest

import carreau


def test_all_comes_back_as_it_was(assembly):
    mesh = assembly.mesh()
    model, copy, face, edge = pickle.loads(
        pickle.dumps((assembly, mesh, assembly.faces[-1], assembly.faces[-1].loops[0][0]))
    )
    for name in ("vertices", "triangles", "normals", "face_ids", "error_bound"):
        np.testing.assert_array_equal(getattr(copy, name), getattr(mesh, name))
        np.testing.assert_array_equal(getattr(model.mesh(), name), getattr(mesh, name))
    assert (face.surface, face.loops, edge) == (
        assembly.faces[-1].surface,
        assembly.faces[-1].loops,
        assembly.faces[-1].loops[0][0],
    )
    assert pickle.loads(pickle.dumps(face.surface)) == face.surface
    mesh.write("first.glb")
    copy.write("second.glb")
    assert Path("first.glb").read_bytes() == Path("second.glb").read_bytes()


def test_version_1_opens():
    model, mesh = pickle.loads(Path(__file__).with_name("version_1.pickle").read_bytes())
    assert (model.name, model.unit, model.faces[0].color) == ("pin", "mm", (1, 0, 0, 1))
    assert model.measure().volume == pytest.approx(12 * np.pi)
    assert mesh.to_trimesh().volume == pytest.approx(12 * np.pi, rel=0.1)


def test_a_later_version_and_damage_are_refused():
    model = carreau.make.cylinder(2, 3)
    version, checksum, content = model.__getstate__()
    with pytest.raises(ValueError, match="version 2"):
        model.__setstate__((2, checksum, content))
    with pytest.raises(ValueError, match="damaged"):
        model.__setstate__((version, checksum, content[:-1] + b"\1"))


def test_no_byte_that_passes_the_checksum_crashes():
    mesh = carreau.make.cylinder(2, 3).mesh(0.5, angle=90)
    state, refused = mesh.__getstate__(), 0
    for which in (0, 1):
        content = state[which][2]
        for at in range(len(content)):
            for damaged in (content[:at], content[:at] + b"\xff" + content[at + 1 :]):
                copy, changed = carreau.Mesh.__new__(carreau.Mesh), list(state)
                changed[which] = 1, zlib.crc32(damaged), damaged
                refused += 1
                with contextlib.suppress(carreau.Error):
                    copy.__setstate__(tuple(changed))
                    assert copy.triangles.max() < len(copy.vertices)
                    refused -= 1
    assert refused > len(state[0][2]) + len(state[1][2])
