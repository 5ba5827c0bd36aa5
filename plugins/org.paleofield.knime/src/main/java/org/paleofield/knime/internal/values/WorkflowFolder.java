package org.paleofield.knime.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;

/** Translates between files and the location settings of the workflow that lies in a folder. */
public record WorkflowFolder(Path root) {
    public static final String PREFIX = "knime://knime.workflow/";
    private static final Pattern URL = Pattern.compile("(?i)[a-z][a-z0-9+.-]+://.*|file:.*");
    private static final Pattern WINDOWS_ONLY = Pattern.compile("([A-Za-z]:|\\\\)[\\\\/].*");

    public WorkflowFolder {
        root = root.toAbsolutePath().normalize();
    }

    public static boolean isUrl(String location) {
        return URL.matcher(location).matches();
    }

    /** The file that a path or a workflow-relative URL names; empty for any other URL. */
    public Optional<Path> resolve(String location) {
        String slashed = location.replace('\\', '/');
        if (slashed.regionMatches(true, 0, PREFIX, 0, PREFIX.length())) {
            return Optional.of(below(decode(slashed.substring(PREFIX.length())).replaceFirst("^/+", "")));
        }
        if (isUrl(slashed)) {
            return Optional.empty();
        }
        if (File.separatorChar == '/' && WINDOWS_ONLY.matcher(location).matches()) {
            throw new InputException(
                    location + " is a place on a Windows computer.",
                    "Choose the file again. A file in the workflow's data folder is found on every computer.");
        }
        return Optional.of(below(slashed));
    }

    /** The setting for a file: relative to the workflow if the file lies inside it, so that the two move together. */
    public String locate(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return contains(absolute)
                ? PREFIX
                        + root.relativize(absolute)
                                .toString()
                                .replace(File.separatorChar, '/')
                                .replace("%", "%25")
                : absolute.toString();
    }

    public boolean contains(Path file) {
        return file.startsWith(root);
    }

    private Path below(String path) {
        try {
            return root.resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new InputException("'" + path + "' is not a file name (" + e.getReason() + ").", "Choose another.");
        }
    }

    /** A plus, and a percent sign that starts no escape, stand for themselves. */
    private static String decode(String path) {
        return URLDecoder.decode(path.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
