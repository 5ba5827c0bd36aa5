package org.paleofield.knime.internal.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Domain.Location;
import org.paleofield.nodes.api.Node;

/**
 * Answers the file chooser of KNIME's front end, which calls the public methods by name, from 5.9 with one more
 * argument. KNIME's own service knows no workflow-relative locations, and cannot give a file or a folder.
 */
public final class FileChooser {
    static final String WHOLE_FOLDER = "(all files in this folder)";

    private final Node node;
    private final Optional<WorkflowFolder> workflow;
    private final boolean confined;

    /** On a server it is confined to the workflow's folder. */
    public FileChooser(Node node, Optional<WorkflowFolder> workflow, boolean confined) {
        this.node = node;
        this.workflow = workflow;
        this.confined = confined;
    }

    /** Lists {@code next} within {@code folder}. Without a folder, {@code next} is the setting; without both, the top is meant. */
    public Map<String, Object> listItems(
            String system, @Nullable String folder, @Nullable String next, Map<String, Object> filter) {
        Optional<Path> wanted = wanted(folder, next);
        Path shown = wanted.orElse(null);
        while (shown != null && !Files.isDirectory(shown)) {
            shown = shown.getParent();
        }
        if (confined && !isAllowed(shown)) {
            shown = workflow.map(WorkflowFolder::root).orElse(null);
        }
        Map<String, Object> listing = new HashMap<>();
        listing.put("path", shown == null ? null : shown.toString());
        listing.put("isRootFolder", shown == null);
        listing.put("parentFolders", parents(shown));
        Map<String, Object> answer = new HashMap<>(Map.of("folder", listing));
        answer.put("filePathRelativeToFolder", name(shown, wanted));
        try {
            listing.put("items", shown == null ? roots() : items(shown, filter));
        } catch (IOException | UncheckedIOException e) {
            listing.put("items", List.of());
            answer.put("errorMessage", "This folder cannot be read");
        }
        return answer;
    }

    public Map<String, Object> listItems(
            String system,
            @Nullable String folder,
            @Nullable String next,
            Map<String, Object> filter,
            @Nullable String relativeTo) {
        return listItems(system, folder, next, filter);
    }

    /** The setting for a chosen file. */
    public Map<String, Object> getFilePath(
            String system, @Nullable String folder, String name, @Nullable String extension) {
        Map<String, Object> answer = new HashMap<>();
        try {
            String named = extension == null || name.contains(".") ? name : name + "." + extension;
            Path file = Path.of(folder == null ? "" : folder).resolve(name.equals(WHOLE_FOLDER) ? "" : named);
            answer.put("path", workflow.map(each -> each.locate(file)).orElse(file.toString()));
        } catch (InvalidPathException e) {
            answer.put("path", null);
            answer.put("errorMessage", "'" + name + "' is not a file name");
        }
        return answer;
    }

    public Map<String, Object> getFilePath(
            String system,
            @Nullable String folder,
            String name,
            @Nullable String extension,
            @Nullable String relativeTo) {
        return getFilePath(system, folder, name, extension);
    }

    private Optional<Path> wanted(@Nullable String folder, @Nullable String next) {
        Optional<Path> start = workflow.map(WorkflowFolder::root)
                .map(root -> Files.isDirectory(root.resolve("data")) ? root.resolve("data") : root);
        try {
            if (folder != null) {
                Path path = Path.of(folder);
                return "..".equals(next)
                        ? Optional.ofNullable(path.getParent())
                        : Optional.of(path.resolve(next == null ? "" : next).normalize());
            }
            if (next == null) {
                return Optional.empty();
            }
            return next.isBlank()
                    ? start
                    : workflow.flatMap(each -> each.resolve(next))
                            .or(() -> Optional.of(Path.of(next)).filter(Path::isAbsolute))
                            .or(() -> start);
        } catch (InputException | InvalidPathException e) {
            return start;
        }
    }

    private boolean isAllowed(@Nullable Path folder) {
        return folder != null && workflow.filter(each -> each.contains(folder)).isPresent();
    }

    /** What a writer's name field starts with. */
    private static String name(@Nullable Path shown, Optional<Path> wanted) {
        return shown == null
                ? ""
                : wanted.filter(path -> path.startsWith(shown))
                        .map(path -> shown.relativize(path).toString())
                        .orElse("");
    }

    private List<Map<String, Object>> items(Path folder, Map<String, Object> filter) throws IOException {
        List<?> extensions = filter.get("extensions") instanceof List<?> given ? given : List.of();
        List<Map<String, Object>> items = new ArrayList<>();
        if (node.parameters().stream()
                .anyMatch(parameter -> parameter.domain() instanceof Location location
                        && location.access() == Location.Access.READ_FILE_OR_FOLDER
                        && location.extensions().equals(extensions))) {
            items.add(item(WHOLE_FOLDER, false));
        }
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted(Comparator.comparing((Path file) -> !Files.isDirectory(file))
                            .thenComparing(Comparator.naturalOrder()))
                    .forEach(file -> {
                        String name = String.valueOf(file.getFileName());
                        boolean suits = extensions.isEmpty()
                                || extensions.stream().anyMatch(each -> name.toLowerCase(Locale.ROOT)
                                        .endsWith("." + each));
                        if (!name.startsWith(".") && (suits || Files.isDirectory(file))) {
                            items.add(item(name, Files.isDirectory(file)));
                        }
                    });
        }
        return items;
    }

    private List<Map<String, Object>> roots() {
        List<Map<String, Object>> roots = new ArrayList<>();
        if (!confined) {
            FileSystems.getDefault().getRootDirectories().forEach(root -> roots.add(item(root.toString(), true)));
        }
        return roots;
    }

    private static List<Map<String, @Nullable String>> parents(@Nullable Path folder) {
        List<Map<String, @Nullable String>> parents = folder == null ? new ArrayList<>() : parents(folder.getParent());
        Map<String, @Nullable String> entry = new HashMap<>();
        entry.put("path", folder == null ? null : folder.toString());
        entry.put(
                "name",
                folder == null || folder.getFileName() == null
                        ? null
                        : folder.getFileName().toString());
        parents.add(entry);
        return parents;
    }

    private static Map<String, Object> item(String name, boolean isFolder) {
        return Map.of("name", name, "isDirectory", isFolder);
    }
}
