package org.paleofield.batch.internal.workflow;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.paleofield.core.InputException;

/**
 * The files of a workflow.
 *
 * @param source the folder or the archive that the user named
 * @param path the folder that holds workflow.knime; for an archive, a temporary one
 */
public record WorkflowFolder(Path source, Path path) {
    static final String MAIN_FILE = "workflow.knime";

    /** Finds a workflow folder, or unpacks an archive into a scratch folder that the caller later removes. */
    public static WorkflowFolder open(Path given, Supplier<Path> scratch) {
        Path source = given.toAbsolutePath().normalize();
        if (source.endsWith(MAIN_FILE) && Files.isRegularFile(source)) {
            source = Objects.requireNonNull(source.getParent());
        }
        if (Files.isRegularFile(source)) {
            return new WorkflowFolder(source, WorkflowArchive.unpack(source, scratch.get()));
        }
        if (!isAt(source)) {
            throw new InputException(
                    Files.exists(source)
                            ? given + " holds no " + MAIN_FILE + "."
                            : "The workflow " + given + " does not exist.",
                    "Give a KNIME workflow folder or a .knwf file, or a name from 'paleofield list'.");
        }
        return new WorkflowFolder(source, source);
    }

    /** Resolves a name from an untrusted file; empty if it leads out of the folder. */
    static Optional<Path> inside(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name).normalize()).filter(path -> path.startsWith(folder));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Whether this is the folder of a workflow. */
    public static boolean isAt(Path folder) {
        return Files.isRegularFile(folder.resolve(MAIN_FILE));
    }

    public boolean isArchive() {
        return !source.equals(path);
    }

    public String name() {
        String name = String.valueOf(source.getFileName());
        return isArchive() ? name.replaceAll("(?<=[^.])\\.\\w+$", "") : name;
    }

    /** What its author says of it; empty if nothing. */
    public String description() {
        return Config.read(path.resolve(MAIN_FILE), MAIN_FILE).text("customDescription", "");
    }

    /** The command that runs this workflow under KNIME's own batch application. */
    public String knimeCommand() {
        String option = (isArchive() ? "-workflowFile=" : "-workflowDir=") + source;
        String quoted = File.separatorChar == '\\' ? '"' + option + '"' : "'" + option.replace("'", "'\\''") + "'";
        return "knime -nosplash -consoleLog -reset -nosave -application org.knime.product.KNIME_BATCH_APPLICATION "
                + quoted;
    }
}
