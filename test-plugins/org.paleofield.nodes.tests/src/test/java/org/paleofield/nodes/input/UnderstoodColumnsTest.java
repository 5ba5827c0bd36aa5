package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.Inputs.write;
import static org.paleofield.nodes.input.MisleadingTablesTest.sample;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec.Counted;
import org.paleofield.core.data.Table;
import org.paleofield.io.store.StoredForm;
import org.paleofield.io.table.CsvWriter;
import org.paleofield.io.table.Glance;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;
import org.paleofield.nodes.NodeRun;

/** The table of what was understood, the setting that overrules it, and how it travels. */
class UnderstoodColumnsTest {
    private static final String TEXT = """
            Core,Longitude (°W),Age (ka b2k),Age error (2 sigma),Wert,Xq,Pinus,Betula,Alnus,Corylus
            A,5,1,0.2,141,700,131,10,7,0
            A,5,2,0.4,80,710,57,23,0,3
            A,5,3,0.6,127,690,86,41,4,9
            """;

    @TempDir
    Path temp;

    @Test
    void eachColumnHasItsRoleUnitAndConversion() {
        NodeRun run = proxies(file());
        Table columns = run.output(1, Table.class);
        assertThat(IntStream.range(0, 7)
                        .mapToObj(row -> String.join(
                                "|",
                                columns.columns().stream()
                                        .map(column -> column.text(row))
                                        .toList())))
                .containsExactly(
                        "Core|site|site|||its name",
                        "Longitude (°W)|lon|lon|°W|degrees W: -x|its name and its unit",
                        "Age (ka b2k)|age_bp|age|ka b2k|ka before 2000: 1000 x - 50|its name and its unit",
                        "Age error (2 sigma)|age_sd|age_sd|2 sigma|2 standard deviations in units of 1000 years: 500 x|its name and its unit",
                        "Wert|Wert|sum|||values that add up those of Pinus, Betula",
                        "Xq|Xq|other|||in doubt: a name unlike those of the taxa, and no zero",
                        "Pinus|Pinus|taxon|||its name");
        assertThat(warnings(run)).contains("Xq=taxon");
    }

    @Test
    void anyRowCanBeOverruled() {
        NodeRun run = proxies(
                file(),
                "columns=Core=other, Longitude (°W)=[°E], Age (ka b2k)=age [100 years before 2010], Xq=taxon, Alnus=other, Corylus=ignore, Wert=map [cm], Age error (2 sigma)=[1 sigma yr]");
        Table table = table(run);
        assertThat(table.spec().names())
                .containsExactly("Core_original", "lon", "age_bp", "age_sd", "map", "Xq", "Pinus", "Betula", "Alnus");
        assertThat(firstRow(table, "lon", "age_bp", "age_sd", "map")).containsExactly(5.0, 40.0, 0.2, 1410.0);
        assertThat(warnings(run)).isEmpty();
        assertThat(sums(table)).containsExactly(841, 790, 817);
    }

    @Test
    void aRoleMovesFromOneColumnToAnother() {
        Path file = write(temp.resolve("a.csv"), "site,Name,t,age_bp,z,u\n1,Mere,2,7,0.5,4\n");
        Table table = table(file, "columns=Name=site, t=age [ka], z=depth [m], u=sd [2 sigma]");
        assertThat(table.column("site").texts()).containsExactly("Mere");
        assertThat(firstRow(table, "age_bp", "depth_cm", "sd")).containsExactly(2000.0, 50.0, 2.0);
        assertThat(table(sample("radiocarbon.tlx"), "columns=age_1=[cal yr BP]")
                        .column("age_bp")
                        .numbers())
                .containsExactly(5000, 10_000);
        assertRefused(() -> table(sample("radiocarbon.tlx"), "columns=age_1=age", "age_unit=years-bp"), "radiocarbon");
    }

    @Test
    void theTaxaOfALongTableCanBeOverruledToo() {
        assertThat(sums(table(sample("laboratory-row.csv"), "columns=Pinus (stomate)=taxon, Alnus=other")))
                .containsOnly(157);
    }

    @Test
    void anErrorMadeFromBoundsCanBeDroppedOrGivenAnotherLevel() {
        Path ages = sample("bacon-ages.txt");
        assertThat(table(ages, "columns=age_sd=ignore").find("age_sd")).isEmpty();
        assertThat(table(ages, "columns=min=[1 sigma], max=[1 sigma]")
                        .column("age_sd")
                        .numbers())
                .containsExactly(100, 150, 200);
    }

    @Test
    void aSlipInTheSettingIsNamed() {
        assertRefused(() -> table(file(), "columns=Xq=taxa"), "'Xq=taxa'", "The roles are");
        assertRefused(() -> table(file(), "columns=Xr=taxon"), "no column 'Xr'", "(columns)");
    }

    @Test
    void harmonizeTaxaOverrulesATableFromAnyReader() {
        Table table = table(file());
        assertThat(table(node("harmonize-taxa", "taxa=Xq").input(0, table).run())
                        .column("pollen_sum")
                        .number(0))
                .isEqualTo(848);
    }

    @Test
    void aSubtotalStaysOneAfterItsPartsAreGoneAndThroughAFile() throws IOException {
        Table fewer = table(
                node("harmonize-taxa", "exclude=Betula").input(0, table(file())).run());
        assertThat(sums(fewer)).containsExactly(138, 60, 99);
        CsvWriter.write(fewer, temp.resolve("b.csv"));
        NodeRun again = proxies(temp.resolve("b.csv"));
        assertThat(sums(table(again))).containsExactly(138, 60, 99);
        assertThat(warnings(again)).isEmpty();
    }

    /** The files never change; a new version of a column gets a further one. */
    @Test
    void storedColumnsOfEachVersionOpen() throws IOException {
        assertThat(stored("column-1")).isEqualTo(Column.ofIntegers("Wert", 1, 2).withUnit("#"));
        assertThat(stored("column-2"))
                .isEqualTo(Column.ofIntegers("Wert", 1, 2).withUnit("#").counted(Counted.NO));
    }

    @Test
    void aGlanceNeedsOnlyTheHeadOfAFileAndAsksNothing() {
        Path large = write(temp.resolve("a.csv"), "Age,Pinus\n" + "1,2\n".repeat(100_000) + "too,many,cells\n");
        assertThat(ProxyReader.glance(large, ProxyOptions.AUTOMATIC))
                .isEqualTo(new Glance(List.of(), List.of("Age", "Pinus")));
        Glance workbook = ProxyReader.glance(sample("date-as-value.xlsx"), ProxyOptions.AUTOMATIC);
        assertThat(workbook.tables()).hasSize(1);
        assertThat(workbook.headers()).contains("variable", "value");
        assertThat(ProxyReader.glance(sample("open-quote.csv"), ProxyOptions.AUTOMATIC)
                        .headers())
                .isEmpty();
    }

    private static Column stored(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(sample("../" + name + ".bin.gz")))) {
            return Column.fromParts(StoredForm.read(in));
        }
    }

    private static List<Double> firstRow(Table table, String... names) {
        return Stream.of(names).map(name -> table.column(name).number(0)).toList();
    }

    private static double[] sums(Table table) {
        return table(node("harmonize-taxa").input(0, table).run())
                .column("pollen_sum")
                .numbers();
    }

    private Path file() {
        return write(temp.resolve("a.csv"), TEXT);
    }
}
