package org.paleofield.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The third-party notices: every embedded library with its licences, the notices that the jars carry, and those in
 * update-site/notices. A library that is GPL-only, or whose licence is stated nowhere, stops the build.
 */
final class Notices {
    static final String FILE = "THIRD-PARTY.txt";
    private static final Pattern LEGAL_FILE =
            Pattern.compile("(?i)(.*/)?(licen[cs]e|notice|copying|copyright|third-party)[^/.]*(\\.txt|\\.md)?");

    private final StringBuilder list = new StringBuilder("Third-party software and data in Paleofield\n");
    private final Map<String, List<String>> ownersByText = new LinkedHashMap<>();

    private Notices() {}

    static String of(Layout layout, Path mavenRepository) throws IOException {
        Notices notices = new Notices();
        Path written = layout.root().resolve("update-site/notices");
        for (Path plugin : layout.plugins()) {
            notices.list.append("\nIn ").append(plugin.getFileName()).append(":\n");
            String jars = Files.readString(plugin.resolve("target/embedded-libraries.txt"))
                    .strip();
            if (jars.isEmpty()) {
                notices.list.append("  no libraries\n");
            } else {
                for (String jar : jars.split(",", -1)) {
                    notices.add(Library.read(mavenRepository, Path.of(jar)), written);
                }
            }
            notices.addTextsOf(layout.bundle(plugin), plugin.getFileName().toString());
        }
        try (Stream<Path> files = Files.list(written)) {
            for (Path file : files.sorted().toList()) {
                notices.addText(
                        Files.readString(file), file.getFileName().toString().replace(".txt", ""));
            }
        }
        return notices.text();
    }

    private void add(Library library, Path written) throws IOException {
        if (library.isGplOnly()) {
            throw new IOException(
                    library.coordinates() + " is under the GPL alone and may not ship. Use another library.");
        }
        boolean described = Files.exists(written.resolve(library.group() + ".txt"));
        if (library.licences().isEmpty() && !described) {
            throw new IOException(library.coordinates() + " declares no licence. Find it, and state it in "
                    + written.resolve(library.group() + ".txt"));
        }
        list.append("  ").append(library.coordinates()).append('\n');
        library.licences().forEach(name -> list.append("      ").append(name).append('\n'));
        if (described) {
            list.append("      see \"").append(library.group()).append("\" below\n");
        }
        addTextsOf(library.jar(), library.coordinates());
    }

    private void addTextsOf(Path jar, String owner) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(e -> LEGAL_FILE.matcher(e.getName()).matches())
                    .toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    addText(new String(in.readAllBytes(), UTF_8), owner + " (" + entry.getName() + ")");
                }
            }
        }
    }

    private void addText(String text, String owner) {
        ownersByText
                .computeIfAbsent(text.replace("\r", "").strip(), t -> new ArrayList<>())
                .add(owner);
    }

    private String text() {
        StringBuilder all = new StringBuilder(list);
        String rule = "=".repeat(100);
        ownersByText.forEach(
                (text, owners) -> all.append(String.join("\n", "", rule, String.join("\n", owners), rule, text, "")));
        return all.toString();
    }
}
