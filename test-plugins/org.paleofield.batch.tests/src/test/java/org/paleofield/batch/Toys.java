package org.paleofield.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain.Location.Access;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Workload;

/** Small nodes whose results can be worked out by hand, and which misbehave on request. */
final class Toys {
    private static final Port<Table> IN = Port.of(PortType.TABLE, "Numbers", "The numbers.");
    private static final Port<Table> OUT = Port.of(PortType.TABLE, "Result", "The result.");
    private static final Port<Image> PICTURE = Port.of(PortType.IMAGE, "Picture", "A picture.");
    private static final Parameter<String> SOURCE = Parameter.location("file", "File", Access.READ_FILE, "txt");
    private static final Parameter<String> SOURCES =
            Parameter.location("file", "Folder", Access.READ_FILE_OR_FOLDER, "txt");
    private static final Parameter<String> TARGET = Parameter.location("file", "File", Access.WRITE_FILE, "txt");
    private static final Parameter<Double> FACTOR =
            Parameter.real("factor", "Factor", 2, 0, 100).whenAbsent(1.0);
    private static final Parameter<String> MOOD = Parameter.text("mood", "Mood", "");

    static final Node READ = Node.declare("read-number", "Read Number", Category.READ)
            .description("Reads a number.")
            .outputs(OUT)
            .parameters(SOURCE)
            .runs(run -> run.output(OUT, table(read(run.read(SOURCE)))));

    static final Node SUM = Node.declare("sum-folder", "Sum Folder", Category.READ)
            .description("Adds up the files that are directly in a folder.")
            .outputs(OUT)
            .parameters(SOURCES)
            .runs(run -> run.output(
                    OUT,
                    table(Stream.of(run.read(SOURCES).toFile().listFiles(File::isFile))
                            .mapToDouble(file -> read(file.toPath()))
                            .sum())));

    /** Gives factor x input + seed - 1. */
    static final Node SCALE = Node.declare("scale", "Scale", Category.RECONSTRUCT)
            .description("Multiplies a number.")
            .inputs(IN)
            .outputs(OUT)
            .parameters(FACTOR, MOOD, Parameter.SEED)
            .runs(run -> {
                if (number(run) < 0) {
                    run.monitor().raise(Finding.warning(Finding.LEFT_OUT, "The sign is left out.", ""));
                }
                run.begins(() -> new Workload(
                        "It scales one number.", OptionalDouble.of(run.get(MOOD).equals("huge") ? 1e15 : 2e6)));
                misbehave(run);
                run.summary("Scaled on " + run.monitor().threads() + " threads.");
                run.output(OUT, table(run.get(FACTOR) * number(run) + run.get(Parameter.SEED) - 1));
            });

    static final Node WRITE = Node.declare("write-number", "Write Number", Category.RESULTS)
            .description("Writes a number.")
            .inputs(IN)
            .parameters(TARGET)
            .runs(run -> run.write(TARGET, file -> Files.writeString(file, String.valueOf(number(run)))));

    static final Node FRAME =
            Node.declare("frame", "Frame", Category.RESULTS).inputs(PICTURE).runs(run -> {});

    static final List<Node> ALL = List.of(READ, SUM, SCALE, WRITE, FRAME);

    private Toys() {}

    private static void misbehave(Execution run) {
        switch (run.get(MOOD)) {
            case "refusing" -> throw new InputException("The number is unlucky.", "Choose another.");
            case "broken" -> throw new IllegalStateException("a bug");
            case "greedy" -> throw new OutOfMemoryError();
            case "restless" -> run.notConverged("R-hat is 2.");
            case "cancelled" -> throw new CancellationException();
            default -> {}
        }
    }

    private static double read(Path file) {
        try {
            return Double.parseDouble(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double number(Execution run) {
        return run.input(IN).column("x").number(0);
    }

    private static Table table(double value) {
        return Table.of(Column.ofNumbers("x", value));
    }
}
