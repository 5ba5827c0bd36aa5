package org.paleofield.nodes.api;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Attributes;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Convergence;

/**
 * The record of one node's run.
 *
 * @param node the node's id
 * @param checksums the SHA-256 of each file read, by its name
 * @param summary what the node found, in sentences
 * @param methods what the node did, in sentences for a paper's methods section
 * @param details small tables on how the node understood its input, by title, which reports show
 * @param converged false if the node's sampler or optimiser did not converge
 */
public record Step(
        String node,
        Map<String, String> settings,
        Map<String, String> checksums,
        List<Finding> findings,
        List<String> summary,
        List<String> methods,
        Map<String, Table> details,
        boolean converged)
        implements Storable {

    public Step {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        checksums = Collections.unmodifiableMap(new LinkedHashMap<>(checksums));
        // A step that was stored before findings had codes has the flag alone.
        boolean unexplained = !converged
                && findings.stream().noneMatch(finding -> finding.code().equals(Check.CONVERGENCE.code()));
        findings = Stream.concat(
                        findings.stream(),
                        unexplained
                                ? Stream.of(new Convergence(false, "Not converged in " + node + ".").finding())
                                : Stream.empty())
                .toList();
        summary = List.copyOf(summary);
        methods = List.copyOf(methods);
        details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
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
        this(node, settings, checksums, uncoded(warnings, notes), summary, methods, Map.of(), converged);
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
                .withTexts("detail_titles", List.copyOf(details.keySet()))
                .withAll("details", List.copyOf(details.values()))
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
                details(parts),
                parts.flag("converged"));
    }

    private static Map<String, Table> details(Parts parts) {
        Map<String, Table> details = new LinkedHashMap<>();
        if (parts.version() > 1) {
            Iterator<Table> tables = parts.all("details", Table::fromParts).iterator();
            parts.texts("detail_titles").forEach(title -> details.put(title, tables.next()));
        }
        return details;
    }

    private static List<Finding> uncoded(List<String> warnings, List<String> notes) {
        return Stream.concat(
                        warnings.stream().map(text -> Finding.of(Finding.Severity.WARNING, text)),
                        notes.stream().map(text -> Finding.of(Finding.Severity.NOTE, text)))
                .toList();
    }
}
