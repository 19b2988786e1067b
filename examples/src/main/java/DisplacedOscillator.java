import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.ParametricOperator;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Sector;

/** H = ω₀/2 + ω₀(a† − 3λ)(a − 3λ) with coefficients that are polynomials in λ: compiled once, and applied at several λ. */
public final class DisplacedOscillator {
    private DisplacedOscillator() {}

    /** All that an expression needs to know of its coefficients. */
    private record Polynomials() implements Ring<PolynomialFunction> {
        @Override
        public PolynomialFunction of(double value) {
            return new PolynomialFunction(new double[] {value});
        }

        @Override
        public PolynomialFunction add(PolynomialFunction a, PolynomialFunction b) {
            return a.add(b);
        }

        @Override
        public PolynomialFunction multiply(PolynomialFunction a, PolynomialFunction b) {
            return a.multiply(b);
        }
    }

    public static void main(String[] args) {
        double omega = 2;
        Polynomials ring = new Polynomials();
        Expression<PolynomialFunction> shift = Expression.constant(ring, new PolynomialFunction(new double[] {0, 3}));
        Expression<PolynomialFunction> b = Operators.a().over(ring).minus(shift);
        Expression<PolynomialFunction> h = b.adjoint().times(b).times(omega).plus(omega / 2);
        System.out.println("H, with x for lambda = " + h);

        Sector states = HilbertSpace.of(h, 80).all();
        ParametricOperator<PolynomialFunction> compiled = states.compileParametric(h);
        double[] vacuum = new double[states.dimension()];
        vacuum[0] = 1;
        for (double lambda : new double[] {0, 0.5, 1}) {
            LinearOperator atLambda = compiled.at(polynomial -> Complex.ofCartesian(polynomial.value(lambda), 0));
            double[] image = atLambda.apply(vacuum);
            System.out.println("lambda = " + lambda + ", <0|H|0>: " + image[0]);
            System.out.println("lambda = " + lambda + ", <1|H|0>: " + image[1]);
            System.out.println("lambda = " + lambda + ", ground energy: "
                    + Eigensolver.hermitian(atLambda).lowest(1).values()[0]);
        }
    }
}
