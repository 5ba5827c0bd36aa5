package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.testing.Trees;

class ArchiveTest extends ToyWorkflow {
    /** The workflow as a .knwf, with one more entry of so many megabytes of zeros. */
    private Path archive(String separator, String extra, int megabytes) throws IOException {
        Path file = temp.resolve("toy.knwf");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String name : Trees.snapshot(workflow).keySet()) {
                if (Files.isRegularFile(workflow.resolve(name))) {
                    zip.putNextEntry(new ZipEntry(("my toy/" + name).replace("/", separator)));
                    Files.copy(workflow.resolve(name), zip);
                }
            }
            zip.putNextEntry(new ZipEntry(extra));
            for (int i = 0; i < megabytes; i++) {
                zip.write(new byte[1 << 20]);
            }
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "\\"})
    void anArchiveRunsLikeItsFolder(String separator) throws IOException {
        run(archive(separator, "my toy/workflow.svg", 1)).output();
        assertThat(out.resolve("scaled.txt")).hasContent("6.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../escaped.txt", "my toy/../../escaped.txt", "..\\escaped.txt", "TEMP/escaped.txt"})
    void anEntryThatWouldLandOutsideIsRefused(String entry) throws IOException {
        Path archive = archive("/", entry.replace("TEMP", temp.toString()), 0);
        assertRefused(() -> run(archive), "outside the workflow");
    }

    @Test
    void aHugeUnpackedSizeIsRefusedEvenIfTheArchiveUnderstatesIt() throws IOException {
        Path archive = archive("/", "my toy/zeros", 300);
        assertRefused(() -> run(archive), "would unpack to 315 MB");

        // The last header of the central directory has its entry's size at offset 24.
        byte[] bytes = Files.readAllBytes(archive);
        int header = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(header + 24, 10);
        Files.write(archive, bytes);
        assertRefused(() -> run(archive), "larger than it claims");
    }

    @Test
    void aGroupOfWorkflowsIsRefused() throws IOException {
        Path archive = archive("/", "second/workflow.knime", 0);
        assertRefused(() -> run(archive), "several workflows");
    }

    @Test
    void aTruncatedArchiveIsRefused() throws IOException {
        Path archive = archive("/", "my toy/workflow.svg", 0);
        Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), 1000));
        assertRefused(() -> run(archive), "not a .knwf file, or is damaged");
    }
}
