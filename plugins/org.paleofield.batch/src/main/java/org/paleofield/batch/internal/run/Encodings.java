package org.paleofield.batch.internal.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Properties;
import org.paleofield.core.InputException;

/** Where text meets the system: Java decodes arguments and file names by the locale, and encodes its output by it. */
public final class Encodings {
    /** What Java puts in place of a byte that it cannot decode. */
    private static final char UNDECODED = '\uFFFD';

    private static final String REMEDY =
            "Set a locale that has its letters, as in LC_ALL=C.UTF-8, or use a name without accents.";

    private Encodings() {}

    /**
     * A terminal's own encoding, and UTF-8 for a file or a pipe, as in every file that a run writes.
     *
     * @param stream {@code stdout} or {@code stderr}
     * @param interactive whether the command is known to run on a terminal
     */
    public static Charset of(String stream, Properties system, boolean interactive) {
        // Java 17 names an encoding only for a terminal. Later ones always do: the locale's, unless a console has
        // another.
        String locale = system.getProperty("native.encoding", "");
        String named = system.getProperty(stream + ".encoding", locale);
        String name = system.getProperty(
                "sun." + stream + ".encoding", interactive || !named.equals(locale) ? named : "UTF-8");
        try {
            return Charset.forName(name).equals(US_ASCII) ? UTF_8 : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return UTF_8;
        }
    }

    /** Refuses an argument whose letters were lost on the way in. */
    public static void requireDecoded(String argument) {
        if (argument.indexOf(UNDECODED) >= 0) {
            throw lost("The argument '" + argument + "'");
        }
    }

    /** The path that a text names. */
    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InputException(
                    "'" + text + "' is not a path on this system (" + e.getReason() + ").",
                    "Choose another name or, for one with accents, set a UTF-8 locale such as LC_ALL=C.UTF-8.");
        }
    }

    /** As {@link #path}, for one that starts at the current folder, which Java must not have mistaken for another. */
    public static Path typedPath(String text) {
        Path path = path(text);
        String current = System.getProperty("user.dir", "");
        if (!path.isAbsolute() && current.indexOf(UNDECODED) >= 0) {
            throw lost("The name of the current folder, " + current + ",");
        }
        return path;
    }

    private static InputException lost(String subject) {
        return new InputException(
                subject.replace(UNDECODED, '?') + " cannot be read in this locale, whose encoding is "
                        + System.getProperty("native.encoding") + ".",
                REMEDY);
    }
}
