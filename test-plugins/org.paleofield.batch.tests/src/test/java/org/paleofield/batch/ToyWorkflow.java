package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.author.WorkflowBuilder.data;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.author.PlacedNode;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.batch.internal.cli.Commands;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.testing.Command;
import org.paleofield.testing.Printed;
import org.paleofield.testing.Trees;

/** A workflow that reads 3, writes it to copy.txt, scales it by 2 and writes that to scaled.txt. */
abstract class ToyWorkflow {
    static final String READER = "Read Number (#1)/settings.xml";
    static final String SCALER = "Scale (#3)/settings.xml";
    static final String WRITER = "Write Number (#4)/settings.xml";

    @TempDir
    Path temp;

    Path workflow;
    Path out;

    @BeforeEach
    void writeWorkflow() throws IOException {
        var builder = new WorkflowBuilder();
        PlacedNode read = builder.add(Toys.READ).set("file", data("number.txt"));
        builder.add(Toys.WRITE, read).label("Copy").set("file", results("copy.txt"));
        PlacedNode scale = builder.add(Toys.SCALE, read).label("Times 2.0\n\"exactly\"");
        builder.add(Toys.WRITE, scale).label("Scaled").set("file", results("scaled.txt"));
        workflow = builder.writeTo(temp.resolve("my toy"));
        write(workflow.resolve("data/number.txt"), "3");
        out = temp.resolve("deep/out");
    }

    static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static Command paleofield(String... arguments) {
        return Printed.by((out, err) -> Commands.execute(Toys.ALL, new Invocation(out, err, false), arguments));
    }

    Command run(String... options) {
        return run(workflow, options);
    }

    Command run(Path source, String... options) {
        return paleofield(
                Stream.concat(Stream.of("run", source.toString(), "--out", out.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    /** Changes the first occurrence of some text in one of the workflow's files. */
    void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(workflow.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(workflow.resolve(file), text.replaceFirst(Pattern.quote(from), Matcher.quoteReplacement(to)));
    }

    /** The run ends with status 2 and one line, before any node has run, and nothing on the disk has changed. */
    void assertRefused(Supplier<Command> run, String... phrases) {
        Map<String, String> before = Trees.snapshot(temp);
        Command result = run.get();
        assertThat(result.err()).startsWith("Error: ").hasLineCount(1).contains(phrases);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(Trees.snapshot(temp)).isEqualTo(before);
    }
}
