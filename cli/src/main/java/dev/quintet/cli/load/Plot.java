package dev.quintet.cli.load;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A line chart as inline SVG. Its colours come from the page's style sheet, by the class of each series. */
final class Plot {
    private static final int HEIGHT = 250;
    private static final int LEFT = 56;
    private static final int RIGHT = 22;
    private static final int TOP = 12;
    private static final int BOTTOM = 28;
    private static final int MAX_DOTS = 40;

    record Point(double x, double y) {}

    record Series(String name, String style, List<Point> points) {}

    record Tick(double at, String label) {}

    private final int width;
    private final List<Tick> xTicks;
    private final List<Tick> yTicks;
    private final double xMax;
    private final List<Series> series;

    Plot(int width, double xMax, List<Tick> xTicks, List<Series> series) {
        this.width = width;
        this.xMax = xMax;
        this.xTicks = xTicks;
        this.series = series;
        double highest = series.stream()
                .flatMap(each -> each.points().stream())
                .mapToDouble(Point::y)
                .max()
                .orElse(0);
        yTicks = ticks(highest > 0 ? highest : 1, 4, "");
    }

    /** Round numbers from 0 to the first at or past {@code max}, in at most about {@code steps} steps. */
    static List<Tick> ticks(double max, int steps, String unit) {
        double decade = Math.pow(10, Math.floor(Math.log10(max / steps)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(each -> each * decade)
                .filter(each -> each * (steps + 1) >= max)
                .findFirst()
                .orElseThrow();
        return IntStream.rangeClosed(0, (int) Math.ceil(max / step))
                .mapToObj(i -> new Tick(i * step, Figures.of(i * step) + unit))
                .toList();
    }

    String figure(String title) {
        StringBuilder html = new StringBuilder("<figure><figcaption><h2>" + title + "</h2>");
        series.forEach(each -> html.append(format("<span class=\"key %s\">%s</span>", each.style(), each.name())));
        html.append(format(
                "</figcaption><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">", width, HEIGHT, title));
        for (Tick tick : yTicks) {
            html.append(format(
                    "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
                    LEFT, y(tick.at()), width - RIGHT, LEFT - 8, y(tick.at()) + 4, tick.label()));
        }
        xTicks.stream()
                .filter(tick -> tick.at() <= xMax)
                .forEach(tick -> html.append(format(
                        "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                        x(tick.at()), HEIGHT - 8, tick.label())));
        series.forEach(each -> draw(html, each));
        return html.append("</svg></figure>\n").toString();
    }

    private void draw(StringBuilder html, Series line) {
        List<Point> points = line.points();
        if (points.isEmpty()) {
            return;
        }
        String path = points.stream()
                .map(point -> format("%.1f %.1f", x(point.x()), y(point.y())))
                .collect(Collectors.joining("L", "M", ""));
        html.append(format(
                "<g class=\"%s\"><path class=\"area\" d=\"%sV%.1fH%.1fZ\"/><path class=\"line\" d=\"%s\"/>",
                line.style(), path, y(0), x(points.get(0).x()), path));
        for (Point point : points) {
            html.append(format(
                    "<circle%s cx=\"%.1f\" cy=\"%.1f\" r=\"3\"><title>%s: %s</title></circle>",
                    points.size() > MAX_DOTS ? " class=\"faint\"" : "",
                    x(point.x()),
                    y(point.y()),
                    line.name(),
                    Figures.of(point.y())));
        }
        html.append("</g>");
    }

    private double x(double value) {
        return LEFT + value / xMax * (width - LEFT - RIGHT);
    }

    private double y(double value) {
        return HEIGHT - BOTTOM - value / yTicks.get(yTicks.size() - 1).at() * (HEIGHT - TOP - BOTTOM);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
