package org.paleofield.nodes.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Attributes;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * The record of one node's run.
 *
 * @param node the node's id
 * @param checksums the SHA-256 of each file read, by its name
 * @param summary what the node found, in sentences
 * @param methods what the node did, in sentences for a paper's methods section
 * @param converged false if the node's sampler or optimiser did not converge
 */
public record Step(
        String node,
        Map<String, String> settings,
        Map<String, String> checksums,
        List<Finding> findings,
        List<String> summary,
        List<String> methods,
        boolean converged)
        implements Storable {

    public Step {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        checksums = Collections.unmodifiableMap(new LinkedHashMap<>(checksums));
        findings = List.copyOf(findings);
        summary = List.copyOf(summary);
        methods = List.copyOf(methods);
    }

    /** From messages that have no codes. */
    public Step(
            String node,
            Map<String, String> settings,
            Map<String, String> checksums,
            List<String> warnings,
            List<String> notes,
            List<String> summary,
            List<String> methods,
            boolean converged) {
        this(node, settings, checksums, uncoded(warnings, notes), summary, methods, converged);
    }

    /** The messages of the warnings and caveats. */
    public List<String> warnings() {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::message)
                .toList();
    }

    public List<String> notes() {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.NOTE)
                .map(Finding::message)
                .toList();
    }

    @Override
    public Parts toParts() {
        return Parts.of("step", 2)
                .with("node", node)
                .with("settings", Attributes.toParts(settings))
                .with("checksums", Attributes.toParts(checksums))
                .withAll("findings", findings)
                .withTexts("summary", summary)
                .withTexts("methods", methods)
                .with("converged", converged);
    }

    public static Step fromParts(Parts parts) {
        return new Step(
                parts.expect("step", 2).text("node"),
                Attributes.fromParts(parts.child("settings")),
                Attributes.fromParts(parts.child("checksums")),
                parts.version() == 1
                        ? uncoded(parts.texts("warnings"), parts.texts("notes"))
                        : parts.all("findings", Finding::fromParts),
                parts.texts("summary"),
                parts.texts("methods"),
                parts.flag("converged"));
    }

    private static List<Finding> uncoded(List<String> warnings, List<String> notes) {
        return Stream.concat(
                        warnings.stream().map(text -> Finding.of(Finding.Severity.WARNING, text)),
                        notes.stream().map(text -> Finding.of(Finding.Severity.NOTE, text)))
                .toList();
    }
}
