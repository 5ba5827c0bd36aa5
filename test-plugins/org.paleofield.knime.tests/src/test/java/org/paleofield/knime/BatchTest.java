package org.paleofield.knime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;

/** KNIME's own batch application, with no display, against the command line. */
class BatchTest {
    static Stream<Named<Path>> workflows() {
        return Built.workflows().stream()
                .map(each -> Named.of(each.getFileName().toString(), each));
    }

    @ParameterizedTest
    @MethodSource("workflows")
    void writesTheSameFilesAsTheCommandLine(Path workflow) throws IOException {
        BatchRun run = BatchRun.of(Installation.find(), workflow);
        String log = run.command().output() + run.command().err();

        assertThat(log.lines()).noneMatch(line -> line.matches("(ERROR|FATAL)\\s.*|.*CODING PROBLEM.*"));
        CommandLine.assertSameFiles(run.saved().resolve("results"), CommandLine.run(workflow, "shipped"));
    }

    @ParameterizedTest
    @MethodSource("workflows")
    void whatKnimeSavedRunsOnTheCommandLine(Path workflow) throws IOException {
        BatchRun run = BatchRun.of(Installation.find(), workflow);

        assertThat(run.saved().resolve("workflow.knime")).content(UTF_8).contains("created_by", "EXECUTED");
        CommandLine.assertSameFiles(run.saved().resolve("results"), CommandLine.run(run.saved(), "saved"));
    }

    /** The workflow that is saved has been executed in KNIME on other data, and is run without -reset. */
    @Test
    void whatTheCommandSaveWroteGivesItsResultInKnime() throws IOException {
        Installation knime = Installation.find();
        Path shipped = Folders.repository().resolve("workflows/single-core");
        Path executed = BatchRun.of(knime, shipped).saved();
        Path folder = Built.scratch("handed-over");
        Path data = Built.copy(shipped.resolve("data"), folder.resolve("my data"));
        List<String> rows = Files.readAllLines(data.resolve("fossil.csv"));
        Files.write(data.resolve("fossil.csv"), rows.subList(0, rows.size() - 3));
        String[] options = {"--data", data.toString(), "--set", "write-report.title=Lac <é> & 100%", "--seed", "7"};
        Path archive = CommandLine.save(executed, folder.resolve("my core.knwf"), options);
        Path imported = folder.resolve("imported");
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            Built.copy(zip.getPath("my core"), imported);
        }

        Command command = new Launch(knime, "handed-over").batch("-workflowDir=" + imported);

        assertThat(command.output() + command.err()).doesNotContainPattern("(?m)^(WARN|ERROR|FATAL)\\s");
        assertThat(imported.resolve("results/report.html")).content(UTF_8).contains("Lac &lt;é&gt; &amp; 100%");
        CommandLine.assertSameFiles(imported.resolve("results"), CommandLine.run(shipped, "options", options));
    }

    /** KNIME unpacks the archive in a temporary folder, so the result goes to a place that an option names. */
    @Test
    void aZippedWorkflowFindsItsDataAndTakesOptions() throws IOException {
        Installation knime = Installation.find();
        Path folder = Built.scratch("zipped");
        Path workflow = copying(folder.resolve("copy"), "knime://knime.workflow/data\\my sites.csv");
        Files.createDirectory(workflow.resolve("data"));
        Files.writeString(workflow.resolve("data/my sites.csv"), "site,lat,lon,variable,value,sd\nA,50,8,mat,9.5,1\n");
        Path archive = folder.resolve("copy.knwf");
        Zips.write(folder, workflow, archive);
        Path result = folder.resolve("elsewhere.csv");

        new Launch(knime, "zipped")
                .batch("-nosave", "-workflowFile=" + archive, "-option=2,file," + result + ",String")
                .output();

        assertThat(result).content(UTF_8).contains("A,50,8,mat,9.5,1");
    }

    @Test
    void anAbsentFileFailsTheBatchAndIsNamed() throws IOException {
        Installation knime = Installation.find();
        Path workflow = copying(Built.scratch("absent").resolve("copy"), WorkflowBuilder.data("lost.csv"));

        Command command = new Launch(knime, "absent").batch("-nosave", "-workflowDir=" + workflow);

        assertThat(command.status()).isEqualTo(4);
        assertThat(command.out() + command.err()).contains("lost.csv does not exist");
    }

    private static Path copying(Path folder, String location) {
        var workflow = new WorkflowBuilder();
        workflow.add("write-table", workflow.add("load-proxies").set("file", location))
                .set("file", WorkflowBuilder.results("copy.csv"));
        return workflow.writeTo(folder);
    }
}
