package org.paleofield.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.api.Traced;

/**
 * What can be checked without KNIME of the executed workflows in samples/, which KNIME saved with the release that each
 * is named after. They are never regenerated: a change of the stored format adds one.
 */
class StoredWorkflowTest {
    static Stream<Path> samples() throws IOException {
        return Built.tree(Built.MODULE.resolve("samples")).stream()
                .filter(file -> file.toString().endsWith(".knwf"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyKindOfPortValueIsStillRead(Path sample) throws IOException {
        List<Traced> values = new ArrayList<>();
        try (var archive = new ZipFile(sample.toFile())) {
            for (ZipEntry entry : Collections.list(archive.entries())) {
                if (entry.getName().endsWith("/portobject.zip")) {
                    read(archive.getInputStream(entry), values);
                }
            }
        }

        assertThat(values).allMatch(traced -> !traced.history().isEmpty());
        assertThat(List.of(Fields.class, TransferModel.class, SpatialPrior.class, Posterior.class))
                .allMatch(type -> values.stream().map(Traced::value).anyMatch(type::isInstance));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void itRunsOnTheCommandLine(Path sample) throws IOException {
        assertThat(CommandLine.run(sample, "sample").resolve("report.html")).isNotEmptyFile();
    }

    private static void read(InputStream port, List<Traced> values) throws IOException {
        try (var zip = new ZipInputStream(port)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals("value.paleofield")) {
                    values.add(Traced.fromParts(StoredForm.read(zip)));
                }
            }
        }
    }
}
