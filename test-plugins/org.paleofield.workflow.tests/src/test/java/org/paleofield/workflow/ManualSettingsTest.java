package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.batch.Main;
import org.paleofield.testing.Command;
import org.paleofield.testing.Printed;

/** The commands of the reference pages need real data or much time, so they are not run. Their settings must still be accepted. */
class ManualSettingsTest {
    private static final Pattern COMMAND =
            Pattern.compile("\\./paleofield (?:run|check|save|submit) (?:workflows/)?([a-z-]+) .*--set .*");
    private static final Pattern SETTING = Pattern.compile("--set (\"[^\"]*\"|'[^']*'|\\S+)");

    static List<String> commands() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.blocks().stream())
                .filter(block -> block.info().isEmpty())
                .flatMap(block -> block.content().replace("\\\n", " ").lines())
                .filter(COMMAND.asMatchPredicate())
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void theWorkflowTakesTheSettings(String command, @TempDir Path temp) {
        List<String> words = new ArrayList<>(List.of(
                "save",
                COMMAND.matcher(command).replaceFirst("$1"),
                "--to",
                temp.resolve("copy").toString()));
        SETTING.matcher(command)
                .results()
                .forEach(match -> words.addAll(List.of("--set", match.group(1).replaceAll("^[\"']|[\"']$", ""))));
        Command saved = Printed.by((out, err) -> Main.run(out, err, words.toArray(String[]::new)));
        assertThat(saved.status()).as(saved.err()).isZero();
    }
}
