package org.greenmesh.meshgrids;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    static Stream<Grid> grids() {
        return Stream.of(
                Grid.uniform(-1, 2, 7),
                Grid.logarithmic(0.01, 5, 9),
                Grid.logarithmic(-5, -0.01, 9),
                Grid.of(3, -1, 0.5, 2),
                Grid.chebyshev(-1, 2, 8),
                Grid.gaussLegendre(-1, 2, 9),
                Grid.gaussLegendre(-1, 2, 4).select(3, 2, 1, 0),
                Grid.denseNear(-1, 2, 1e-3, 5, 0.1, 0.7, 2));
    }

    private static double apply(Stencil stencil, Grid grid, DoubleUnaryOperator f) {
        return IntStream.range(0, stencil.size())
                .mapToDouble(t -> stencil.weight(t) * f.applyAsDouble(grid.value(stencil.index(t))))
                .sum();
    }

    private static double integral(Grid grid, DoubleUnaryOperator f) {
        return IntStream.range(0, grid.size())
                .mapToDouble(i -> grid.weight(i) * f.applyAsDouble(grid.value(i)))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("grids")
    void cellsHoldWhatLocateSendsToThem(Grid grid) {
        int samples = 100_000;
        double step = (grid.max() - grid.min()) / samples;
        double[] histogram = new double[grid.size()];
        for (int s = 0; s < samples; s++) {
            histogram[grid.locate(grid.min() + (s + 0.5) * step)] += step;
        }
        for (int i = 0; i < grid.size(); i++) {
            assertEquals(i, grid.locate(grid.point(i)));
            assertEquals(histogram[i], grid.volume(i), 1.01 * step);
        }
        assertEquals(grid.max() - grid.min(), grid.volume(), 1e-14);
    }

    @ParameterizedTest
    @MethodSource("grids")
    void everyRuleIsExactAtLowDegree(Grid grid) {
        double a = grid.min();
        double b = grid.max();
        assertEquals((b * b - a * a) / 2 + (b - a), integral(grid, x -> x + 1), 1e-13);
        for (double x : new double[] {a, 0.3 * a + 0.7 * b, b}) {
            assertEquals(2 * x + 1, apply(grid.interpolation(x), grid, y -> 2 * y + 1), 1e-13);
        }
        for (int i = 0; i < grid.size(); i++) {
            assertEquals(2 * grid.value(i), apply(grid.derivative(i), grid, x -> x * x), 1e-9);
        }
    }

    @Property(seed = "1")
    void gaussLegendreIntegratesDegreeTwoNMinusOne(@ForAll @IntRange(min = 1, max = 60) int n) {
        assertEquals(1.0 / (2 * n), integral(Grid.gaussLegendre(0, 1, n), x -> Math.pow(x, 2 * n - 1)), 2e-15);
        assertEquals(1.0 / n, integral(Grid.chebyshev(0, 1, n), x -> Math.pow(x, n - 1)), 2e-15);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 3000})
    void polynomialGridsConvergeToRoundingError(int size) {
        for (Grid grid : List.of(Grid.chebyshev(0, 3, size), Grid.gaussLegendre(0, 3, size))) {
            assertEquals(1 - Math.cos(3), integral(grid, Math::sin), 1e-14);
            assertEquals(Math.sin(1.234), apply(grid.interpolation(1.234), grid, Math::sin), 1e-13);
            assertEquals(Math.cos(grid.value(size / 3)), apply(grid.derivative(size / 3), grid, Math::sin), 1e-11);
        }
    }

    @Test
    void densePanelsResolveANarrowPeak() {
        double width = 1e-6;
        Grid grid = Grid.denseNear(0, 3, width, 12, 1);
        assertEquals(
                Math.atan(2 / width) + Math.atan(1 / width),
                integral(grid, x -> width / ((x - 1) * (x - 1) + width * width)),
                1e-9);
        assertTrue(grid.size() < 600);
    }

    @Test
    void equalityFollowsPointsAndRule() {
        assertEquals(Grid.of(-0.0, 0.5, 1), Grid.uniform(0, 1, 3));
        Grid gauss = Grid.gaussLegendre(0, 1, 3);
        assertEquals(gauss, Grid.panels(new double[] {0, 1}, 3));
        assertEquals(gauss, gauss.select(2, 1, 0).select(2, 1, 0));
        assertNotEquals(gauss, Grid.of(gauss.values()));
        assertNotEquals((Object) ReFreq.of(gauss), ReTime.of(gauss));
    }

    @Test
    void badGridsNameTheirCause() {
        Map<String, Executable> cases = Map.of(
                "distinct", () -> Grid.of(1, 2, 1),
                "NaN", () -> Grid.of(1, Double.NaN),
                "min < max", () -> Grid.uniform(1, 1, 5),
                "at least 2", () -> Grid.uniform(0, 1, 1),
                "limit", () -> Grid.uniform(0, 1, Integer.MAX_VALUE),
                "cannot reach 0", () -> Grid.logarithmic(0, 1, 5),
                "dense point", () -> Grid.denseNear(0, 1, 0.1, 4, 2),
                "too small", () -> Grid.denseNear(0, 1, 0, 4, 0.5),
                "outside the grid", () -> Grid.uniform(0, 1, 3).interpolation(1.5),
                "twice", () -> Grid.uniform(0, 1, 3).select(1, 1));
        cases.forEach((cause, call) -> {
            String message = assertThrows(IllegalArgumentException.class, call).getMessage();
            assertTrue(message.contains(cause), message);
        });
    }

    @Test
    void partsOfGridsAreTheGridsThatTheyLookLike() {
        for (double max : new double[] {3.3, 0.7, 10, 123.456}) {
            assertEquals(
                    Grid.uniform(0, max, 101),
                    Grid.uniform(0, max, 1001)
                            .select(IntStream.rangeClosed(0, 100)
                                    .map(i -> 10 * i)
                                    .toArray()));
        }
        assertEquals(
                Grid.gaussLegendre(1, 2, 2),
                Grid.panels(new double[] {0, 1, 2, 4}, 2).select(2, 3));
        assertThrows(IllegalArgumentException.class, () -> Grid.denseNear(0, 1, -1, 4));
    }
}
