package org.paleofield.batch.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.core.InputException;

/** Turns the locations in nodes' settings into paths, with the workflow's data/ and results/ folders replaced. */
public final class Locations {
    private static final Pattern WORKFLOW_URL = Pattern.compile("(?i)knime://knime\\.workflow(?:/+|$)(.*)");
    /** A scheme has two letters or more, unlike a Windows drive. */
    private static final Pattern URL = Pattern.compile("(?i)[a-z][a-z0-9+.-]+:/.*");

    private static final Pattern ABSOLUTE = Pattern.compile("([A-Za-z]:)?/.*");
    static final Path DATA = Path.of("data");
    static final Path RESULTS = Path.of("results");

    private final WorkflowFolder folder;
    private final Optional<Path> data;
    private final Path out;

    Locations(WorkflowFolder folder, Optional<Path> data, Path out) {
        this.folder = folder;
        this.data = data;
        this.out = out;
    }

    /** A relative path that is typed in a shell starts at the shell's folder, not at the workflow's. */
    static String fromCommandLine(String location) {
        return location.isEmpty() || URL.matcher(location.replace('\\', '/')).matches()
                ? location
                : Encodings.typedPath(location).toAbsolutePath().normalize().toString();
    }

    /** A location as a user would write it: inside the workflow as a relative path, such as data/fossil.csv. */
    public static String shown(String location) {
        return workflowRelative(location).map(Locations::slashed).orElse(location);
    }

    /** The location of a path that starts at the workflow's folder, in the form that KNIME finds on any machine. */
    static String inWorkflow(Path relative) {
        return "knime://knime.workflow/" + slashed(relative).replace("%", "%25");
    }

    private static String slashed(Path path) {
        return path.toString().replace('\\', '/');
    }

    /** Where under data/ a location is; empty if it is elsewhere. */
    static Optional<Path> underData(String location) {
        return workflowRelative(location).filter(path -> path.startsWith(DATA));
    }

    Path input(String location) {
        Optional<Path> relative = workflowRelative(location);
        if (relative.isEmpty()) {
            return absolute(location);
        }
        Path path = relative.get();
        if (path.startsWith(DATA) && data.isPresent()) {
            return data.get().resolve(DATA.relativize(path));
        }
        if (path.startsWith(RESULTS)) {
            return out.resolve(RESULTS.relativize(path));
        }
        // What lies beside an archive stands for what lay beside the workflow.
        return (path.startsWith("..") ? folder.source() : folder.path())
                .resolve(path)
                .normalize();
    }

    boolean isInData(String location) {
        return underData(location).isPresent();
    }

    boolean isInResults(String location) {
        return workflowRelative(location)
                .filter(path -> path.startsWith(RESULTS))
                .isPresent();
    }

    /**
     * Where a file goes. A workflow may come from anyone and from any machine, so by itself it writes only under the
     * output folder; only a path that the user chose is taken as it stands.
     */
    Path output(String location, boolean chosenByUser) {
        Optional<Path> relative = workflowRelative(location);
        if (relative.isPresent() && !relative.get().startsWith("..")) {
            Path path = relative.get();
            return out.resolve(path.startsWith(RESULTS) ? RESULTS.relativize(path) : path);
        }
        Path elsewhere = input(location);
        return chosenByUser ? elsewhere : out.resolve(Objects.requireNonNullElse(elsewhere.getFileName(), Path.of("")));
    }

    private static Optional<Path> workflowRelative(String location) {
        String text = location.replace('\\', '/');
        Matcher url = WORKFLOW_URL.matcher(text);
        if (url.matches()) {
            text = decode(url.group(1)).replace('\\', '/');
        } else if (URL.matcher(text).matches()) {
            return Optional.empty();
        }
        return ABSOLUTE.matcher(text).matches()
                ? Optional.empty()
                : Optional.of(Encodings.path(text).normalize());
    }

    private Path absolute(String location) {
        String text = location.replace('\\', '/');
        if (text.regionMatches(true, 0, "file:", 0, 5)) {
            text = decode(text.substring(5))
                    .replaceFirst("^//(localhost)?/", "/")
                    .replaceFirst("^/(?=[A-Za-z]:)", "");
        } else if (URL.matcher(text).matches()) {
            throw new InputException(
                    "Only KNIME can reach " + location + ".",
                    "Give a local file with --set, or run the workflow with: " + folder.knimeCommand());
        }
        return Encodings.path(text).normalize();
    }

    /** KNIME takes both "my%20data.csv" and "50% cover.csv". */
    private static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?![0-9A-Fa-f]{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
