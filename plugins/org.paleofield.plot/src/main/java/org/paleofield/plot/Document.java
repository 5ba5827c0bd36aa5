package org.paleofield.plot;

import static org.paleofield.plot.internal.canvas.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;

/** One HTML page that needs no other file and runs no script. Everything it is given is shown as text. */
public final class Document {
    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<String> sections = new ArrayList<>();

    /** How a verdict is coloured. */
    public enum Tone {
        GOOD,
        CAUTION,
        BAD,
        NEUTRAL
    }

    private Document(String title) {
        this.title = title;
    }

    public static Document of(String title) {
        return new Document(title);
    }

    /** Starts a section, which the list of contents links to. */
    public Document section(String heading) {
        sections.add(heading);
        return append("<h2 id=\"section-" + sections.size() + "\">" + escape(heading) + "</h2>");
    }

    public Document heading(String text) {
        return element("h3", text);
    }

    /** Nothing is added for empty text. */
    public Document paragraph(String text) {
        return text.isBlank() ? this : element("p", text);
    }

    public Document note(String text) {
        return append("<p class=\"note\">" + escape(text) + "</p>");
    }

    public Document list(List<String> items) {
        if (items.isEmpty()) {
            return this;
        }
        append("<ul>");
        items.forEach(item -> element("li", item));
        return append("</ul>");
    }

    /** A coloured box with a headline and the reasons for it. */
    public Document verdict(Tone tone, String headline, List<String> reasons) {
        append("<div class=\"verdict " + tone.name().toLowerCase(Locale.ROOT) + "\">");
        return element("strong", headline).list(reasons).append("</div>");
    }

    /** Content that stays folded until it is clicked. */
    public Document folded(String summary, Consumer<Document> content) {
        append("<details>").element("summary", summary);
        content.accept(this);
        return append("</details>");
    }

    public Document figure(String number, Image image) {
        String heading =
                number + (image.title().isBlank() ? "." : ". " + image.title().replaceAll("\\.$", "") + ".");
        return append("<figure><img alt=\"" + escape(heading) + "\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(image.png()) + "\"><figcaption><b>" + escape(heading) + "</b> "
                + escape(image.caption()) + "</figcaption></figure>");
    }

    /** Numbers are rounded for reading, and units follow the columns' names. */
    public Document table(Table table) {
        append("<div class=\"table\"><table><thead><tr>");
        for (Column column : table.columns()) {
            String unit = Units.label(column.unit());
            cell("th", column, column.name() + (unit.isEmpty() ? "" : " (" + unit + ")"));
        }
        append("</tr></thead><tbody>");
        List<List<String>> cells = table.columns().stream().map(Document::cells).toList();
        for (int row = 0; row < table.rowCount(); row++) {
            body.append("<tr>");
            for (int c = 0; c < cells.size(); c++) {
                cell("td", table.columns().get(c), cells.get(c).get(row));
            }
            append("</tr>");
        }
        return append("</tbody></table></div>");
    }

    /** References, each with a link to its DOI. */
    public Document references(List<Citation> citations) {
        append("<ul class=\"references\">");
        for (Citation citation : citations) {
            String doi = escape(citation.doi());
            append("<li>" + escape(citation.reference())
                    + (doi.isEmpty() ? "" : " <a href=\"https://doi.org/" + doi + "\">doi:" + doi + "</a>") + "</li>");
        }
        return append("</ul>");
    }

    public String html() {
        String contents = IntStream.range(0, sections.size())
                .mapToObj(i -> "<a href=\"#section-" + (i + 1) + "\">" + escape(sections.get(i)) + "</a>")
                .collect(Collectors.joining("\n"));
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
                + "<title>" + escape(title) + "</title>\n<style>\n" + styles() + "</style>\n</head>\n<body>\n<h1>"
                + escape(title) + "</h1>\n<nav>" + contents + "</nav>\n" + body + "<footer>Written by "
                + escape(generator()) + "</footer>\n</body>\n</html>\n";
    }

    /** Classes that are not in a jar have no version. */
    private static String generator() {
        return ("Paleofield "
                                + Objects.requireNonNullElse(
                                        Document.class.getPackage().getImplementationVersion(), ""))
                        .strip()
                + ".";
    }

    private static List<String> cells(Column column) {
        if (!column.type().isNumeric()) {
            return column.texts();
        }
        double[] sizes = Arrays.stream(column.numbers())
                .filter(Double::isFinite)
                .map(Math::abs)
                .toArray();
        boolean whole = Arrays.stream(sizes).allMatch(size -> size == Math.rint(size));
        return Arrays.stream(column.numbers())
                .mapToObj(value -> number(value, whole))
                .toList();
    }

    /** Four significant digits from 1 up, which R-hat needs, and three below. */
    private static String number(double value, boolean whole) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "∞" : "−∞";
        }
        String text = size >= 1e9 || (size > 0 && size < 1e-3)
                ? String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+?(-?)0?", "e$1")
                : Text.fixed(
                        value + 0.0, whole || size >= 100 || size == 0 ? 0 : size >= 10 ? 2 : size >= 0.01 ? 3 : 4);
        return text.replace('-', '−');
    }

    private void cell(String tag, Column column, String text) {
        body.append("<" + tag + (column.type().isNumeric() ? " class=\"number\">" : ">")
                + (tag.equals("th") ? escape(text).replace("_", "_<wbr>") : escape(text)) + "</" + tag + ">");
    }

    private Document element(String tag, String text) {
        return append("<" + tag + ">" + escape(text) + "</" + tag + ">");
    }

    private Document append(String markup) {
        body.append(markup).append('\n');
        return this;
    }

    private static String styles() {
        try (InputStream in = Objects.requireNonNull(Document.class.getResourceAsStream("document.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
