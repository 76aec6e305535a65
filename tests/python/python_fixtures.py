"""A plug-in of pytest, for the tests and for the examples in docstrings."""

import numpy as np
import pytest

import carreau


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch, doctest_namespace):
    monkeypatch.chdir(tmp_path)
    doctest_namespace.update(carreau=carreau, np=np)


@pytest.fixture
def assembly():
    """A red pipe of volume 15 pi, and its mirror image at twice the size."""
    walls = [carreau.make.extrude(carreau.make.circle(radius, center=(5, 0)), (0, 0, 5)) for radius in (2, 1)]
    pipe = carreau.make.capped(walls, name="pipe", color="#ff0000", unit="mm")
    return carreau.merge([pipe, pipe.transformed(np.diag([-2, 2, 2]))])
