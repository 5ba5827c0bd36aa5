package org.paleofield.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.testing.Folders;

/** A page of the manual, read as the plain Markdown in which it is written. */
record Page(Path file, String text) {
    private static final Pattern FENCED =
            Pattern.compile("^ *```([^\\n]*)\\n(.*?)^ *```$", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern HEADING = Pattern.compile("^#+ (.*)$", Pattern.MULTILINE);
    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
    private static final Pattern CODE = Pattern.compile("`([^`\\n]+)`");

    /** A fenced block, with the words that follow its opening fence. */
    record Block(String info, String content) {}

    /** Takes a path from the root of the checkout. */
    static Page named(String path) {
        return at(Folders.repository().resolve(path));
    }

    static Page at(Path file) {
        try {
            return new Page(file.normalize(), Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The README, and everything under docs. */
    static List<Page> all() throws IOException {
        try (Stream<Path> files = Files.walk(Folders.repository().resolve("docs"))) {
            return Stream.concat(
                            Stream.of(named("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted()
                                    .map(Page::at))
                    .toList();
        }
    }

    List<Block> blocks() {
        return FENCED.matcher(text)
                .results()
                .map(match -> new Block(match.group(1), match.group(2)))
                .toList();
    }

    /** What stands between single backticks. */
    List<String> codeWords() {
        return firstGroups(CODE, prose());
    }

    /** The targets of all links and images that lead to no other host. */
    List<String> localLinks() {
        return firstGroups(LINK, CODE.matcher(prose()).replaceAll("")).stream()
                .filter(target -> !target.contains("://"))
                .toList();
    }

    /** As GitHub makes them from the headings, with a number after a repeated one. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        for (String heading : firstGroups(HEADING, prose())) {
            String plain = heading.toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            String anchor = plain;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = plain + "-" + repeat;
            }
        }
        return anchors;
    }

    private String prose() {
        return FENCED.matcher(text).replaceAll("");
    }

    private static List<String> firstGroups(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
