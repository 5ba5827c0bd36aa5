package org.paleofield.nodes.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        List<String> warnings,
        List<String> notes,
        List<String> summary,
        List<String> methods,
        boolean converged)
        implements Storable {

    public Step {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        checksums = Collections.unmodifiableMap(new LinkedHashMap<>(checksums));
        warnings = List.copyOf(warnings);
        notes = List.copyOf(notes);
        summary = List.copyOf(summary);
        methods = List.copyOf(methods);
    }

    @Override
    public Parts toParts() {
        return Parts.of("step", 1)
                .with("node", node)
                .with("settings", Attributes.toParts(settings))
                .with("checksums", Attributes.toParts(checksums))
                .withTexts("warnings", warnings)
                .withTexts("notes", notes)
                .withTexts("summary", summary)
                .withTexts("methods", methods)
                .with("converged", converged);
    }

    public static Step fromParts(Parts parts) {
        return new Step(
                parts.expect("step", 1).text("node"),
                Attributes.fromParts(parts.child("settings")),
                Attributes.fromParts(parts.child("checksums")),
                parts.texts("warnings"),
                parts.texts("notes"),
                parts.texts("summary"),
                parts.texts("methods"),
                parts.flag("converged"));
    }
}
