package org.greenmesh.interop.hdf5;

import java.util.function.Function;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.Augmentation;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.irbasis.IrMesh;
import org.greenmesh.irbasis.Kernel;
import org.greenmesh.irbasis.SingularValueExpansion;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Mesh;

/** The bases that TRIQS lacks. A DLR is its nodes; an IR basis is built again from its parameters. */
final class BasisLayout {
    static final String DLR = Names.OWN + "Dlr";
    static final String IR = Names.OWN + "IrBasis";
    private static final String LOGISTIC = "logistic";
    private static final String BOSE = "regularized_bose";

    private BasisLayout() {}

    static void check(ImaginaryBasis basis) {
        if (basis instanceof IrBasis ir) {
            writeIrMesh(ir.coefficientMesh());
        } else if (!(basis instanceof Dlr)) {
            throw new IllegalArgumentException("only a Dlr or an IrBasis can be stored, not " + basis);
        }
    }

    static DraftGroup write(ImaginaryBasis basis) {
        Function<Mesh<?>, DraftGroup> own = mesh -> OwnMeshes.write(mesh, new MeshLayout()::write);
        DraftGroup group = DraftGroup.tagged(basis instanceof Dlr ? DLR : IR)
                .put("w_max", basis.wmax())
                .put("coefficients", own.apply(basis.coefficientMesh()));
        return basis instanceof IrBasis ir
                ? group.put("eps", ir.expansion().eps()).put("singular_values", ir.singularValues())
                : group.put("eps", basis.eps())
                        .put("times", own.apply(basis.imTime()))
                        .put("frequencies", own.apply(basis.imFreq()));
    }

    static ImaginaryBasis read(Node node) {
        if (TriqsDlr.isTag(node.tag())) {
            return DlrNodes.read(node).toBasis();
        }
        Mesh<?> coefficients = MeshLayout.read(node.child("coefficients"));
        double wmax = node.real("w_max");
        double eps = node.real("eps");
        if (!(coefficients instanceof IrMesh mesh)) {
            return Dlr.of(
                    (DLRFreq) coefficients,
                    (ImTime) MeshLayout.read(node.child("times")),
                    (ImFreq) MeshLayout.read(node.child("frequencies")),
                    wmax,
                    eps);
        }
        IrBasis whole = mesh.kernel().equals(Kernel.logistic(mesh.beta() * wmax))
                ? IrBasis.of(mesh.beta(), mesh.statistics(), wmax, eps)
                : IrBasis.of(mesh.beta(), mesh.statistics(), SingularValueExpansion.of(mesh.kernel(), eps));
        IrBasis basis = whole.withMaxSize(mesh.size() - mesh.augmentations().size());
        basis = mesh.augmentations().isEmpty()
                ? basis
                : basis.withAugmentation(mesh.augmentations().toArray(Augmentation[]::new));
        if (!basis.coefficientMesh().equals(mesh)) {
            throw node.error("its parameters give " + basis.coefficientMesh() + ", not " + mesh);
        }
        return basis;
    }

    static String describe(Node node) {
        return (node.tag().equals(IR) ? "IrBasis" : "Dlr") + "(wmax=" + node.real("w_max") + ", eps=" + node.real("eps")
                + ") on " + MeshLayout.read(TriqsDlr.isTag(node.tag()) ? node : node.child("coefficients"));
    }

    static DraftGroup writeIrMesh(IrMesh mesh) {
        double lambda = mesh.kernel().lambda();
        boolean logistic = mesh.kernel().equals(Kernel.logistic(lambda));
        if (!logistic && !mesh.kernel().equals(Kernel.regularizedBose(lambda))) {
            throw new IllegalArgumentException("a kernel of your own, " + mesh.kernel()
                    + ", could not be read back; store values in time or frequency");
        }
        return Thermal.start(Names.OWN + "IrMesh", mesh)
                .put("kernel", logistic ? LOGISTIC : BOSE)
                .put("lambda", lambda)
                .put("size", (long) mesh.size())
                .put(
                        "augmentations",
                        mesh.augmentations().stream().map(Augmentation::name).toArray(String[]::new));
    }

    static IrMesh readIrMesh(Node node) {
        Thermal thermal = Thermal.read(node);
        String name = node.value("kernel", String.class);
        Kernel kernel = switch (name) {
            case LOGISTIC -> Kernel.logistic(node.real("lambda"));
            case BOSE -> Kernel.regularizedBose(node.real("lambda"));
            default -> throw node.unknown("a mesh of the unknown kernel '" + Names.shortened(name) + "'");
        };
        return new IrMesh(
                thermal.beta(),
                thermal.statistics(),
                kernel,
                node.strings("augmentations").stream()
                        .map(Augmentation::valueOf)
                        .toList(),
                node.integer("size"));
    }
}
