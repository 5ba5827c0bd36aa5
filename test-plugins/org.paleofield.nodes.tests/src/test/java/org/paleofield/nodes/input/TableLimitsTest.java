package org.paleofield.nodes.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** Huge tables, read by a Java of their own with a heap of 1 GB. */
@Tag("long")
class TableLimitsTest {
    @TempDir
    Path temp;

    /** Prints a line for each file: its rows, or why it was refused. */
    public static final class Reader {
        private Reader() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(
                            ProxyReader.read(Path.of(file), ProxyOptions.AUTOMATIC, Monitor.silent())
                                            .rowCount() + " rows");
                } catch (InputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void eachIsReadOrRefusedWithAnEstimateAndFittingAdvice() throws IOException, InterruptedException {
        List<String> lines = read(
                zip(temp.resolve("rows.lpd"), "metadata.jsonld", Samples.LIPD, "p.csv", "1,2,3\n".repeat(15_000_000)),
                repeated("words.txt.gz", "", "word ", 12),
                repeated("latin.txt.gz", "", "caf\u00e9 ", 300),
                zip(
                        temp.resolve("row.xlsx"),
                        "xl/workbook.xml",
                        "<workbook><sheet name='a' id='a'/></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<r><Relationship Id='a' Target='worksheets/sheet1.xml'/></r>",
                        "xl/worksheets/sheet1.xml",
                        "<worksheet><row>" + "<c/>".repeat(25_000_000) + "</row></worksheet>"),
                repeated("comments.csv.gz", "site,value\na,1\n", "#\n", 200),
                Samples.lipd(
                        temp.resolve("large.lpd"),
                        Samples.LIPD.replaceFirst("\\{", "{\"values\": [" + "1,".repeat(30_000_000) + "1], ")));
        assertThat(lines).hasSize(6);
        assertThat(lines.get(0)).contains("15000001 rows", "needs about", "Reduce the rows");
        assertThat(lines.get(1)).contains("Line 1 runs on", "60 MB", "a line for each sample");
        assertThat(lines.get(2)).contains("Line 1 runs on", "1500 MB", "a line for each sample");
        assertThat(lines.get(3)).contains("about 25000000 cells in a row");
        assertThat(lines.get(4)).contains("200000003 lines", "needs about", "comments");
        assertThat(lines.get(5)).isEqualTo("3 rows");
    }

    /** Gzip files may be joined end to end, so a million repeats are packed only once. */
    private Path repeated(String name, String start, String part, int millions) throws IOException {
        byte[] million = packed(part.repeat(1_000_000));
        try (OutputStream out = Files.newOutputStream(temp.resolve(name))) {
            out.write(packed(start));
            for (int i = 0; i < millions; i++) {
                out.write(million);
            }
        }
        return temp.resolve(name);
    }

    private static byte[] packed(String text) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return bytes.toByteArray();
    }

    private static List<String> read(Path... files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName()));
        List.of(files).forEach(file -> command.add(file.toString()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        assertThat(process.waitFor()).as(lines.toString()).isZero();
        return lines;
    }
}
