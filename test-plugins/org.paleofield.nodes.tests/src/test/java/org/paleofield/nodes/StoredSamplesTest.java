package org.paleofield.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.store.StoredValues;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.api.Traced;
import org.paleofield.testing.Folders;

/**
 * Port values as release 0.1.0 stored them: three members on 3 x 4 cells. The files never change; a new version of a kind
 * gets a further one.
 */
class StoredSamplesTest {
    private static Traced open(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(Folders.repository()
                .resolve("test-plugins/org.paleofield.nodes.tests/samples")
                .resolve(name + ".bin.gz")))) {
            return Traced.fromParts(StoredForm.read(in));
        }
    }

    /** The problem in a sample holds its prior, data and settings, so solving it again gives the stored draws' posterior. */
    @ParameterizedTest
    @CsvSource({
        "spatial-shrinkage-1, run-spatial-bhm, mtwa",
        "spatial-glasso-1, run-spatial-bhm, mtwa",
        "variational-1, run-3d-var, mat"
    })
    void aPosteriorOpensAndCanBeSolvedAgain(String name, String node, String variable) throws IOException {
        Traced traced = open(name);
        var stored = (Posterior) traced.value();

        Posterior again = stored.problem().orElseThrow().solveWithout(new BitSet(), 2, Monitor.silent());

        assertThat(traced.history().get(traced.history().size() - 1).node()).isEqualTo(node);
        assertThat(again.layout().quantities()).isEqualTo(stored.layout().quantities());
        for (int cell = 0; cell < 12; cell++) {
            ChainStatistics before = stored.diagnostics()
                    .at(stored.layout().offset(variable) + cell)
                    .orElseThrow();
            assertThat(Moments.mean(stored.draws().of(variable, cell))).isCloseTo(before.mean(), within(1e-9));
            // Five standard errors of the difference between two means of 60 effective draws.
            assertThat(Moments.mean(again.draws().of(variable, cell)))
                    .isCloseTo(before.mean(), within(0.9 * before.sd()));
        }
    }

    @Test
    void aValueFromANewerReleaseAsksForAnUpdate() {
        assertThatThrownBy(() -> StoredValues.restore(Parts.of(Table.KIND, 2)))
                .hasMessageContaining("Update Paleofield");
        assertThatThrownBy(() -> StoredValues.restore(Parts.of("hologram", 1)))
                .hasMessageContaining("Update Paleofield");
    }
}
