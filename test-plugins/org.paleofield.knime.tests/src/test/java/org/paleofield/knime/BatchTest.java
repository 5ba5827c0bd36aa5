package org.paleofield.knime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.batch.Main;
import org.paleofield.testing.Command;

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
        assertSameFiles(run.saved().resolve("results"), commandLine(workflow, "shipped"));
    }

    @ParameterizedTest
    @MethodSource("workflows")
    void whatKnimeSavedRunsOnTheCommandLine(Path workflow) throws IOException {
        BatchRun run = BatchRun.of(Installation.find(), workflow);

        assertThat(run.saved().resolve("workflow.knime")).content(UTF_8).contains("created_by", "EXECUTED");
        assertSameFiles(run.saved().resolve("results"), commandLine(run.saved(), "saved"));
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

    private static Path commandLine(Path workflow, String kind) throws IOException {
        Path out = Built.scratch("command-line/" + kind + "-" + workflow.getFileName());
        var log = new ByteArrayOutputStream();
        var stream = new PrintStream(log, true, UTF_8);
        int status = Main.run(stream, stream, "run", workflow.toString(), "--out", out.toString());
        assertThat(status).as(log.toString(UTF_8)).isZero();
        return out;
    }

    /** Byte for byte, pictures and reports included. Only the command line writes provenance.json. */
    private static void assertSameFiles(Path knime, Path commandLine) throws IOException {
        List<String> names = files(knime);
        assertThat(names).isNotEmpty().isEqualTo(files(commandLine));
        assertThat(names).allSatisfy(name -> assertThat(Files.mismatch(knime.resolve(name), commandLine.resolve(name)))
                .as("The first byte at which %s differs", name)
                .isEqualTo(-1));
    }

    private static List<String> files(Path folder) throws IOException {
        return Built.tree(folder).stream()
                .filter(Files::isRegularFile)
                .map(file -> folder.relativize(file).toString())
                .filter(name -> !name.equals("provenance.json"))
                .toList();
    }
}
