package org.paleofield.knime.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain.Location.Access;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;

class FileChooserTest {
    private static final Map<String, Object> CSV = Map.of("extensions", List.of("csv"));
    private static final Node READER = Node.declare("toy", "Toy", Category.READ)
            .parameters(Parameter.location("file", "File", Access.READ_FILE_OR_FOLDER, "csv"))
            .runs(execution -> {});

    @TempDir
    Path temp;

    private Path data;

    @BeforeEach
    void writeFiles() throws IOException {
        data = Files.createDirectories(temp.resolve("workflow/data/cores")).getParent();
        for (String name : List.of("a.CSV", "b.nc", ".hidden.csv")) {
            Files.createFile(data.resolve(name));
        }
    }

    @Test
    void startsInTheDataFolderAndListsWhatSuits() {
        Map<?, ?> folder = folder(chooser(false).listItems("local", null, "", CSV));

        assertThat(folder.get("path")).isEqualTo(data.toString());
        assertThat((List<?>) folder.get("items"))
                .extracting("name")
                .containsExactly(FileChooser.WHOLE_FOLDER, "cores", "a.CSV");
    }

    @Test
    void aFileThatIsNotThereYetOpensItsNearestFolder() {
        Map<String, Object> answer =
                chooser(false).listItems("local", null, "knime://knime.workflow/results/out.csv", CSV);

        assertThat(folder(answer).get("path")).isEqualTo(data.getParent().toString());
        assertThat(answer)
                .containsEntry(
                        "filePathRelativeToFolder", Path.of("results/out.csv").toString());
    }

    @Test
    void aChoiceInsideTheWorkflowIsRelativeToIt() {
        FileChooser chooser = chooser(false);

        assertThat(chooser.getFilePath("local", data.toString(), "new", "csv"))
                .containsEntry("path", "knime://knime.workflow/data/new.csv");
        assertThat(chooser.getFilePath("local", data.toString(), FileChooser.WHOLE_FOLDER, null))
                .containsEntry("path", "knime://knime.workflow/data");
        assertThat(chooser.getFilePath("local", temp.toString(), "x.csv", null))
                .containsEntry("path", temp.resolve("x.csv").toString());
    }

    @Test
    void onAServerItStaysInTheWorkflowsFolder() {
        String root = data.getParent().toString();

        assertThat(folder(chooser(false).listItems("local", root, "..", CSV)).get("path"))
                .isEqualTo(temp.toString());
        assertThat(List.of("..", "data/../..", temp.toString()))
                .allMatch(next -> root.equals(folder(chooser(true).listItems("local", root, next, CSV))
                        .get("path")));
        assertThat(folder(chooser(true).listItems("local", null, null, CSV)).get("path"))
                .isEqualTo(root);
    }

    private FileChooser chooser(boolean confined) {
        return new FileChooser(READER, Optional.of(new WorkflowFolder(data.getParent())), confined);
    }

    private static Map<?, ?> folder(Map<String, Object> answer) {
        return (Map<?, ?>) answer.get("folder");
    }
}
