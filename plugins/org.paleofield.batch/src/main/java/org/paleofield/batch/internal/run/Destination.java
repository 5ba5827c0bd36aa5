package org.paleofield.batch.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.core.InputException;

/**
 * Where a saved workflow goes. It appears there whole or not at all.
 *
 * @param path absolute; an archive if it ends in .knwf, and otherwise a folder
 */
public record Destination(Path path, boolean overwrite) {
    private static final String SUFFIX = "(?i)\\.knwf$";

    boolean isArchive() {
        return !name().equals(String.valueOf(path.getFileName()));
    }

    /** What KNIME will call the workflow. */
    String name() {
        return Objects.toString(path.getFileName(), "").replaceFirst(SUFFIX, "");
    }

    /** Refuses to replace anything unasked, anything but a workflow, and anything that the copy is made from. */
    void check(List<Path> sources) {
        if (name().replace(".", "").isBlank()) {
            throw new InputException("--to " + path + " gives the workflow no name.", "Give one such as my-map.knwf.");
        }
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        for (Path source : sources) {
            if (RunFiles.real(source).startsWith(RunFiles.real(path))) {
                throw new InputException(
                        "Saving to " + path + " would replace " + source + ", which the copy is made from.",
                        "Choose another name.");
            }
        }
        if (isArchive() ? !Files.isRegularFile(path) : !WorkflowFolder.isAt(path)) {
            throw new InputException(
                    path + " exists, and is not a " + (isArchive() ? "file." : "workflow folder."),
                    "Choose a name that is not in use.");
        }
        if (!overwrite) {
            throw new InputException(path + " exists.", "Choose another name, or replace it with --overwrite.");
        }
    }

    /** A hidden folder on the same disk, so that the last step is a mere renaming. */
    Path scratch(Invocation invocation) {
        Path above = Objects.requireNonNull(path.getParent());
        while (!Files.exists(above) && above.getParent() != null) {
            above = above.getParent();
        }
        String prefix = Scratch.PREFIX + "save-";
        Scratch.sweep(above, prefix);
        return invocation.scratch(above, prefix);
    }

    /** Moves a finished file or folder here. A folder that it replaces takes its place among the scratch files. */
    void receive(Path finished) throws IOException {
        Files.createDirectories(
                path.resolveSibling("").toFile().getCanonicalFile().toPath());
        if (!overwrite || !Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(finished, path);
        } else if (isArchive()) {
            Files.move(finished, path, StandardCopyOption.ATOMIC_MOVE);
        } else {
            // In plain sight, so that a kill between the two steps loses nothing.
            Path earlier = Files.move(path, path.resolveSibling(name() + "-earlier-" + UUID.randomUUID()));
            try {
                Files.move(finished, path);
            } catch (IOException e) {
                Files.move(earlier, path);
                throw e;
            }
            Files.move(earlier, finished);
        }
    }
}
