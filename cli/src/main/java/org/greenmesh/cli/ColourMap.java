package org.greenmesh.cli;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;

/** Real values on two grids. A pixel takes the nearest point, so the grids need not be uniform. */
record ColourMap(Grid x, Grid y, MeshArray values) {
    /** The room that the scale takes on the right. */
    static final int BAR = 110;

    double[] xRange() {
        return range(x);
    }

    double[] yRange() {
        return range(y);
    }

    /** The outer cells of a coarse grid are drawn whole. */
    private static double[] range(Grid grid) {
        double margin = grid.size() == 1 ? 0.5 : (grid.max() - grid.min()) / (grid.size() - 1) / 2;
        return new double[] {grid.min() - margin, grid.max() + margin};
    }

    private static int cell(Grid grid, double fraction) {
        double[] range = range(grid);
        return grid.locate(Math.max(grid.min(), Math.min(grid.max(), range[0] + fraction * (range[1] - range[0]))));
    }

    void paint(Graphics2D canvas, DoubleUnaryOperator screenX, DoubleUnaryOperator screenY) {
        Rectangle area =
                new Rectangle((int) screenX.applyAsDouble(xRange()[0]), (int) screenY.applyAsDouble(yRange()[1]), 0, 0);
        area.add(screenX.applyAsDouble(xRange()[1]), screenY.applyAsDouble(yRange()[0]));
        double size = values.maxAbs();
        boolean signed = Math.min(-values.min(), values.max()) > 1e-3 * size;
        double low = signed ? -size : values.min();
        double high = signed ? size : values.max();
        int[] columns = IntStream.range(0, area.width)
                .map(i -> cell(x, (i + 0.5) / area.width))
                .toArray();
        BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
        BufferedImage scale = new BufferedImage(1, area.height, BufferedImage.TYPE_INT_RGB);
        for (int j = 0; j < area.height; j++) {
            double up = 1 - (j + 0.5) / area.height;
            int row = cell(y, up);
            scale.setRGB(0, j, colour(up, signed));
            for (int i = 0; i < area.width; i++) {
                image.setRGB(
                        i,
                        j,
                        colour(high == low ? 0.5 : (values.getReal(columns[i], row) - low) / (high - low), signed));
            }
        }
        int left = area.x + area.width + 16;
        canvas.drawImage(image, area.x, area.y, area.width, area.height, null);
        canvas.drawImage(scale, left, area.y, 18, area.height, null);
        canvas.setColor(Color.BLACK);
        for (int tick = 0; tick <= 4; tick++) {
            canvas.drawString(
                    String.format(Locale.ROOT, "%.3g", low + (high - low) * tick / 4),
                    left + 24,
                    area.y + area.height * (4 - tick) / 4 + 4);
        }
    }

    /** Blue through white to red for values of both signs; else dark to light. */
    private static int colour(double fraction, boolean signed) {
        int[] stops = signed
                ? new int[] {0x1c4fa0, 0xffffff, 0xb3202a}
                : new int[] {0x10103a, 0x6a2380, 0xd4503f, 0xf9b52a, 0xfffbd0};
        double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
        int below = Math.min((int) position, stops.length - 2);
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (int) Math.round((stops[below] >> shift & 255) * (below + 1 - position)
                            + (stops[below + 1] >> shift & 255) * (position - below))
                    << shift;
        }
        return colour;
    }
}
