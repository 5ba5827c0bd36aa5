package org.paleofield.author;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes workflow-metadata.xml, from which KNIME and its Hub take a workflow's description. */
final class Metadata {
    private Metadata() {}

    /** KNIME requires a date. It is fixed, so that the same workflow is always the same bytes. */
    static void write(Path folder, String description) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("workflow-metadata.xml"), """
                <?xml version="1.0" encoding="UTF-8"?>
                <workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
                    <last-modified>2026-01-01T00:00:00Z</last-modified>
                    <description>%s</description>
                    <tags>
                        <tag>Paleofield</tag>
                        <tag>paleoclimate</tag>
                    </tags>
                </workflow-metadata>
                """.formatted(description
                .replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")));
    }
}
