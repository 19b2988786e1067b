"""Reads a file of the tests with h5py, and holds it to what the C++ and Python readers of TRIQS demand."""

import sys

import h5py
import numpy as np

SCALARS = {
    "MeshImFreq": {"beta": "<f8", "statistic": "S", "size": "<i8", "positive_freq_only": "<i4"},
    "MeshImTime": {"beta": "<f8", "statistic": "S", "n_tau": "<i8"},
    "MeshReFreq": {"min": "<f8", "max": "<f8", "size": "<i8"},
    "MeshReTime": {"min": "<f8", "max": "<f8", "size": "<i8"},
    "MeshLegendre": {"beta": "<f8", "statistic": "S", "max_n": "<i8"},
    "MeshIndex": {"size": "<i8"},
    "cppdlr::imtime_ops": {"lambda": "<f8"},
    "cppdlr::imfreq_ops": {"lambda": "<f8", "statistic": "<i4"},
}
DLR = ("MeshDLR", "MeshDLRImTime", "MeshDLRImFreq")
SCALARS.update({tag: {"beta": "<f8", "statistic": "S", "w_max": "<f8", "eps": "<f8", "symmetrize": "?"} for tag in DLR})
seen = set()


def tag(node):
    if "Format" not in node.attrs:
        return None
    assert node.attrs.get_id("Format").shape == (), "a tag is a scalar"
    return node.attrs["Format"].decode()


def values(dataset):
    assert dataset.dtype.str == "<f8", "data are neither compound nor big-endian"
    data = dataset[()]
    return data[..., 0] + 1j * data[..., 1] if "__complex__" in dataset.attrs else data


def fixed_strings(kind):
    assert not kind.is_variable_str() and kind.get_strpad() in (h5py.h5t.STR_NULLTERM, h5py.h5t.STR_NULLPAD)


def names(dataset):
    fixed_strings(dataset.id.get_type())
    return [name.decode() for name in dataset[()]]


def sizes(mesh):
    kind = tag(mesh)
    if kind == "MeshProduct":
        assert set(mesh) == {f"MeshComponent{i}" for i in range(len(mesh))}
        return [size for i in range(len(mesh)) for size in sizes(mesh[f"MeshComponent{i}"])]
    if kind in DLR:
        return [len(mesh["dlr_if/if" if kind == "MeshDLRImFreq" else "dlr_freq"])]
    if kind in ("MeshBrillouinZone", "MeshCyclicLattice"):
        lattice = mesh["brillouin_zone/bravais_lattice" if kind == "MeshBrillouinZone" else "bravais_lattice"]
        assert tag(lattice) == "bravais_lattice" and mesh["dims"].shape == (3,)
        assert len(lattice["atom_orb_pos"]) == len(names(lattice["atom_orb_name"]))
        return [mesh["dims"][()].prod()]
    return [mesh[{"MeshImTime": "n_tau", "MeshLegendre": "max_n"}.get(kind, "size")][()]] if kind in SCALARS else [None]


def check(path, node):
    kind = tag(node)
    seen.add(kind)
    if isinstance(node, h5py.Dataset):
        assert node.compression in (None, "gzip") and node[()] is not None
    for name, dtype in SCALARS.get(kind, {}).items():
        assert node[name].shape == (), path
        assert node[name][()] in (b"F", b"B") if dtype == "S" else node[name].dtype == dtype, path
    if kind == "Gf":
        assert set(node) == {"data", "mesh"}
        assert list(values(node["data"]).shape[:len(sizes(node["mesh"]))]) == sizes(node["mesh"]), path
    elif kind in ("BlockGf", "Block2Gf"):
        lists = ["block_names"] if kind == "BlockGf" else ["block_names1", "block_names2"]
        blocks = names(node[lists[0]])
        blocks = blocks if kind == "BlockGf" else [f"{a}_{b}" for a in blocks for b in names(node[lists[1]])]
        assert set(node) == {*lists, *blocks} and all(tag(node[block]) == "Gf" for block in blocks)
    elif kind == "Operator":
        fixed_strings(node.attrs.get_id("fundamental_operator_set").get_type())
        assert node.dtype.names == ("is_real", "re", "im", "op_indices") and node.dtype.itemsize == 56
    elif kind in DLR:
        assert tag(node["dlr_it"]) == "cppdlr::imtime_ops" and tag(node["dlr_if"]) == "cppdlr::imfreq_ops"
        assert len(node["dlr_freq"]) == len(node["dlr_it/it"]) == len(node["dlr_if/if"])
        assert all(-0.5 < t <= 0.5 for t in node["dlr_it/it"])
        assert np.array_equal(values(node["dlr_it/it2cf_zlu"]), node["dlr_it/it2cf_lu"])


def time_kernel(t, omega):
    t, omega = np.broadcast_arrays(t, omega)
    t, omega = abs(t), np.where(t < 0, -omega, omega)
    return -np.exp(np.where(omega < 0, (1 - t) * omega, -t * omega)) / (1 + np.exp(-abs(omega)))


def frequency_kernel(n, omega, fermion):
    if fermion:
        return 1 / (1j * np.pi * (2 * n + 1) - omega)
    with np.errstate(invalid="ignore"):
        return np.where((n == 0) & (omega == 0), -0.5, np.tanh(omega / 2) / (2j * np.pi * n - omega))


def solve(stored, pivots, right):
    """The factors are those of the transpose, in column-major order."""
    x = right.astype(complex)
    for i in range(len(x)):
        x[i] = (x[i] - stored[i, :i] @ x[:i]) / stored[i, i]
    for i in reversed(range(len(x))):
        x[i] -= stored[i, i + 1:] @ x[i + 1:]
    for i in reversed(range(len(x))):
        x[[i, pivots[i] - 1]] = x[[pivots[i] - 1, i]]
    return x


def check_pole(function):
    """A level at 0.7, evaluated from the stored numbers alone."""
    mesh, data = function["mesh"], values(function["data"])
    beta, poles, fermion = mesh["beta"][()], mesh["dlr_freq"][()], mesh["statistic"][()] == b"F"
    times, frequencies = mesh["dlr_it"], mesh["dlr_if"]
    assert frequencies["statistic"][()] == fermion
    assert np.allclose(times["cf2it"], time_kernel(times["it"][()][:, None], poles), rtol=0, atol=1e-13)
    kernel = frequency_kernel(frequencies["if"][()].astype(float)[:, None], poles, fermion)
    assert np.allclose(values(frequencies["cf2if"]), kernel, rtol=1e-13, atol=0)
    if tag(mesh) == "MeshDLRImTime":
        data = solve(times["it2cf_lu"][()], times["it2cf_piv"][()], data)
    elif tag(mesh) == "MeshDLRImFreq":
        data = solve(values(frequencies["if2cf_lu"]), frequencies["if2cf_piv"][()], data / beta)
    on_frequencies = solve(values(frequencies["if2cf_lu"]), frequencies["if2cf_piv"][()], kernel @ data)
    on_times = solve(times["it2cf_lu"][()], times["it2cf_piv"][()], times["cf2it"][()] @ data)
    t = np.concatenate([sign * np.geomspace(1e-9, 0.49, 300) for sign in (1, -1)])
    exact = time_kernel(t, 0.7 * beta) / (1 if fermion else np.tanh(0.35 * beta))
    for coefficients in data, on_frequencies, on_times:
        error = abs(time_kernel(t[:, None], poles) @ coefficients - exact).max()
        assert error < 100 * max(mesh["eps"][()], 1e-14), (function.name, error)


with h5py.File(sys.argv[1], "r+") as file:
    file.visititems(check)
    assert seen >= {*SCALARS, "Gf", "BlockGf", "Block2Gf", "Operator", "MeshProduct", "MeshCyclicLattice", "Dict"}
    assert file.attrs["greenmesh_format"] == 1
    for name in "G", "packed", "large":
        flat = file[name]["data"][()].ravel()
        assert np.array_equal(flat, (np.arange(flat.size) % 7 - 2.5) / (np.arange(flat.size) + 1))
    modes = [tuple(row) for row in file["H"].attrs["fundamental_operator_set"]]
    down, up = (modes.index((spin, b"i0", b"")) + 1 for spin in (b"sdn", b"sup"))
    assert file["H"][-1]["re"] == 2 and list(file["H"][-1]["op_indices"]) == [down, up, -up, -down]
    for functions in file["pole"].values():
        for member in functions.values():
            check_pole(member)
    file["appended"] = 5.0
