"""Makes files with h5py for the tests to read, and checks one after they have updated it."""

import sys

import h5py
import numpy as np

Z = (np.arange(35) * (1 - 1j) - 0.5j).reshape(7, 5)
ATTRIBUTES = {"text": "größe", "words": np.array(["a", "bc"], dtype=h5py.string_dtype()), "fixed": np.bytes_("ab"),
              "flag": True, "unsigned": np.uint16(7), "big_endian": np.array([1.5, 2], ">f4"), "none": h5py.Empty("f8"),
              "complex": 1 + 2j, "empty": np.zeros((0, 2)), "record": np.array((1, [2, 3]), "i4,(2,)f8")}


def filled_string(file, name, text, padding):
    kind = h5py.h5t.C_S1.copy()
    kind.set_size(len(text))
    kind.set_strpad(padding)
    dataset = h5py.h5d.create(file.id, name, kind, h5py.h5s.create(h5py.h5s.SCALAR))
    dataset.write(h5py.h5s.ALL, h5py.h5s.ALL, np.array(text), mtype=kind)


def write(file):
    file["compound"] = Z
    file.create_dataset("single", data=Z.astype("c8"), chunks=(3, 2), compression="gzip", shuffle=True)
    file.create_dataset("growing", data=Z, chunks=(2, 5), maxshape=(None, 5))
    for name, limit in {"wide": (7, None), "bounded": (9, 8), "free": (None, None)}.items():
        file.create_dataset(name, data=Z, chunks=(1, 1), maxshape=limit)
    file.create_dataset("lzf", data=Z, chunks=(1, 2), compression="lzf")
    parts = np.stack([Z.real, Z.imag], axis=-1)
    file.create_dataset("split", data=parts, chunks=(4, 3, 1), compression="gzip")
    file.create_dataset("checked", data=parts.astype("f4"), shuffle=True, fletcher32=True)
    file["big_endian"] = parts.astype(">f8")
    for name in "split", "checked", "big_endian":
        file[name].attrs["__complex__"] = 1
    filled_string(file, b"full", b"up", h5py.h5t.STR_NULLTERM)
    filled_string(file, b"spaces", b"dn  ", h5py.h5t.STR_SPACEPAD)
    file.update(text="größe", flag=True, z=1 + 2j, unsigned=np.uint32(4e9), words=ATTRIBUTES["words"])
    file.create_dataset("integers", data=np.arange(6, dtype=">i4").reshape(2, 3), chunks=(1, 2), compression="gzip")
    file.create_dataset("partial", (4,), "f8", chunks=(2,), fillvalue=9)[:2] = 1
    file.update({f"many/{i}": i for i in range(40)})
    file["many"].attrs.update(ATTRIBUTES)
    file.attrs.update(ATTRIBUTES)
    file.update(soft=h5py.SoftLink("/many/11"), external=h5py.ExternalLink("other.h5", "/x"), datatype=np.dtype("f8"))
    file.update(records=np.array([(1, 2.0)], "i4,f8"), opaque=np.void(b"abc"), shared=np.arange(500.0))
    file["alias"] = file["shared"]
    layout = h5py.VirtualLayout((500,), "f8")
    layout[:] = h5py.VirtualSource(".", "alias", (500,))
    file.create_virtual_dataset("virtual", layout)
    file.create_group("strange/mesh_of_its_own").attrs["Format"] = "MeshChebyshev"
    file.create_group("ordered", track_order=True)
    file.create_group("referring").attrs["reference"] = file["compound"].ref
    file["loop/again"] = file.create_group("loop")


def check(file):
    for node in file, file["many"]:
        for name, value in ATTRIBUTES.items():
            assert np.array_equal(node.attrs[name], value), name
    assert file["many"].attrs["z"] == 1j and "z" not in file and file["many/3"][()] == b"replaced"
    assert len(file["many"]) == 41 and file["soft"][()] == 11 and file["many/new"].shape == (7, 5, 2)
    assert file.get("external", getlink=True).filename == "other.h5" and file["growing"].maxshape == (None, 5)
    assert np.array_equal(file["virtual"], np.arange(500)) and not file["shared"][()].any()
    assert np.array_equal(file[file["referring"].attrs["reference"]], Z) and file["records"][0][1] == 2
    file["many/more"] = 1
    del file["many/new"], file["many/4"]


def spoil(file):
    cases = {"good": ("F", 4, 4), "short": ("F", 2 * 10**9, 4), "fermion": ("Fermion", 4, 4), "odd": ("F", 3, 3)}
    for name, (statistic, size, length) in cases.items():
        group = file.create_group(name)
        group.update({"mesh/beta": 1.0, "mesh/statistic": statistic, "mesh/size": size, "data": np.ones(length)})
        group.attrs["Format"], group["mesh"].attrs["Format"] = "Gf", "MeshImFreq"
    file.create_dataset("huge", (100000, 10000), "f8", chunks=(10, 10000))
    file.create_group("deep" + "/x" * 150)
    group = file.create_group("doubling")
    for _ in range(60):
        group["b"] = group.create_group("a")
        group = group["a"]


action, path, version = sys.argv[1:]
with h5py.File(path, "r+" if action == "check" else "w", libver=version) as opened:
    {"write": write, "check": check, "spoil": spoil}[action](opened)
