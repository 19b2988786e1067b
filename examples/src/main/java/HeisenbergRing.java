import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Sector;
import org.greenmesh.operators.Spin;

/**
 * The lowest levels of the spin-1/2 Heisenberg ring with S_z = 0, and their total spin.
 *
 * <p>The argument, if any, is an even number of sites.
 */
public final class HeisenbergRing {
    private HeisenbergRing() {}

    public static void main(String[] args) {
        int sites = args.length > 0 ? Integer.parseInt(args[0]) : 16;
        Expression<Complex> h =
                Operators.sum(sites, i -> Operators.spin(0.5, i).dot(Operators.spin(0.5, (i + 1) % sites)));
        Spin total = Spin.sum(sites, i -> Operators.spin(0.5, i));

        Sector sector = HilbertSpace.of(h).where(total.z(), 0).sector();
        Eigenpairs levels = Eigensolver.hermitian(sector.compile(h)).lowest(2);

        LinearOperator squared = sector.compile(total.squared());
        System.out.println(sector);
        for (int k = 0; k < levels.count(); k++) {
            System.out.println("E" + k + ": " + levels.values()[k]);
            System.out.println("S(S+1) of state " + k + ": "
                    + squared.expectation(levels.vector(k)).getReal());
        }
    }
}
