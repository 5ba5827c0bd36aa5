package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.Inputs.write;
import static org.paleofield.nodes.input.Inputs.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Peers;

class ProxyFormatsTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "txt", "tab", "tlx", "lpd", "xlsx", "xls"})
    void everyFormatGivesTheSameRecord(String format) throws IOException {
        Table table = table(Samples.write(format, temp));
        assertThat(table.column("site").texts()).containsOnly("Lake Z");
        assertThat(table.column("lat").numbers()).containsOnly(50);
        assertThat(table.column("lon").numbers()).containsOnly(10);
        assertThat(table.column("depth_cm").numbers()).containsExactly(10, 20, 30);
        assertThat(table.column("age_bp").numbers()).containsExactly(100, 200, 400);
        assertThat(table.column("Pinus").numbers()).containsExactly(3, Double.NaN, 7);
        assertThat(Assemblages.taxonColumns(table.spec(), List.of())).containsExactly("Pinus");
    }

    @Test
    void anAgeEnsembleIsInterpolatedToTheSamplesAndNotBeyond() throws IOException {
        NodeRun run = proxies(Samples.write("lpd", temp), "age_draws=2");
        assertClose(table(run).column("age_ensemble_median").numbers(), 1e-9, 100, 200, Double.NaN);
        assertClose(table(run).column("age_sd").numbers(), 1e-9, 20, 40, Double.NaN);
        assertClose(table(run).column("age_draw_1").numbers(), 1e-9, 80, 160, Double.NaN);
        assertThat(table(run).find("age_draw_3")).isEmpty();
        assertThat(warnings(run)).contains("does not reach 1 of the 3");
    }

    @Test
    void otherTablesAndChronologiesCanBeChosen() throws IOException {
        assertThat(table(Samples.write("txt", temp), "table=chronology")
                        .column("age_bp")
                        .numbers())
                .containsExactly(150);
        Path tilia = Samples.write("tlx", temp);
        assertRefused(() -> table(tilia, "age_column=age_1"), "radiocarbon");
        Path workbook = Samples.write("xlsx", temp);
        assertRefused(() -> table(workbook, "table=Dates"), "no sheet 'Dates'", "1 (Counts)");
        assertRefused(() -> table(tilia, "format=lipd"), "not a LiPD archive");
    }

    @Test
    void eachPangaeaEventHasItsOwnPlace() {
        Table table = table(write(temp.resolve("a.tab"), """
                /* DATA DESCRIPTION:
                Event(s):\tA * LATITUDE: 1.5 * LONGITUDE: 2
                \tB (b) * LATITUDE: -3 * LONGITUDE: 4
                */
                Event\tSST (1-12) [°C]
                B\t20.5
                A\t21
                """));
        assertThat(table.column("site").texts()).containsExactly("B", "A");
        assertThat(table.column("lat").numbers()).containsExactly(-3, 1.5);
        assertThat(table.column("sst").numbers()).containsExactly(20.5, 21);
    }

    @Test
    void aWorkbookFromAnotherProgramIsRead() {
        Path file = temp.resolve("a.xlsx");
        Peers.python(List.of("openpyxl"), """
                import sys, openpyxl
                book = openpyxl.Workbook()
                book.active.title = 'Readme'
                book.active.append(['About', 'this']); book.active.append(['and', 'that'])
                sheet = book.create_sheet('Data')
                sheet['B2'] = 'My table'
                for row in ([], [None, 'Site', 'Age (ka)', 'value'], [None, '007', 1.5, None], [None, 'a & <b>', 2, -0.25]):
                    sheet.append(row)
                book.save(sys.argv[1])
                """, file.toString());
        assertThat(table(file))
                .isEqualTo(Table.of(
                        Column.ofTexts("site", List.of("007", "a & <b>")),
                        Column.ofNumbers("age_bp", 1500, 2000),
                        Column.ofNumbers("value", Double.NaN, -0.25)));
    }

    @Test
    void anArchiveThatPointsOutsideIsRefusedAndNothingIsWritten() throws IOException {
        Path folder = Files.createDirectory(temp.resolve("in"));
        Path file = zip(folder.resolve("a.lpd"), "bag/data/metadata.jsonld", Samples.LIPD, "../outside.csv", "1");
        assertRefused(() -> table(file), "'../outside.csv' points outside");
        assertThat(temp.resolve("outside.csv")).doesNotExist();
        write(temp.resolve("p.csv"), "10,100,3\n");
        Path pointing = Samples.lipd(folder.resolve("b.lpd"), Samples.LIPD.replace("p.csv", "../p.csv"));
        assertRefused(() -> table(pointing), "lacks ../p.csv");
    }

    @Test
    void anArchiveThatUnpacksToTooMuchIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(zip(temp.resolve("a.lpd"), "metadata.jsonld", "{}"));
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 2_100_000_000);
        assertRefused(() -> table(write(temp.resolve("a.lpd"), bytes)), "more than 2 GB");
    }

    @Test
    void entitiesAndDeepNestingAreRefused() throws IOException {
        Path other = write(temp.resolve("other.txt"), "Other");
        String entity = Samples.TILIA
                .replace("?><", "?><!DOCTYPE x [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><")
                .replace("Lake Z", "&e;");
        assertRefused(() -> table(write(temp.resolve("a.tlx"), entity)), "document type");
        assertRefused(
                () -> table(write(temp.resolve("a.tlx"), "<TiliaFile>" + "<Site>".repeat(5000))), "more than 100 deep");
        Path deep = Samples.lipd(temp.resolve("a.lpd"), "[".repeat(5000));
        assertRefused(() -> table(deep), "more than 100 deep");
    }
}
