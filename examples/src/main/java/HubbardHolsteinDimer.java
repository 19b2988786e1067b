import static org.greenmesh.operators.Operators.a;
import static org.greenmesh.operators.Operators.aDag;
import static org.greenmesh.operators.Operators.c;
import static org.greenmesh.operators.Operators.cDag;
import static org.greenmesh.operators.Operators.n;
import static org.greenmesh.operators.Operators.sum;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.ContinuedFraction;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Sector;

/**
 * Two electrons on two sites, each with a phonon of frequency 1: the ground state and its spectral function.
 *
 * <p>The arguments, if any, are the hopping t and the coupling g.
 */
public final class HubbardHolsteinDimer {
    private HubbardHolsteinDimer() {}

    public static void main(String[] args) {
        double t = args.length > 0 ? Double.parseDouble(args[0]) : 1;
        double g = args.length > 1 ? Double.parseDouble(args[1]) : 0.8;
        double u = 4;
        Expression<Complex> hopping = cDag("up", 0)
                .times(c("up", 1))
                .plus(cDag("down", 0).times(c("down", 1)))
                .plusAdjoint();
        Expression<Complex> h = hopping.times(-t)
                .plus(sum(
                        2,
                        i -> n("up", i)
                                .times(n("down", i))
                                .times(u)
                                .plus(aDag(i).times(a(i)))
                                .plus(n("up", i)
                                        .plus(n("down", i))
                                        .times(a(i).plusAdjoint())
                                        .times(g))));

        HilbertSpace.Constraints oneDown = HilbertSpace.of(h, 40).where(Hamiltonians.number("down", 2), 1);
        IntFunction<Sector> withUp =
                up -> oneDown.where(Hamiltonians.number("up", 2), up).sector();
        Sector sector = withUp.apply(1);
        Eigenpairs ground = Eigensolver.hermitian(sector.compile(h)).lowest(1);
        double energy = ground.values()[0];
        double[] state = ground.vector(0);
        System.out.println("E0: " + energy);
        System.out.println("double occupancy: "
                + sector.compile(n("up", 0).times(n("down", 0)))
                        .expectation(state)
                        .getReal());
        System.out.println("phonons on a site: "
                + sector.compile(aDag(0).times(a(0))).expectation(state).getReal());

        Sector more = withUp.apply(2);
        Sector fewer = withUp.apply(0);
        ContinuedFraction electron = ContinuedFraction.of(
                more.compile(h), sector.compile(cDag("up", 0), more).apply(state), 200);
        ContinuedFraction hole = ContinuedFraction.of(
                fewer.compile(h), sector.compile(c("up", 0), fewer).apply(state), 200);
        for (int omega = -4; omega <= 4; omega += 2) {
            Complex z = Complex.ofCartesian(omega, 0.3);
            Complex green =
                    electron.at(z.add(energy)).subtract(hole.at(z.negate().add(energy)));
            System.out.println("A(" + omega + "): " + -green.getImaginary() / Math.PI);
        }
        System.out.println("spectral weight: "
                + Stream.of(electron, hole)
                        .flatMap(part -> part.poles().stream())
                        .mapToDouble(ContinuedFraction.Pole::weight)
                        .sum());
    }
}
