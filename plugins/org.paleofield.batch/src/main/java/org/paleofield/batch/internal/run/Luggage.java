package org.paleofield.batch.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The input files of a workflow that is being saved, and their places under its data/ folder. */
final class Luggage {
    private static final Pattern ABOUT_THE_DATA = Pattern.compile("(?i)(readme|licen[cs]e|citation)\\b.*");

    /** The source of each file or folder, by its path in the workflow. */
    private final Map<Path, Path> sources = new LinkedHashMap<>();

    /** Keeps the place that an input has under data/. All of these come before any other input. */
    void keep(Path place, Path source) {
        sources.put(place, source);
    }

    /** Finds a place for an input from elsewhere. It keeps its name, which may be a site's, and stays out of folders that are read. */
    Path add(Path source, int node) {
        for (Map.Entry<Path, Path> known : sources.entrySet()) {
            if (known.getValue().equals(source) && Objects.equals(known.getKey().getFileName(), source.getFileName())) {
                return known.getKey();
            }
        }
        Path name = source.getName(source.getNameCount() - 1);
        Path place = Locations.DATA.resolve(name);
        for (int n = 1; sources.containsKey(Locations.DATA) ? !isFreeInData(place) : !isFree(place); n++) {
            place = Locations.DATA
                    .resolve("node-" + node + (n == 1 ? "" : "-" + n))
                    .resolve(name);
        }
        sources.put(place, source);
        return place;
    }

    /** Names that differ only in case are one name on Windows and macOS. */
    private boolean isFree(Path place) {
        Path wanted = folded(place);
        return sources.keySet().stream()
                .filter(taken -> !taken.equals(Locations.DATA))
                .map(Luggage::folded)
                .noneMatch(taken -> taken.startsWith(wanted) || wanted.startsWith(taken));
    }

    /** Where data/ itself is read, which takes the files directly in it, only a new folder will do. */
    private boolean isFreeInData(Path place) {
        return place.getNameCount() > 2
                && isFree(place)
                && !Files.exists(
                        Objects.requireNonNull(sources.get(Locations.DATA)).resolve(place.getName(1)));
    }

    private static Path folded(Path path) {
        return Path.of(path.toString().toLowerCase(Locale.ROOT));
    }

    /** Takes along what says where a folder's data come from. */
    void addNotesOf(Path dataFolder) throws IOException {
        try (Stream<Path> listing = Files.list(dataFolder)) {
            for (Path file : listing.filter(Files::isRegularFile).sorted().toList()) {
                Path place = Locations.DATA.resolve(dataFolder.relativize(file));
                if (ABOUT_THE_DATA.matcher(String.valueOf(file.getFileName())).matches() && isFree(place)) {
                    sources.put(place, file);
                }
            }
        }
    }

    List<Path> sources() {
        return List.copyOf(sources.values());
    }

    /** Every file to copy, by its path in the workflow. Of a folder, these are the files that a reader would look at. */
    Map<Path, Path> files(Path destination) throws IOException {
        Map<Path, Path> files = new TreeMap<>();
        for (Map.Entry<Path, Path> input : sources.entrySet()) {
            if (!Files.isDirectory(input.getValue())) {
                files.put(input.getKey(), input.getValue());
                continue;
            }
            try (Stream<Path> listing = Files.list(input.getValue())) {
                listing.filter(file -> Files.isRegularFile(file)
                                && !String.valueOf(file.getFileName()).startsWith(".")
                                && !RunFiles.real(file).equals(RunFiles.real(destination)))
                        .forEach(file -> files.put(
                                input.getKey().resolve(input.getValue().relativize(file)), file));
            }
        }
        return files;
    }
}
