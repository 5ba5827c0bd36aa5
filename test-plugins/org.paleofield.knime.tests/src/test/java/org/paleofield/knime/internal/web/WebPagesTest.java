package org.paleofield.knime.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.knime.internal.view.Pages;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

class WebPagesTest {
    private static final String HOSTILE = "<script>\"x\"";
    private static final Step STUCK = new Step(
            "run-spatial-bhm",
            Map.of("title", HOSTILE),
            Map.of(),
            List.of(Check.CONVERGENCE.failed(HOSTILE, "")),
            List.of(HOSTILE),
            List.of(),
            Map.of(),
            false);

    @Test
    void opensWithTheVerdictAndKeepsUsersTextAsText() {
        String html = pages(Table.of(Column.ofTexts(HOSTILE, List.of(HOSTILE)))).html();

        assertThat(html)
                .containsOnlyOnce("<script>")
                .containsSubsequence(
                        "<body><header class=\"failed\">", "Not converged", "<td>&lt;script&gt;&quot;x&quot;</td>");
    }

    @Test
    void aLongTableSaysHowMuchIsShown() {
        String html = pages(Table.of(Column.ofNumbers(
                        "n",
                        IntStream.range(0, 250)
                                .mapToDouble(i -> i + 0.123456789)
                                .toArray())))
                .html();

        assertThat(html)
                .contains("200 of 250 rows, 1 column.", "<td>199.123</td>")
                .doesNotContain("<td>200.123</td>");
    }

    @Test
    void aPictureIsDrawnOnRequestAndAStaleRequestIsAnswered() throws IOException {
        WebPages pages = pages(Table.of(Column.ofNumbers("lat", 50, 51), Column.ofNumbers("lon", 8, 9)));

        assertThat(pages.html()).contains("data-file=\"files/0\"");
        assertThat(ImageIO.read(new ByteArrayInputStream(pages.file("0-screen.png")))
                        .getWidth())
                .isGreaterThan(600);
        assertThat(new String(pages.file("0.svg"), UTF_8)).contains("<svg");
        assertThat(List.of("1.png", "99.png", "../0.png"))
                .allMatch(name -> new String(pages.file(name), UTF_8).startsWith("The node has changed."));
    }

    private static WebPages pages(Table table) {
        return new WebPages(Pages.ofPort(new Traced(table, List.of(STUCK))));
    }
}
