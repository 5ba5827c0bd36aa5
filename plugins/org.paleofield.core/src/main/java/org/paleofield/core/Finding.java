package org.paleofield.core;

import java.util.List;
import java.util.Locale;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * Something that a computation has to tell the analyst. Programs recognise a finding by its code, which is stable, and
 * never by its words. The codes that make up a verdict come from {@link Check}.
 *
 * @param code lower-case words joined by hyphens, such as {@value #LEFT_OUT}
 * @param text whole sentences on what was found
 * @param remedy whole sentences on what to do about it; empty if there is nothing to do
 */
public record Finding(String code, Severity severity, String text, String remedy) implements Storable {
    /** The code of data that were not used. */
    public static final String LEFT_OUT = "left-out";

    /** From the mildest to the gravest. */
    public enum Severity {
        /** Informs. */
        NOTE,
        /** Data were left out or changed. */
        WARNING,
        /** Limits what the result may be used for, and is shown on each of its figures, tables and files. */
        CAVEAT;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Finding note(String code, String text) {
        return new Finding(code, Severity.NOTE, text, "");
    }

    public static Finding warning(String code, String text, String remedy) {
        return new Finding(code, Severity.WARNING, text, remedy);
    }

    public static Finding caveat(String code, String text, String remedy) {
        return new Finding(code, Severity.CAVEAT, text, remedy);
    }

    /** A message that has no code of its own takes its severity as one. */
    public static Finding of(Severity severity, String message) {
        return new Finding(severity.key(), severity, message, "");
    }

    /** The text, and then the remedy. */
    public String message() {
        return remedy.isEmpty() ? text : text + " " + remedy;
    }

    /** What each figure, table and file must say of these findings. A failure to converge is put in two words. */
    public static List<String> caveats(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity == Severity.CAVEAT)
                .map(finding -> Check.CONVERGENCE.isAnsweredBy(finding) ? "Not converged." : finding.text)
                .distinct()
                .toList();
    }

    /** The same finding, said of a part of a larger job, such as "Age model 3". */
    public Finding in(String part) {
        return new Finding(code, severity, part + ": " + text, remedy);
    }

    /** Whether the two say the same, whatever they advise. */
    public boolean repeats(Finding other) {
        return code.equals(other.code) && text.equals(other.text);
    }

    @Override
    public Parts toParts() {
        return Parts.of("finding", 1)
                .with("code", code)
                .with("severity", severity.name())
                .with("text", text)
                .with("remedy", remedy);
    }

    public static Finding fromParts(Parts parts) {
        return new Finding(
                parts.expect("finding", 1).text("code"),
                Severity.valueOf(parts.text("severity")),
                parts.text("text"),
                parts.text("remedy"));
    }
}
