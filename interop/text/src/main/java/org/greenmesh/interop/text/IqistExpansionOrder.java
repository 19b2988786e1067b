package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The moments of the number k of operators, twice the order, that iQIST writes as {@code solver.kmat.dat}.
 *
 * @param means ⟨kᵢ⟩ for each flavour
 * @param sum Σ⟨kᵢ⟩
 * @param products ⟨kᵢkⱼ⟩, by rows
 * @param productSum Σ⟨kᵢkⱼ⟩
 * @param fluctuation the file's "final": productSum − sum·(sum + 1)
 */
public record IqistExpansionOrder(
        List<Estimate> means, Estimate sum, List<List<Estimate>> products, Estimate productSum, Estimate fluctuation) {

    /**
     * A mean and its error. Either is empty if it overflowed its field and was lost.
     *
     * @param value the mean
     * @param error its error, which is 0 in a serial run
     */
    public record Estimate(OptionalDouble value, OptionalDouble error) {
        /** Returns an estimate with nothing lost. */
        public static Estimate of(double value, double error) {
            return new Estimate(OptionalDouble.of(value), OptionalDouble.of(error));
        }
    }

    /** Checks the sizes, and copies the lists. */
    public IqistExpansionOrder {
        means = List.copyOf(means);
        products = products.stream().map(List::copyOf).toList();
        int flavours = means.size();
        if (flavours == 0 || products.size() != flavours || products.stream().anyMatch(row -> row.size() != flavours)) {
            throw new IllegalArgumentException(
                    "need at least one flavour, and a square table of products for these " + flavours);
        }
    }

    /** Reads a file. */
    public static IqistExpansionOrder read(Path file) throws IOException {
        try (FortranRows text = new FortranRows(file)) {
            List<Estimate> means = new ArrayList<>();
            FortranRows.Row row = next(text, 1, "k_sum");
            for (; !row.labels().equals(List.of("k_sum")); row = next(text, 1, "k_sum")) {
                means.add(estimate(text, row, Integer.toString(means.size() + 1)));
            }
            if (means.isEmpty()) {
                throw text.error("expected the flavours before k_sum");
            }
            Estimate sum = estimate(text, row, "k_sum");
            List<List<Estimate>> products = new ArrayList<>();
            for (int i = 1; i <= means.size(); i++) {
                products.add(new ArrayList<>());
                for (int j = 1; j <= means.size(); j++) {
                    products.get(i - 1)
                            .add(estimate(text, next(text, 2, "kksum"), Integer.toString(i), Integer.toString(j)));
                }
            }
            Estimate productSum = estimate(text, next(text, 1, "kksum"), "kksum");
            Estimate fluctuation = estimate(text, next(text, 1, "final"), "final");
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                if (!Fields.of(line).isEmpty()) {
                    throw text.error("there are rows after 'final'");
                }
            }
            return new IqistExpansionOrder(means, sum, products, productSum, fluctuation);
        }
    }

    private static FortranRows.Row next(FortranRows text, int labels, String awaited) throws IOException {
        for (String line = text.nextLine(); line != null; line = text.nextLine()) {
            Optional<FortranRows.Row> row = text.parse(line, labels, 2);
            if (row.isPresent()) {
                return row.get();
            }
        }
        throw text.error("the file is cut off: it ends before " + awaited);
    }

    private static Estimate estimate(FortranRows text, FortranRows.Row row, String... labels) {
        if (!row.labels().equals(List.of(labels))) {
            throw text.error("expected the row " + String.join(" ", labels) + ", but found "
                    + Fields.quote(String.join(" ", row.labels())));
        }
        List<OptionalDouble> numbers = row.reals().stream()
                .map(x -> x.isNaN() ? OptionalDouble.empty() : OptionalDouble.of(x))
                .toList();
        return new Estimate(numbers.get(0), numbers.get(1));
    }

    /**
     * Writes a file, with asterisks for what was lost. The old file stays whole unless the new one is.
     *
     * @throws IllegalArgumentException if a value would overflow its field
     */
    public void write(Path file) throws IOException {
        TextOutput.replace(file, out -> {
            out.append("# <  k  > data:\n");
            for (int i = 0; i < means.size(); i++) {
                out.append(row(means.get(i), i + 1));
            }
            out.append(row(sum, "k_sum")).append("# < k^2 > data:\n");
            for (int i = 0; i < means.size(); i++) {
                for (int j = 0; j < means.size(); j++) {
                    out.append(row(products.get(i).get(j), i + 1, j + 1));
                }
            }
            out.append(row(productSum, "kksum")).append(row(fluctuation, "final"));
        });
    }

    private static String row(Estimate estimate, Object... labels) {
        return Stream.of(labels)
                        .map(label -> String.format(Locale.ROOT, "%6s", label))
                        .collect(Collectors.joining())
                + FortranRows.format(estimate.value().orElse(Double.NaN), 12, 6)
                + FortranRows.format(estimate.error().orElse(Double.NaN), 12, 6) + "\n";
    }
}
