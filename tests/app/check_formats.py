#!/usr/bin/python3
"""Reads files with none of Carreau's code, and asserts the rules of their formats' specifications.

Prints the volume that each mesh encloses, as a reader that follows the specification finds it.
"""

import json
import re
import struct
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from scipy.spatial.transform import Rotation


def volume_of(corners: np.ndarray) -> float:
    return float(np.linalg.det(corners.astype(float)).sum() / 6)


def assert_unit(vectors: np.ndarray) -> None:
    assert np.allclose(np.linalg.norm(vectors, axis=1), 1, atol=1e-5)


def read_text_stl(text: str) -> float:
    vector = r" (\S+) (\S+) (\S+)\s+"
    facet = rf"facet normal{vector}outer loop\s+vertex{vector}vertex{vector}vertex{vector}endloop\s+endfacet\s+"
    assert re.fullmatch(r"solid.*\n\s*endsolid.*\n", re.sub(facet, "", text))
    numbers = np.array(re.findall(facet, text), float).reshape(-1, 4, 3)
    assert_unit(numbers[:, 0])
    return volume_of(numbers[:, 1:])


def read_stl(path: Path) -> float:
    data = path.read_bytes()
    if data.isascii():
        return read_text_stl(data.decode())
    assert not data.startswith(b"solid"), "readers would take it for text"
    facets = np.frombuffer(data, [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("extra", "<u2")], offset=84)
    assert struct.unpack_from("<I", data, 80) == (len(facets),) and not facets["extra"].any()
    assert_unit(facets["normal"])
    sides = np.diff(facets["corners"].astype(float), axis=1)
    assert (np.einsum("ij,ij->i", np.cross(sides[:, 0], sides[:, 1]), facets["normal"]) > 0).all()
    return volume_of(facets["corners"])


def read_ply(path: Path) -> float:
    header, body = path.read_bytes().split(b"end_header\n", 1)
    is_text = header.startswith(b"ply\nformat ascii 1.0\n")
    assert is_text or header.startswith(b"ply\nformat binary_little_endian 1.0\n")
    types = {"float": "<f4", "double": "<f8", "int": "<i4", "uchar": "u1"}
    elements = {}
    for name, count, lines in re.findall(r"element (\w+) (\d+)\n((?:property .*\n)+)", header.decode("ascii")):
        fields: list[tuple] = []
        for _, *words in map(str.split, lines.splitlines()):
            is_list = words[0] == "list"
            fields += (
                [("count", types[words[1]]), (words[3], types[words[2]], 3)]
                if is_list
                else [(words[1], types[words[0]])]
            )
        if is_text:
            *rows, body = body.split(b"\n", int(count))
            elements[name] = np.loadtxt(rows, fields, ndmin=1)
        else:
            elements[name] = np.frombuffer(body, fields, int(count))
            body = body[elements[name].nbytes :]
    faces = elements["face"]
    assert not body and (faces["count"] == 3).all() and faces["vertex_indices"].min() >= 0
    assert faces["face_id"][0] == 0 and (np.diff(faces["face_id"]) >= 0).all()
    return volume_of(np.stack([elements["vertex"][axis] for axis in "xyz"], axis=1)[faces["vertex_indices"]])


def local_matrix(node: dict) -> np.ndarray:
    if "matrix" in node:
        assert not node.keys() & {"translation", "rotation", "scale"}
        matrix = np.reshape(node["matrix"], (4, 4)).T
        axes = matrix[:3, :3] / np.linalg.norm(matrix[:3, :3], axis=0)
        assert np.allclose(axes.T @ axes, np.eye(3), atol=1e-6) and list(matrix[3]) == [0, 0, 0, 1]
        return matrix
    rotation = node.get("rotation", [0, 0, 0, 1])
    assert_unit(np.array([rotation]))
    matrix = np.eye(4)
    matrix[:3, :3] = Rotation.from_quat(rotation).as_matrix() * node.get("scale", 1)
    matrix[:3, 3] = node.get("translation", 0)
    return matrix


def placed_volume(corners: np.ndarray, matrix: np.ndarray) -> float:
    """In glTF, a mirror does not turn a solid inside out."""
    return volume_of(corners @ matrix[:3, :3].T + matrix[:3, 3]) * np.sign(np.linalg.det(matrix))


def read_glb(path: Path) -> float:
    data = path.read_bytes()
    magic, version, length, text_length, kind = struct.unpack_from("<4sIII4s", data)
    assert (magic, version, length, text_length % 4, kind) == (b"glTF", 2, len(data), 0, b"JSON")
    gltf = json.loads(data[20 : 20 + text_length].decode("utf-8"), parse_constant=sys.exit)
    buffer = data[28 + text_length :]
    assert struct.unpack_from("<I4s", data, 20 + text_length) == (len(buffer), b"BIN\0") and len(buffer) % 4 == 0
    assert gltf["asset"]["version"] == "2.0" and gltf["buffers"] == [{"byteLength": len(buffer)}]
    assert not re.search(r'(?<!\\)": (\[\]|null)', json.dumps(gltf)), "a list must not be empty"
    for material in gltf["materials"]:
        assert all(0 <= share <= 1 for share in material["pbrMetallicRoughness"]["baseColorFactor"])

    def values(index: int, target: int) -> np.ndarray:
        accessor = gltf["accessors"][index]
        view = gltf["bufferViews"][accessor["bufferView"]]
        assert view["target"] == target and view["byteOffset"] % 4 == 0
        number = {5125: "<u4", 5126: "<f4"}[accessor["componentType"]]
        array = np.frombuffer(buffer, number, view["byteLength"] // 4, view["byteOffset"]).reshape(-1, 3)
        assert 0 < accessor["count"] == array.size // {"SCALAR": 1, "VEC3": 3}[accessor["type"]]
        if accessor["type"] == "VEC3":
            assert accessor["min"] == array.min(axis=0).tolist() and accessor["max"] == array.max(axis=0).tolist()
        return array

    unseen = set(range(len(gltf["nodes"])))

    def visit(index: int, parent: np.ndarray) -> float:
        unseen.remove(index)
        node = gltf["nodes"][index]
        matrix = parent @ local_matrix(node)
        volume = sum(visit(child, matrix) for child in node.get("children", []))
        for primitive in gltf["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
            positions = values(primitive["attributes"]["POSITION"], 34962)
            assert primitive["material"] < len(gltf["materials"])
            if primitive.get("mode", 4) == 1:
                assert len(positions) % 2 == 0
                continue
            normals = values(primitive["attributes"]["NORMAL"], 34962)
            assert len(normals) == len(positions)
            assert_unit(normals)
            volume += placed_volume(positions[values(primitive["indices"], 34963)], matrix)
        return volume

    volume = sum(visit(root, np.eye(4)) for root in gltf["scenes"][gltf["scene"]]["nodes"])
    assert not unseen
    return volume


def placed_reference(reference: ElementTree.Element, objects: dict[str, np.ndarray]) -> np.ndarray:
    """The corners of a 3MF item's or component's triangles."""
    matrix = np.array(reference.attrib["transform"].split(), float).reshape(4, 3)
    corners = objects[reference.attrib["objectid"]] @ matrix[:3] + matrix[3]
    return corners if np.linalg.det(matrix[:3]) > 0 else corners[:, ::-1]


def closed_mesh(resource: ElementTree.Element, color_counts: dict[str, int]) -> np.ndarray:
    """The corners of a 3MF object's triangles."""
    vertices, triangles = resource[0]
    for element, index in [(resource, "pindex"), *((triangle, "p1") for triangle in triangles)]:
        if "pid" in element.attrib:
            assert "pid" in resource.attrib and int(element.attrib[index]) < color_counts[element.attrib["pid"]]
    corners = np.array([[int(triangle.attrib[v]) for v in ("v1", "v2", "v3")] for triangle in triangles])
    sides = [(a, b) for a, b in np.stack([corners, np.roll(corners, 1, axis=1)], axis=2).reshape(-1, 2)]
    assert len(corners) >= 4 and len(set(sides)) == len(sides) and set(sides) == {(b, a) for a, b in sides if a != b}
    return np.array([[float(vertex.attrib[axis]) for axis in "xyz"] for vertex in vertices])[corners]


def read_3mf(path: Path) -> float:
    materials = "{http://schemas.microsoft.com/3dmanufacturing/material/2015/02}"
    core = "{http://schemas.microsoft.com/3dmanufacturing/core/2015/02}"
    with zipfile.ZipFile(path) as package:
        assert all(entry.compress_type in (0, 8) for entry in package.infolist())
        types = {
            entry.get("Extension"): entry.get("ContentType")
            for entry in ElementTree.parse(package.open("[Content_Types].xml")).getroot()
        }
        (start,) = ElementTree.parse(package.open("_rels/.rels")).getroot()
        assert start.get("Type") == "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel" and "rels" in types
        assert types[start.attrib["Target"].split(".")[-1]] == "application/vnd.ms-package.3dmanufacturing-3dmodel+xml"
        model = ElementTree.parse(package.open(start.attrib["Target"][1:])).getroot()
    assert model.tag == core + "model" and [child.tag for child in model][-2:] == [core + "resources", core + "build"]
    color_counts: dict[str, int] = {}
    objects: dict[str, np.ndarray] = {}
    for resource in model[-2]:
        number = resource.attrib["id"]
        assert int(number) > 0 and number not in color_counts and number not in objects
        if resource.tag in (core + "basematerials", materials + "colorgroup"):
            is_base = resource.tag.startswith(core)
            for entry in resource:
                assert re.fullmatch("#[0-9A-F]{8}", entry.attrib["displaycolor" if is_base else "color"])
                assert entry.get("name") or not is_base
            color_counts[number] = len(resource)
        elif resource[0].tag == core + "components":
            assert "pid" not in resource.attrib
            objects[number] = np.concatenate([placed_reference(component, objects) for component in resource[0]])
        else:
            objects[number] = closed_mesh(resource, color_counts)
    (item,) = model[-1]  # A slicer moves each item on its own.
    return volume_of(placed_reference(item, objects))


if __name__ == "__main__":
    for file in map(Path, sys.argv[1:]):
        if file.suffix == ".svg":
            ElementTree.parse(file)
        else:
            print({".stl": read_stl, ".ply": read_ply, ".glb": read_glb, ".3mf": read_3mf}[file.suffix](file))
