package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Text;

/** The methods text of a report agrees with what a run was given, and with what its other results show that it chose. */
class MethodsTextTest {
    @TempDir
    Path out;

    private String methods(String workflow, String... settings) throws IOException {
        Workflows.run(
                        Workflows.folder(workflow),
                        out,
                        Stream.of(settings).map(setting -> "--set=" + setting).toArray(String[]::new))
                .output();
        return Files.readString(out.resolve("report.html")).replaceFirst("(?s).*>Methods</h2>(.*?)<h2.*", "$1");
    }

    @Test
    void givesTheSettingsThatWereUsedAndNoneThatHadNoEffect() throws IOException {
        assertThat(methods(
                        "first-map",
                        "run-spatial-bhm.discrepancy_range=777.125",
                        "run-spatial-bhm.bias_radius=123",
                        "run-spatial-bhm.until_converged=false",
                        "run-spatial-bhm.draws=40",
                        "run-spatial-bhm.seed=9",
                        "fit-assemblage-likelihood.size=50",
                        "write-results.validate=false"))
                .contains("held at 777 km", "= 777.125 (km)", "from the seed 9", "kept 40 draws of each", "(50 centres")
                .doesNotContain("Reach of the bias", "cross-validated");
        assertThat(out.resolve("report-references.bib"))
                .content()
                .contains("@article{weitzel2019,")
                .doesNotContain("gneiting");
    }

    @Test
    void givesWhatANodeChoseItself() throws IOException {
        String methods = methods("age-depth", "fit-age-depth-model.thickness=20");
        List<String> rows = Files.readAllLines(out.resolve("cores.csv"));
        int column = List.of(rows.get(0).split(",")).indexOf("years_per_cm");
        var rates = rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                .summaryStatistics();
        assertThat(methods)
                .contains(
                        "sections of 20 cm.",
                        "estimated as " + Text.number(rates.getMin()) + " to " + Text.number(rates.getMax())
                                + " years per cm");
    }
}
