package org.paleofield.batch.internal.workflow;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.InputException;

/** The workflows that come with Paleofield. They lie beside the launcher, in a checkout as in the runner's zip. */
public final class Shipped {
    private static final String FOLDER = "workflows";

    private Shipped() {}

    /** In the order of their names. */
    public static List<WorkflowFolder> all() {
        Path folder = folder().orElseThrow(() -> new InputException(
                "There is no folder '" + FOLDER + "' beside the launcher.",
                "Unzip the runner again, and keep its folders together."));
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.filter(WorkflowFolder::isAt)
                    .sorted()
                    .map(path -> new WorkflowFolder(path, path))
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + " cannot be read (" + e + ").", "Check that you may read it.");
        }
    }

    /** The one that NAME or workflows/NAME means, unless the user has a workflow at that path. */
    public static Optional<Path> standingFor(Path given) {
        Path path = given.normalize();
        boolean named = !path.isAbsolute() && path.getNameCount() == (path.startsWith(FOLDER) ? 2 : 1);
        if (!named || Files.isRegularFile(path) || WorkflowFolder.isAt(path)) {
            return Optional.empty();
        }
        return folder().map(folder -> folder.resolve(path.getName(path.getNameCount() - 1)))
                .filter(WorkflowFolder::isAt);
    }

    private static Optional<Path> folder() {
        CodeSource code = Shipped.class.getProtectionDomain().getCodeSource();
        try {
            return code == null
                    ? Optional.empty()
                    : Stream.iterate(Path.of(code.getLocation().toURI()), Objects::nonNull, Path::getParent)
                            .filter(home -> Files.isRegularFile(home.resolve("paleofield")))
                            .map(home -> home.resolve(FOLDER))
                            .filter(Files::isDirectory)
                            .findFirst();
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException notOnADisk) {
            return Optional.empty();
        }
    }
}
