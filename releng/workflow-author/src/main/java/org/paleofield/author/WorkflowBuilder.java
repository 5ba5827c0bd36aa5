package org.paleofield.author;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Node;

/**
 * Writes a KNIME workflow folder, laid out left to right in annotated sections.
 *
 * <pre>{@code
 * var workflow = new WorkflowBuilder().describe("Title", "What it does.");
 * workflow.section("Read", "Replace the files in data/ with your own.");
 * var proxies = workflow.add("load-proxies").label("Pollen").set("file", data("fossil.csv"));
 * workflow.section("Write", "");
 * workflow.add("write-table", proxies).set("file", results("fossil.csv"));
 * workflow.writeTo(Path.of("workflows/example"));
 * }</pre>
 */
public final class WorkflowBuilder {
    private final List<PlacedNode> nodes = new ArrayList<>();
    private final List<Canvas.Section> sections = new ArrayList<>();
    private Canvas.Section banner = new Canvas.Section("", "", List.of());

    /** The location of a file in the workflow's data folder. */
    public static String data(String name) {
        return "knime://knime.workflow/data/" + name;
    }

    /** The location of a file in the workflow's results folder. */
    public static String results(String name) {
        return "knime://knime.workflow/results/" + name;
    }

    /** Puts a banner over the whole workflow, whose text is also its description. */
    public WorkflowBuilder describe(String title, String text) {
        banner = new Canvas.Section(title, text.strip(), List.of());
        return this;
    }

    /** Begins an annotated box, which holds the nodes added from now on. */
    public WorkflowBuilder section(String title, String text) {
        sections.add(new Canvas.Section(title, text.strip(), new ArrayList<>()));
        return this;
    }

    /** Adds a catalogue node with default settings, and wires its first inputs in order. */
    public PlacedNode add(String id, Source... inputs) {
        return add(
                Catalogue.find(id).orElseThrow(() -> new IllegalArgumentException("There is no node " + id)), inputs);
    }

    /** Adds any node, such as one that a test declares. */
    public PlacedNode add(Node node, Source... inputs) {
        if (sections.isEmpty()) {
            section("", "");
        }
        var placed = new PlacedNode(nodes.size() + 1, node);
        for (int i = 0; i < inputs.length; i++) {
            placed.connect(node.inputs().get(i), inputs[i]);
        }
        nodes.add(placed);
        sections.get(sections.size() - 1).nodes().add(placed);
        return placed;
    }

    /** Replaces the workflow in a folder. Its other files, such as data/, stay. */
    public Path writeTo(Path folder) {
        try {
            removeNodeFolders(folder);
            WorkflowFiles.write(folder, nodes, new Canvas(banner, sections), banner.text());
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void removeNodeFolders(Path folder) throws IOException {
        if (!Files.exists(folder.resolve("workflow.knime"))) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (folder.relativize(file).getName(0).toString().matches(".* \\(#\\d+\\)")) {
                    Files.delete(file);
                }
            }
        }
    }
}
