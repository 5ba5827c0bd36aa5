package org.paleofield.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** The input files in a folder, and the words for one that cannot be read. */
public final class Folder {
    private Folder() {}

    /** The files whose names match, in the order of their names. Hidden files, lock files and READMEs are not data. */
    public static List<Path> files(Path folder, Pattern readable, String kind, Monitor monitor) {
        List<Path> visible;
        try (Stream<Path> listing = Files.list(folder)) {
            visible = listing.filter(file -> !name(file).matches("(?i)(\\.|~\\$|readme).*"))
                    .sorted(Comparator.comparing(Folder::name))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(e).in(name(folder));
        }
        Map<Boolean, List<Path>> split = visible.stream()
                .collect(Collectors.groupingBy(file -> Files.isRegularFile(file)
                        && readable.matcher(name(file)).matches()));
        List<Path> files = split.getOrDefault(true, List.of());
        if (files.isEmpty()) {
            throw new InputException(
                    "The folder " + folder + " holds no " + kind + ".",
                    "Choose the folder that the files are directly in.");
        }
        if (files.size() < visible.size()) {
            monitor.note("Passed over in the folder: "
                    + Text.list(split.getOrDefault(false, List.of()).stream()
                            .map(Folder::name)
                            .toList()) + ".");
        }
        return files;
    }

    public static String name(Path path) {
        return Objects.requireNonNullElse(path.getFileName(), path).toString();
    }

    public static InputException unreadable(Throwable fault) {
        if (fault instanceof java.nio.file.FileSystemException) {
            return new InputException("It cannot be opened.", "Check that it exists and that you may read it.");
        }
        // A library's words help only where they are plain ones.
        String detail = fault instanceof IOException ? Objects.toString(fault.getMessage(), "") : "";
        boolean plain = detail.matches("[\\w ,./'-]{1,160}") && !detail.matches(".*(Exception|ucar\\.|java\\.).*");
        return new InputException(
                "It is damaged or cut off" + (plain ? " (" + detail + ")." : "."), "Copy or download it again.");
    }
}
