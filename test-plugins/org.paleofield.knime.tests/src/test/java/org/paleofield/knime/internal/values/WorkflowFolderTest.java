package org.paleofield.knime.internal.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.InputException;

class WorkflowFolderTest {
    private static final Path ROOT = Path.of("space/workflow").toAbsolutePath();
    private final WorkflowFolder folder = new WorkflowFolder(ROOT);

    @ParameterizedTest
    @CsvSource({
        "knime://knime.workflow/data/a b.csv, data/a b.csv",
        "knime://knime.workflow/data/a%20b.csv, data/a b.csv",
        "knime://knime.workflow\\data\\a.csv, data/a.csv",
        "KNIME://knime.workflow//data/a.csv, data/a.csv",
        "knime://knime.workflow/data/50% a+b.csv, data/50% a+b.csv",
        "knime://knime.workflow/../a.csv, ../a.csv",
        "data\\a.csv, data/a.csv",
        "data/a%20b.csv, data/a%20b.csv"
    })
    void resolvesAgainstTheWorkflow(String location, String expected) {
        assertThat(folder.resolve(location)).contains(ROOT.resolve(expected).normalize());
    }

    @ParameterizedTest
    @ValueSource(strings = {"knime://LOCAL/a.csv", "file:/a.csv", "https://example.org/a.csv"})
    void leavesOtherUrlsToKnime(String location) {
        assertThat(folder.resolve(location)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"data/a b.csv", "data/a%20b.csv", "data/#1+2.csv", "../workflow 2/a.csv"})
    void aChosenFileIsFoundAgain(String name) {
        Path file = ROOT.resolve(name).normalize();
        String location = folder.locate(file);

        assertThat(folder.resolve(location)).contains(file);
        assertThat(location.startsWith("knime://knime.workflow/data/")).isEqualTo(name.startsWith("data"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"C:\\Users\\a.csv", "c:/a.csv", "\\\\server\\share\\a.csv"})
    @DisabledOnOs(OS.WINDOWS)
    void aWindowsPathIsNotTakenForARelativeOne(String location) {
        assertThatThrownBy(() -> folder.resolve(location))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Windows");
    }

    @Test
    void anImpossibleNameIsTheAnalystsError() {
        assertThatThrownBy(() -> folder.resolve("knime://knime.workflow/a%00")).isInstanceOf(InputException.class);
    }
}
