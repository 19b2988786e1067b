package org.greenmesh.operators;

import static org.greenmesh.operators.Operators.a;
import static org.greenmesh.operators.Operators.aDag;
import static org.greenmesh.operators.Operators.c;
import static org.greenmesh.operators.Operators.cDag;
import static org.greenmesh.operators.Operators.constant;
import static org.greenmesh.operators.Operators.n;
import static org.greenmesh.operators.Operators.spin;
import static org.greenmesh.operators.Operators.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class AlgebraTest {

    /** A few terms of a few generators each, with small integer coefficients so that all arithmetic is exact. */
    static Expression<Complex> random(SplittableRandom random, boolean bosons) {
        return sum(random.nextInt(1, 4), unused -> {
            Expression<Complex> term =
                    constant(1).times(Complex.ofCartesian(random.nextInt(-3, 4), random.nextInt(-1, 2)));
            for (int length = random.nextInt(4); length > 0; length--) {
                Object label = List.<Object>of(0, 1, "x").get(random.nextInt(3));
                int family = random.nextInt(bosons ? 4 : 3);
                Spin spin = spin(List.of(0.5, 1.0, 1.5).get(random.nextInt(3)), 0);
                Expression<Complex> factor = family < 1
                        ? c(label)
                        : family < 2 ? spin.raising() : family < 3 ? spin.z() : a(random.nextInt(2));
                term = term.times(random.nextBoolean() ? factor : factor.adjoint());
            }
            return term;
        });
    }

    @Property(seed = "1", tries = 300)
    void lawsOfAnAlgebraHold(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Expression<Complex> x = random(random, true);
        Expression<Complex> y = random(random, true);
        Expression<Complex> z = random(random, true);
        assertEquals(x.times(y).times(z), x.times(y.times(z)));
        assertEquals(x.times(y).plus(x.times(z)), x.times(y.plus(z)));
        assertEquals(
                0,
                x.commutator(y.commutator(z))
                        .plus(y.commutator(z.commutator(x)))
                        .plus(z.commutator(x.commutator(y)))
                        .termCount());
        assertEquals(x.times(y).adjoint(), y.adjoint().times(x.adjoint()));
        assertEquals(x.hashCode(), x.adjoint().adjoint().hashCode());
    }

    @Test
    void canonicalRelationsHold() {
        assertEquals(constant(1), c("up", 0).anticommutator(cDag("up", 0)));
        assertEquals(constant(0), c("up", 0).anticommutator(cDag("up", 1)));
        assertEquals(constant(1), a(3).commutator(aDag(3)));
        assertEquals(constant(0), a(3).commutator(c(3)));
        assertEquals(
                3_628_800, a().power(10).times(aDag().power(10)).constantTerm().getReal());
        for (double length : new double[] {0.5, 1, 2.5}) {
            Spin s = spin(length, "site");
            assertEquals(s.z().times(Complex.I), s.x().commutator(s.y()));
            assertEquals(constant(length * (length + 1)), s.squared());
            assertEquals(0, s.raising().power((int) (2 * length) + 1).termCount());
        }
    }

    @Test
    void zeroTermsDoNotLinger() {
        Expression<Complex> pair = n("up").times(n("down"));
        assertEquals(1, constant(0).plus(pair).termCount());
        assertEquals(pair, constant(0).plus(pair));
        assertEquals(0, pair.minus(n("down").times(n("up"))).termCount());
        assertEquals(pair, pair.plus(n("up").times(1e-13)).prune(1e-12));
    }

    @Test
    void relabellingReordersAndPrintingReadsWell() {
        Expression<Complex> pair = cDag(0).times(cDag(1));
        assertEquals(
                pair.negate(),
                pair.relabel(label -> Indices.of(1 - (int) label.values().get(0))));
        assertEquals(0, pair.relabel(label -> Indices.of("same")).termCount());
        assertEquals(
                "0.5 + (1-2i) Sz[1](3) - 2 cDag(\"up\", 0) c(\"up\", 0)",
                n("up", 0)
                        .times(-2)
                        .plus(0.5)
                        .plus(spin(1, 3).z().times(Complex.ofCartesian(1, -2)))
                        .toString());
        assertThrows(IllegalArgumentException.class, () -> c(0.5));
        assertThrows(IllegalArgumentException.class, () -> c(0).times(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> spin(0.7));
    }

    @Test
    void rationalCoefficientsAreExact() {
        Expression<BigFraction> x =
                spin(0.5).z().over(Ring.rational()).times(BigFraction.of(1, 3)).plus(0.1);
        assertEquals("17/450 + 1/15 Sz()", x.power(2).over(Ring.rational()).toString());
        assertEquals(
                List.of(new Term<>(-2.0, List.of())),
                constant(-2).over(Ring.real()).terms());
        assertThrows(IllegalArgumentException.class, () -> spin(0.5).y().over(Ring.real()));
    }

    @Test
    void powersOfRingsHaveLibcommutesTerms() throws IOException {
        for (String[] row : Reference.rows("operator-algebra.tsv")) {
            Expression<Complex> power = Reference.ring(row).power(Integer.parseInt(row[2]));
            assertEquals(Integer.parseInt(row[3]), power.termCount());
            assertEquals(
                    Double.parseDouble(row[4]),
                    power.terms().stream()
                            .mapToDouble(term -> term.coefficient().abs())
                            .sum());
            assertEquals(Double.parseDouble(row[5]), power.constantTerm().getReal());
        }
    }
}
