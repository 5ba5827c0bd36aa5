package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.author.PlacedNode;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.batch.internal.cli.Commands;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.PortType;
import org.paleofield.testing.Command;
import org.paleofield.testing.Printed;

/** A workflow counts only the ports that its nodes have. */
class AddedPortsTest {
    private static final List<Port<Table>> OUT = List.of(
            Port.of(PortType.TABLE, "A", ""),
            Port.optional(PortType.TABLE, "B", ""),
            Port.optional(PortType.TABLE, "C", ""));
    private static final Node SOURCE = Node.declare("source", "Source", Category.READ)
            .outputs(OUT.toArray(Port<?>[]::new))
            .runs(execution -> OUT.forEach(port -> execution.output(port, Table.of(Column.ofNumbers(port.name(), 1)))));

    private static final Port<Table> RARE = Port.optional(PortType.TABLE, "Rare", "");
    private static final PortRow<Table> LEFT =
            PortRow.of(PortType.TABLE, "Left", "").whenAbsent(2);
    private static final PortRow<Table> RIGHT =
            PortRow.of(PortType.TABLE, "Right", "").whenAbsent(0);
    private static final Parameter<String> FILE = Parameter.location("file", "File", Domain.Location.Access.WRITE_FILE);
    private static final Node SINK = Node.declare("sink", "Sink", Category.RESULTS)
            .inputs(RARE)
            .onRequest(RARE)
            .inputRows(LEFT, RIGHT)
            .parameters(FILE)
            .runs(execution -> execution.write(
                    FILE,
                    file -> Files.writeString(
                            file,
                            names(execution.optional(RARE).stream().toList()) + "|" + names(execution.all(LEFT)) + "|"
                                    + names(execution.all(RIGHT)))));

    @TempDir
    Path temp;

    /** The wires leave outputs 1, 2 and 2 for inputs 1, 2 and 3. */
    @BeforeEach
    void writeWorkflow() {
        var builder = new WorkflowBuilder();
        PlacedNode source = builder.add(SOURCE);
        builder.add(SINK)
                .set("file", results("seen.txt"))
                .input("Left 1", source)
                .input("Right 1", source.output("B"))
                .input("Right 2", source.output("B"));
        builder.writeTo(temp.resolve("workflow"));
    }

    @Test
    void eachWireReachesItsRow() {
        assertThat(seen()).hasContent("|A|BB");
    }

    @Test
    void aNodeThatDoesNotSayHasThePortsThatItOnceHad() throws IOException {
        edit("Sink (#2)", "node_creation_config", "nothing");
        assertThat(seen()).hasContent("A|BB|");
    }

    @Test
    void aRemovedOutputMovesTheNextOneUp() throws IOException {
        edit("Source (#1)", "(?s)<config key=\"B output\">.*?</config>\\s*</config>", "<config key=\"B output\"/>");
        assertThat(seen()).hasContent("|A|CC");
    }

    @Test
    void portsOfALaterVersionAreRefused() throws IOException {
        edit("Sink (#2)", "\"Right\"", "\"Middle\"");
        assertThat(run().err()).contains("Sink (#2) has ports 'Middle' that this version of Paleofield does not know.");
    }

    private static String names(List<Table> tables) {
        return tables.stream().map(table -> table.spec().names().get(0)).collect(Collectors.joining());
    }

    private void edit(String node, String pattern, String replacement) throws IOException {
        Path file = temp.resolve("workflow").resolve(node).resolve("settings.xml");
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
    }

    private Path seen() {
        run().output();
        return temp.resolve("out/seen.txt");
    }

    private Command run() {
        return Printed.by((out, err) -> Commands.execute(
                List.of(SOURCE, SINK),
                new Invocation(out, err, false),
                "run",
                temp.resolve("workflow").toString(),
                "--out",
                temp.resolve("out").toString()));
    }
}
