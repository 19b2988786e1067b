package org.greenmesh.cli;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.greenmesh.mesharray.io.SafeFile;

/** Plots, one below the other, in a PNG or SVG file. */
final class Figure {
    private static final int WIDTH = 900;

    private Figure() {}

    static void check(Path file) throws IOException {
        if (!file.toString().matches("(?is).*\\.(png|svg)")) {
            throw new IllegalArgumentException(file + ": the name of a plot must end in .png or .svg");
        }
        SafeFile.check(file);
    }

    static void write(Path file, List<Plot> plots) throws IOException {
        check(file);
        int each = plots.size() == 1 ? 560 : 400;
        SafeFile.replace(
                file, withFonts(() -> file.toString().matches("(?is).*png") ? png(plots, each) : svg(plots, each)));
    }

    private static void paint(Graphics2D canvas, List<Plot> plots, int each) {
        for (Plot plot : plots) {
            plot.paint(canvas, WIDTH, each);
            canvas.translate(0, each);
        }
        canvas.dispose();
    }

    private static byte[] png(List<Plot> plots, int each) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, each * plots.size(), BufferedImage.TYPE_INT_RGB);
        paint(image.createGraphics(), plots, each);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    /** XChart draws letters as outlines, so the labels also go in as text, for searches and screen readers. */
    private static byte[] svg(List<Plot> plots, int each) throws IOException {
        VectorGraphics2D canvas = new VectorGraphics2D();
        paint(canvas, plots, each);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(canvas.getCommands(), new PageSize(0, 0, WIDTH, each * plots.size()))
                .writeTo(bytes);
        String labels = plots.stream()
                .flatMap(plot -> plot.labels().stream())
                .collect(Collectors.joining("; "))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\uFFFE\\uFFFF]", "?");
        String document = bytes.toString(StandardCharsets.UTF_8);
        int start = document.indexOf("<svg");
        int body = document.indexOf('>', start) + 1;
        String root = document.substring(start, body)
                .replaceAll("\\s(width|height|x|y)=\"[^\"]*\"", "")
                .replace("<svg", "<svg width=\"" + WIDTH + "\" height=\"" + each * plots.size() + "\"");
        return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + root + "\n<title>" + labels + "</title>"
                        + document.substring(body))
                .getBytes(StandardCharsets.UTF_8);
    }

    static <T> T withFonts(Callable<T> drawing) {
        try {
            return drawing.call();
        } catch (IllegalArgumentException e) {
            throw e;
        } catch (Exception | LinkageError | InternalError e) {
            throw new IllegalStateException(
                    "the plot could not be drawn (" + e
                            + "). Java needs fontconfig and a font; on Debian, install fontconfig and fonts-dejavu-core",
                    e);
        }
    }
}
