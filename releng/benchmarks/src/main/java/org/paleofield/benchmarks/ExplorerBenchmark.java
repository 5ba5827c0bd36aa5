package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.plot.explorer.Explorer;

/**
 * Times explorer pages in headless Chromium, without a graphics card: opening, a move of the time slider with a cell chosen, a
 * step of zoom, and a box over the whole map. The arguments are the pages; a synthetic globe of 2-degree cells is always added.
 */
public final class ExplorerBenchmark {
    /** Reading a pixel back makes the browser finish drawing. */
    private static final String TIMING = """
            <script>
            const drawn = () => map.canvas.getContext("2d").getImageData(0, 0, 1, 1) && performance.now();
            const mean = (count, step) => {
              const start = drawn();
              for (let i = 0; i < count; i++) step(i), drawn();
              return ((drawn() - start) / count).toFixed(0);
            };
            const opened = drawn().toFixed(0), cells = state.variable.cells, cell = cells[cells.length >> 1];
            update({box: [cell, cell]});
            const slide = mean(30, i => slider.property("value", i % state.variable.layers.length).dispatch("input"));
            const zoom = mean(10, i => map.zoomBy(i % 2 ? 1 / 1.5 : 1.5));
            const box = mean(1, () => update({box: [0, grid.rows * grid.columns - 1]}));
            document.title = `opens in ${opened} ms; slider ${slide} ms; zoom ${zoom} ms; box ${box} ms`;
            </script></body>""";

    private ExplorerBenchmark() {}

    public static void main(String[] pages) throws IOException, InterruptedException {
        for (String page : pages) {
            time(page, Files.readString(Path.of(page)));
        }
        time("Synthetic globe", globe());
    }

    private static void time(String name, String html) throws IOException, InterruptedException {
        Path page = Files.createTempFile("explorer", ".html");
        try {
            Files.writeString(page, html.replace("</body>", TIMING));
            List<String> command = new ArrayList<>(List.of(
                    "chromium",
                    "--headless",
                    "--disable-gpu",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--no-first-run",
                    "--window-size=1400,900",
                    "--dump-dom",
                    page.toUri().toString()));
            if (System.getProperty("user.name").equals("root")) {
                command.add("--no-sandbox");
            }
            Process browser = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Matcher title = Pattern.compile("<title>(opens in .*)</title>")
                    .matcher(new String(browser.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            if (browser.waitFor() != 0 || !title.find()) {
                throw new IllegalStateException("Chromium did not run " + name);
            }
            System.out.println(name + ": " + Text.number((double) Files.size(page) / 1e6) + " MB; " + title.group(1));
        } finally {
            Files.delete(page);
        }
    }

    private static String globe() {
        Grid grid = Grid.regular(-89, -179, 2, 90, 180);
        Layout layout = Layout.of(grid, List.of(Quantity.field("mtwa", "degC"), Quantity.field("mtco", "degC")));
        RandomStream random = RandomStream.of(1);
        List<float[]> rows = new ArrayList<>();
        for (int d = 0; d < 400; d++) {
            float[] row = new float[layout.size()];
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) (30 * Math.cos(Math.toRadians(grid.lat(i % grid.cells()))) + random.normal());
            }
            rows.add(row);
        }
        Posterior posterior = Posterior.of("Synthetic", Draws.wrap(layout, 4, rows), Monitor.silent());
        return Explorer.html(
                "Synthetic globe", posterior, Optional.empty(), Verdict.of(posterior.findings()), Monitor.silent());
    }
}
