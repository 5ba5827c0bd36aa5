package org.paleofield.batch.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.paleofield.core.InputException;

/**
 * Holds a run's files in hidden folders beside their destinations, and renames them all into place at the end. Until
 * then no destination is touched and no folder is made for it.
 */
final class Staging {
    private final Invocation invocation;
    private final Map<Path, Path> scratchByAncestor = new HashMap<>();
    private final Map<Path, Path> stagedByTarget = new LinkedHashMap<>();

    /** Tells this run's hidden folders, and those that killed runs with the same results left, from all others. */
    private final String prefix;

    private final Set<Path> swept = new HashSet<>();

    Staging(Invocation invocation, Path out) {
        this.invocation = invocation;
        prefix = Scratch.PREFIX + Integer.toHexString(out.toString().hashCode()) + "-";
    }

    /** Where to write a file for now. Refuses at once a target that could not be written later. */
    Path place(Path target) {
        if (Files.isDirectory(target)) {
            throw new InputException(target + " is a folder.", "Give the name of a file, or choose another --out.");
        }
        return stagedByTarget.computeIfAbsent(target, this::stage);
    }

    /** The file that this run has written for a path, or else the path itself. */
    Path current(Path path) {
        Path staged = stagedByTarget.get(path);
        return staged != null && Files.exists(staged) ? staged : path;
    }

    /** The targets that have been written, with their files. */
    Map<Path, Path> written() {
        Map<Path, Path> written = new LinkedHashMap<>(stagedByTarget);
        written.values().removeIf(staged -> !Files.isRegularFile(staged));
        return written;
    }

    /** Moves every file into place, the given one last. If one cannot be moved, the earlier files are all put back. */
    void publish(Path last) {
        Map<Path, Path> files = written();
        files.put(last, Objects.requireNonNull(files.remove(last)));
        invocation.uninterrupted(() -> Publication.ON_THIS_SYSTEM.publish(files));
    }

    /** The nearest folder that exists is on the target's file system, so that the last step is a mere renaming. */
    private Path stage(Path target) {
        Path ancestor = parent(target);
        while (!Files.exists(ancestor)) {
            ancestor = parent(ancestor);
        }
        if (!Files.isDirectory(ancestor)) {
            throw new InputException(
                    ancestor + " is a file, so " + target + " cannot be written.", "Choose another --out.");
        }
        // A killed run may have staged its files higher up, when this folder did not exist yet.
        for (Path above = ancestor; above != null && swept.add(above); above = above.getParent()) {
            Scratch.sweep(above, prefix);
        }
        return scratchByAncestor
                .computeIfAbsent(ancestor, folder -> invocation.scratch(folder, prefix))
                .resolve(ancestor.relativize(target));
    }

    private static Path parent(Path path) {
        Path parent = path.getParent();
        if (parent == null) {
            throw new InputException("Nothing can be written under " + path + ".", "Choose another --out.");
        }
        return parent;
    }
}
