package org.greenmesh.cli;

import java.awt.Color;
import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One pair of axes, with curves or a colour map. */
final class Plot {
    private final XYChart chart;
    private final List<String> labels = new ArrayList<>();
    private final Map<Double, String> marks = new TreeMap<>();
    private @Nullable ColourMap map;

    Plot(String title, String xLabel, String yLabel) {
        chart = Figure.withFonts(() -> new XYChartBuilder()
                .title(label(title))
                .xAxisTitle(label(xLabel))
                .yAxisTitle(label(yLabel))
                .theme(Styler.ChartTheme.Matlab)
                .build());
        chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideE);
        chart.getStyler().setChartBackgroundColor(Color.WHITE);
        chart.getStyler().setLocale(Locale.ROOT);
        chart.getStyler().setMarkerSize(5);
    }

    private String label(String text) {
        String shown = Console.printable(text.length() > 100 ? text.substring(0, 97) + "..." : text);
        labels.add(shown);
        return shown;
    }

    List<String> labels() {
        return labels;
    }

    Plot logarithmic() {
        chart.getStyler().setXAxisLogarithmic(true);
        return logarithmicY();
    }

    Plot logarithmicY() {
        chart.getStyler().setYAxisLogarithmic(true);
        return this;
    }

    /** Names some places on the x axis, such as the corners of a path. */
    Plot marked(Map<Double, String> places) {
        places.forEach((x, name) -> marks.put(x, label(name)));
        if (!places.isEmpty()) {
            chart.getStyler().setXAxisTicksVisible(false).setPlotGridVerticalLinesVisible(false);
            // An unseen title makes room for the names.
            chart.setXAxisTitle("X|");
            chart.getStyler().setXAxisTitleColor(new Color(0, true));
        }
        return this;
    }

    private XYSeries series(String name, double[] x, double[] y) {
        String unique = label(name);
        while (unique.isEmpty() || chart.getSeriesMap().containsKey(unique)) {
            unique += " ";
        }
        if (chart.getSeriesMap().isEmpty()) {
            frame(new double[] {x[0], x[x.length - 1]}, new double[] {y[0], y[0]});
        }
        XYSeries series = chart.addSeries(unique, x, y);
        series.setMarker(x.length <= 60 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                .setLineStyle(SeriesLines.SOLID);
        return series;
    }

    Plot line(String name, double[] x, double[] y) {
        series(name, x, y);
        return this;
    }

    Plot dashed(String name, double[] x, double[] y) {
        series(name, x, y).setLineStyle(SeriesLines.DASH_DASH);
        return this;
    }

    Plot colours(ColourMap values) {
        map = values;
        frame(values.xRange(), values.yRange());
        chart.getStyler().setLegendVisible(false).setPlotContentSize(1);
        return this;
    }

    /** An unseen curve with uneven steps. For even ones XChart puts its ticks on the data, not at round numbers. */
    private void frame(double[] x, double[] y) {
        UnaryOperator<double[]> uneven =
                ends -> new double[] {ends[0], ends[0] + (ends[1] - ends[0]) / Math.PI, ends[1]};
        chart.addSeries("\0", uneven.apply(x), uneven.apply(y))
                .setMarker(SeriesMarkers.NONE)
                .setLineStyle(SeriesLines.NONE)
                .setLineColor(Color.WHITE)
                .setShowInLegend(false);
    }

    void paint(Graphics2D canvas, int width, int height) {
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, width, height);
        Graphics2D own = (Graphics2D) canvas.create();
        chart.paint(own, map == null ? width : width - ColourMap.BAR, height);
        own.dispose();
        canvas.setFont(chart.getStyler().getAxisTickLabelsFont());
        if (map != null) {
            map.paint(canvas, chart::getScreenXFromChart, chart::getScreenYFromChart);
        }
        canvas.setColor(Color.BLACK);
        canvas.setFont(chart.getStyler().getAxisTitleFont());
        marks.forEach((x, name) -> canvas.drawString(name, (int) chart.getScreenXFromChart(x) - 4, height - 14));
    }

    void write(Path file) throws IOException {
        Figure.write(file, List.of(this));
    }
}
