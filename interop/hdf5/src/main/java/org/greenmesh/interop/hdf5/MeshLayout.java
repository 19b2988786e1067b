package org.greenmesh.interop.hdf5;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.MeshProduct;

/** Chooses between TRIQS's layout of a mesh and ours. A writer's instance knows the bases that meshes may belong to. */
final class MeshLayout {
    static final String PRODUCT = "MeshProduct";
    static final String COMPONENT = "MeshComponent";
    private static final String BASIS = "basis";
    private static final Set<String> OTHER_LAYOUTS = Set.of("MeshArray", "BlockFunction", "Dlr", "IrBasis", "Operator");

    private final List<ImaginaryBasis> bases = new ArrayList<>();
    private final Map<ImaginaryBasis, Optional<TriqsDlr>> translations = new HashMap<>();

    void add(ImaginaryBasis basis) {
        BasisLayout.check(basis);
        bases.add(0, basis);
    }

    /** Adds the basis of a stored mesh, with the very nodes that TRIQS gave it. */
    void addStored(Node mesh) {
        ImaginaryBasis basis = basis(mesh).orElseThrow();
        add(basis);
        if (TriqsDlr.isTag(mesh.tag()) && !DlrNodes.isStoredExactly(mesh)) {
            translations.put(basis, Optional.of(TriqsDlr.asStored(mesh)));
        }
    }

    private Optional<TriqsDlr> translation(ImaginaryBasis basis) {
        return translations.computeIfAbsent(
                basis, key -> key instanceof Dlr dlr ? TriqsDlr.of(DlrNodes.of(dlr)) : Optional.empty());
    }

    DraftGroup writeBasis(ImaginaryBasis basis) {
        add(basis);
        Optional<DraftGroup> triqs = translation(basis).map(dlr -> dlr.write(basis.coefficientMesh()));
        triqs.ifPresent(group -> group.attribute(Names.TYPE, "Dlr"));
        return triqs.orElseGet(() -> BasisLayout.write(basis));
    }

    DraftGroup write(Mesh<?> mesh) {
        for (ImaginaryBasis basis : bases) {
            if (List.of(basis.coefficientMesh(), basis.imTime(), basis.imFreq()).contains(mesh)) {
                return translation(basis)
                        .map(dlr -> dlr.write(mesh))
                        .orElseGet(() -> OwnMeshes.write(mesh, this::write).put(BASIS, BasisLayout.write(basis)));
            }
        }
        return TriqsMeshes.write(mesh).orElseGet(() -> OwnMeshes.write(mesh, this::write));
    }

    static boolean isTag(String tag) {
        return tag.startsWith("Mesh")
                || (tag.startsWith(Names.OWN) && !OTHER_LAYOUTS.contains(tag.substring(Names.OWN.length())));
    }

    static List<Node> components(Node product) {
        return IntStream.iterate(0, i -> i == 0 || product.has(COMPONENT + i), i -> i + 1)
                .mapToObj(i -> product.child(COMPONENT + i))
                .toList();
    }

    static Optional<ImaginaryBasis> basis(Node mesh) {
        return mesh.guard(() -> TriqsDlr.isTag(mesh.tag())
                ? Optional.of(DlrNodes.read(mesh).toBasis())
                : mesh.has(BASIS) ? Optional.of(BasisLayout.read(mesh.child(BASIS))) : Optional.empty());
    }

    static boolean hasBasis(Node mesh) {
        return TriqsDlr.isTag(mesh.tag()) || mesh.has(BASIS);
    }

    static Mesh<?> read(Node node) {
        return read(node, "", size -> {});
    }

    /** Reads a mesh, of the kind given if it has no tag. {@code sized} may refuse its size before it is built. */
    static Mesh<?> read(Node node, String untaggedKind, IntConsumer sized) {
        return node.guard(() -> {
            IntUnaryOperator checked = size -> {
                sized.accept(size);
                Memory.require(24.0 * size, "a mesh of " + size + " points");
                return size;
            };
            String tag = node.tag();
            Optional<Mesh<?>> found;
            if (tag.equals(PRODUCT)) {
                found = Optional.of(MeshProduct.of(
                        components(node).stream().map(MeshLayout::read).toArray(Mesh<?>[]::new)));
            } else if (TriqsDlr.isTag(tag)) {
                found = Optional.of(DlrNodes.read(node).mesh(tag));
            } else if (tag.startsWith(Names.OWN)) {
                found = OwnMeshes.read(node, tag.substring(Names.OWN.length()), checked, MeshLayout::read);
            } else {
                String kind = !tag.isEmpty()
                        ? tag.replaceFirst("^Mesh", "")
                        : untaggedKind.isEmpty() ? TriqsMeshes.guessKind(node) : untaggedKind;
                found = TriqsMeshes.read(node, kind, checked);
            }
            Mesh<?> mesh = found.orElseThrow(() -> node.unknown(
                    tag.isEmpty()
                            ? "a mesh with no tag that says its kind"
                            : "a mesh of the unknown kind '" + Names.shortened(tag) + "'"));
            sized.accept(mesh.size());
            return mesh;
        });
    }
}
