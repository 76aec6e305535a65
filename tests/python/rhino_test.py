"""Files that rhino3dm writes, of shapes with closed forms."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import rhino3dm as rhino

import carreau

ORIGIN = rhino.Point3d(0, 0, 0)


def attributes(**values):
    result = rhino.ObjectAttributes()
    for name, value in values.items():
        setattr(result, name, value)
    return result


def new_file(unit=rhino.UnitSystem.Millimeters):
    file = rhino.File3dm()
    file.Settings.ModelUnitSystem = unit
    file.Layers.AddLayer("Default", (0, 0, 0, 255))
    return file


def read_back(file, **options):
    assert file.Write("model.3dm", 8)
    return carreau.read("model.3dm", **options)


def pipe():
    return rhino.Extrusion.CreatePipeExtrusion(rhino.Cylinder(rhino.Circle(2), 5), 1, True, True)


@pytest.mark.parametrize(
    ("make", "volume"),
    [
        (lambda: rhino.Sphere(ORIGIN, 3).ToBrep(), 36 * np.pi),
        (lambda: rhino.Cylinder(rhino.Circle(2), 5).ToBrep(True, True), 20 * np.pi),
        (lambda: rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(0, 0, 0, 1, 2, 3)), 6),
        (pipe, 15 * np.pi),
    ],
)
def test_solids_are_closed_and_in_millimetres(make, volume):
    file = new_file(rhino.UnitSystem.Inches)
    file.Objects.Add(make(), attributes())
    model = read_back(file)
    assert model.measure().volume == pytest.approx(volume * 25.4**3, rel=1e-7)
    assert model.mesh().is_closed
    assert carreau.read(Path("model.3dm").read_bytes()).unit == "mm"


def test_blocks_layers_and_colours_make_the_tree():
    file = new_file(rhino.UnitSystem.Centimeters)
    layer = file.Layers.AddLayer("Fasteners", (0, 0, 255, 255))
    by_parent = attributes(Name="bush", ColorSource=rhino.ObjectColorSource.ColorFromParent)
    index = file.InstanceDefinitions.Add("bushing", "", "", "", ORIGIN, (pipe(),), (by_parent,))
    red = {"ColorSource": rhino.ObjectColorSource.ColorFromObject, "ObjectColor": (255, 0, 0, 255)}
    for x, own in ((0, {}), (10, red)):
        reference = rhino.InstanceReference(file.InstanceDefinitions[index].Id, rhino.Transform.Translation(x, 0, 0))
        file.Objects.AddInstanceObject(reference, attributes(LayerIndex=layer, **own))
    file.Objects.AddCircle(rhino.Circle(1))
    model = read_back(file)
    assert len(model.parts) == 2
    assert {face.color for face in model.faces} == {(0, 0, 1, 1), (1, 0, 0, 1)}
    assert [each.name for each in model.instances][:3] == ["Fasteners", "bushing", "bush"]
    np.testing.assert_allclose(model.selected("Fasteners").measure().centroid, (50, 0, 25), atol=1e-6)
    assert model.curves[0].length() == pytest.approx(20 * np.pi)


def test_what_is_left_out_is_counted():
    file = new_file()
    file.Objects.AddPoint(0, 0, 0)
    with pytest.raises(carreau.FileError, match=r"no curve or surface.*1 Point"):
        read_back(file)
    file.Objects.AddSurface(rhino.Sphere(ORIGIN, 1).ToNurbsSurface())
    file.Objects.AddCircle(rhino.Circle(1), attributes(Visible=False))
    with pytest.warns(carreau.CarreauWarning) as caught:
        assert not read_back(file).curves
    assert [str(each.message).split(": ", 1)[1] for each in caught] == [
        "objects that are no splines are left out: 1 Point",
        "1 hidden left out; hidden=True takes them too",
    ]
    with pytest.warns(carreau.CarreauWarning, match="1 Point"):
        assert len(read_back(file, hidden=True).curves) == 1


def test_a_file_that_is_cut_short_is_refused_and_a_whole_one_converts():
    file = new_file()
    file.Objects.Add(pipe(), attributes())
    file.Objects.AddCircle(rhino.Circle(1))
    read_back(file)
    content = Path("model.3dm").read_bytes()
    for end in range(0, len(content), 97):
        with pytest.raises(carreau.FileError):
            carreau.read(content[:end])
    subprocess.run([sys.executable, "-m", "carreau", "model.3dm", "model.step"], check=True)
    assert carreau.read("model.step").measure().volume == pytest.approx(15 * np.pi)
