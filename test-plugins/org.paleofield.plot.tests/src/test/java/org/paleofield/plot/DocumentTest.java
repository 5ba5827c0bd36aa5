package org.paleofield.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Citation;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;

class DocumentTest {
    private static final String TEXT = "\"><script>alert('x')</script>&amp;";

    @Test
    void textStaysTextEverywhere() {
        String html = Document.of(TEXT)
                .section(TEXT)
                .heading(TEXT)
                .paragraph(TEXT)
                .note(TEXT)
                .verdict(Document.Tone.BAD, TEXT, List.of(TEXT))
                .folded(
                        TEXT,
                        inside -> inside.table(
                                Table.of(Column.ofTexts(TEXT, List.of(TEXT)).withUnit(TEXT))))
                .figure(TEXT, Image.of(new byte[] {1}, TEXT, TEXT))
                .references(List.of(new Citation(TEXT, TEXT, TEXT)))
                .html();
        assertThat(html)
                .contains("<p>&quot;&gt;&lt;script&gt;alert(&#39;x&#39;)&lt;/script&gt;&amp;amp;</p>")
                .doesNotContain("<script", "</script", "alert('");
    }

    @Test
    void numbersAreRoundedForReading() {
        String html = Document.of("")
                .table(Table.of(
                        Column.ofNumbers("x", 1.00949, -12.3456, 4321.7, 3e-7, Double.NaN)
                                .withUnit("degC"),
                        Column.ofNumbers("n", 1, 2, 3, 4, 6000)))
                .html();
        assertThat(html)
                .contains(">x (°C)<", ">1.009<", ">−12.35<", ">4322<", ">3.0e−7<", ">6000<", ">2<")
                .doesNotContain("NaN");
    }
}
