package org.paleofield.knime.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.paleofield.knime.internal.web.Html.element;
import static org.paleofield.knime.internal.web.Html.escape;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.paleofield.core.InputException;
import org.paleofield.core.Verdict;
import org.paleofield.knime.internal.view.Page;
import org.paleofield.knime.internal.view.Pages;
import org.paleofield.nodes.view.Picture;

/** A view as a web page. Its pictures are separate files, which are drawn only when the browser asks for them. */
public record WebPages(Pages pages) {
    /** The folder of the page's {@link #file}s, beside it. */
    public static final String FILES = "files";

    private static final Pattern FILE = Pattern.compile("(\\d{1,6})(-screen)?\\.(png|svg|pdf)");
    private static final String EXPLORER = "explorer.html";
    private static final String FRAME = "<section hidden class=\"explorer\"><iframe title=\"Explorer\" data-file=\""
            + FILES + "/" + EXPLORER + "\"></iframe></section>";
    private static final int WIDTH = 1800;
    private static final int HEIGHT = 1400;

    public String html() {
        List<String> titles = pages.titles();
        String options = (pages.explorer().isPresent() ? element("option", "Explorer") : "")
                + titles.stream().map(title -> element("option", title)).collect(joining());
        String sections = (pages.explorer().isPresent() ? FRAME : "")
                + IntStream.range(0, titles.size())
                        .mapToObj(i -> "<section hidden aria-label=\"" + escape(titles.get(i)) + "\">" + content(i)
                                + "</section>")
                        .collect(joining("\n"));
        String body = titles.isEmpty()
                ? "<p>The node has not run.</p>"
                : pages.verdict().map(WebPages::banner).orElse("")
                        + "<nav><select aria-label=\"Page\">" + options + "</select><span id=\"save\" hidden>Save as"
                        + " <a>PNG</a> <a>SVG</a> <a>PDF</a></span></nav><main>" + sections + "</main>";
        return "<!doctype html><html lang=\"en\"><head><meta charset=\"utf-8\"><title>Paleofield</title>"
                + "<link rel=\"icon\" href=\"data:,\"><style>" + resource("view.css") + "</style></head><body>" + body
                + "<script>" + resource("view.js") + "</script></body></html>";
    }

    /** One that cannot be made gives the reason as text, which the page shows in its place. */
    public byte[] file(String name) {
        try {
            return name.equals(EXPLORER) && pages.explorer().isPresent()
                    ? pages.explorer().get().get().getBytes(UTF_8)
                    : picture(name);
        } catch (IOException | RuntimeException e) {
            String reason = String.valueOf(e instanceof InputException ? e.getMessage() : e);
            return (name.equals(EXPLORER) ? "<meta charset=\"utf-8\">" + element("p", reason) : reason).getBytes(UTF_8);
        }
    }

    private byte[] picture(String name) throws IOException {
        Matcher parts = FILE.matcher(name);
        int index = parts.matches() ? Integer.parseInt(parts.group(1)) : Integer.MAX_VALUE;
        if (index >= pages.list().size() || !(pages.list().get(index) instanceof Page.Drawing drawing)) {
            throw new InputException("The node has changed.", "Open its view again.");
        }
        return parts.group(2) == null ? print(drawing.picture(), parts.group(3)) : screen(drawing.picture());
    }

    private String content(int index) {
        Page page = pages.list().get(index);
        if (page instanceof Page.Words words) {
            return words.passages().stream()
                    .map(passage -> element("h2", passage.heading()) + list(passage.lines()))
                    .collect(joining());
        }
        if (page instanceof Page.Rows rows) {
            return element("p", rows.extent()) + "<table><thead>" + row("th", rows.headers()) + "</thead><tbody>"
                    + rows.cells().stream().map(cells -> row("td", cells)).collect(joining()) + "</tbody></table>";
        }
        Picture picture = ((Page.Drawing) page).picture();
        return "<img alt=\"" + escape(picture.title()) + "\" data-file=\"" + FILES + "/" + index + "\" data-formats=\""
                + (picture.isScalable() ? "PNG SVG PDF" : "PNG") + "\">";
    }

    private static String banner(Verdict verdict) {
        String grade = verdict.grade().name().toLowerCase(Locale.ROOT);
        String headline = element("strong", verdict.headline() + ".");
        return "<header class=\"" + grade + "\">"
                + (verdict.reasons().isEmpty()
                        ? headline
                        : "<details><summary>" + headline + "</summary>" + list(verdict.reasons()) + "</details>")
                + "</header>";
    }

    private static String list(List<String> lines) {
        return lines.stream().map(line -> element("li", line)).collect(joining("", "<ul>", "</ul>"));
    }

    private static String row(String kind, List<String> cells) {
        return cells.stream().map(cell -> element(kind, cell)).collect(joining("", "<tr>", "</tr>"));
    }

    private static byte[] screen(Picture picture) throws IOException {
        var bytes = new ByteArrayOutputStream();
        ImageIO.write(picture.render(WIDTH, HEIGHT), "png", bytes);
        return bytes.toByteArray();
    }

    private static byte[] print(Picture picture, String format) throws IOException {
        Path file = Files.createTempFile("paleofield", "." + format);
        try {
            picture.write(file);
            return Files.readAllBytes(file);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(WebPages.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
