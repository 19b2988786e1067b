package org.greenmesh.cli;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Curves in a PNG file. */
final class LinePlot {
    private final XYChart chart;

    LinePlot(String title, String xLabel, String yLabel) {
        chart = withFonts(() -> new XYChartBuilder()
                .width(900)
                .height(560)
                .title(title)
                .xAxisTitle(xLabel)
                .yAxisTitle(yLabel)
                .theme(Styler.ChartTheme.Matlab)
                .build());
        chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideNE);
        chart.getStyler().setChartBackgroundColor(Color.WHITE);
        chart.getStyler().setLocale(Locale.ROOT);
    }

    LinePlot logarithmic() {
        chart.getStyler().setXAxisLogarithmic(true).setYAxisLogarithmic(true);
        return this;
    }

    LinePlot line(String name, double[] x, double[] y) {
        chart.addSeries(name, x, y).setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.SOLID);
        return this;
    }

    LinePlot dashed(String name, double[] x, double[] y) {
        chart.addSeries(name, x, y).setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.DASH_DASH);
        return this;
    }

    void write(Path file) throws IOException {
        Files.write(file, withFonts(() -> BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG)));
    }

    private static <T> T withFonts(Callable<T> drawing) {
        try {
            return drawing.call();
        } catch (Exception | LinkageError | InternalError e) {
            throw new IllegalStateException(
                    "the plot could not be drawn (" + e
                            + "). Java needs fontconfig and a font; on Debian, install fontconfig and fonts-dejavu-core",
                    e);
        }
    }
}
