package org.paleofield.knime.inside;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Node;

/** What the tests iterate over, so that a new node or workflow is covered without a new test. */
final class Cases {
    static final String NODES = "org.paleofield.knime.inside.Cases#nodes";
    static final String EXECUTED = "org.paleofield.knime.inside.Cases#executed";
    static final String SHIPPED = "org.paleofield.knime.inside.Cases#shipped";
    static final Path REPOSITORY = Path.of(System.getProperty("inside.repository"));

    private Cases() {}

    static List<Node> nodes() {
        return Catalogue.nodes().stream()
                .filter(node -> node.id().matches(System.getProperty("inside.nodes")))
                .toList();
    }

    /** The shipped workflows as KNIME's batch application saved them. */
    static Stream<Named<Path>> executed() {
        return Stream.of(System.getProperty("inside.executed").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .map(folder -> Named.of(folder.getFileName().toString(), folder));
    }

    static Stream<Named<Path>> shipped() {
        return executed().map(each -> Named.of(each.getName(), REPOSITORY.resolve("workflows/" + each.getName())));
    }
}
