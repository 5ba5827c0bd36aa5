package org.paleofield.nodes.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.notes;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.Inputs.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;

class AssemblageTablesTest {
    private static final String WIDE = "sample,depth_cm,Pinus,Betula,Alnus\nA,5,100,60,40\nB,9,0,100,300\n";

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "counts|sample,depth_cm,Pinus,Betula,Alnus/A,5,100,60,40/B,9,,100,300",
                "percentages|sample,depth_cm,Pinus (%),Betula (%),Alnus (%)/A,5,50,30,20/B,9,0,25,75",
                "percentages|sample,depth_cm,Pinus,Betula,Alnus/A,5,50%,30%,20%/B,9,0%,25%,75%",
                "proportions|sample,depth_cm,Pinus,Betula,Alnus/A,5,0.5,0.3,0.2/B,9,0,0.25,0.75",
                "long|sample,depth_cm,taxon,group,count/A,5,Pinus,x,100/B,9,Betula,y,100/A,5,BETULA,y,60/A,5,Alnus ,z,40/B,9,alnus,z,300",
                "taxa are in rows|Taxon,A,B/Depth (cm),5,9/Pinus,100,0/Betula,60,100/Alnus,40,300",
                "taxa are in rows|Depth (cm),5,9/sample,A,B/Pinus,100,0/Betula,60,100/Alnus,40,300",
                "taxa are in rows|A,B,Taxon,Remarks/5,9,Depth (cm),ok/100,0,Pinus,ok/60,100,Betula,ok/40,300,Alnus,ok",
                "no name|depth_cm,Pinus,Betula,Alnus/A,5,100,60,40/B,9,0,100,300"
            })
    void everyShapeAndScaleGivesTheSameProportions(String reported, String lines) {
        NodeRun run = proxies(write(temp.resolve("a.csv"), lines.replace('/', '\n')));
        Assemblages samples = Assemblages.read(table(run), List.of(), Monitor.silent());
        assertThat(notes(run)).contains(reported);
        assertThat(samples.taxa()).containsExactly("Pinus", "Betula", "Alnus");
        assertThat(samples.places()).extracting(Place::sample).containsExactly("A", "B");
        assertThat(table(run).column("depth_cm").numbers()).containsExactly(5, 9);
        assertClose(samples.proportions(0), 1e-15, 0.5, 0.3, 0.2);
        assertClose(samples.proportions(1), 1e-15, 0, 0.25, 0.75);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample,Pinus,Alnus,Pinus\nA,1,5,2\n",
                "sample,Pinus,Alnus,PINUS \nA,1,5,2\n",
                "sample,taxon,count\nA,Pinus,1\nA,Alnus,5\nA,pinus,2\n"
            })
    void aTaxonGivenTwiceIsNamedAndOnlyHarmonizeTaxaAddsItUp(String text) {
        NodeRun loaded = proxies(write(temp.resolve("a.csv"), text));
        assertThat(warnings(loaded)).containsIgnoringCase("named Pinus");
        assertRefused(
                () -> Assemblages.read(table(loaded), List.of(), Monitor.silent()),
                "has two columns",
                "Harmonize Taxa");
        NodeRun added = node("harmonize-taxa").input(0, table(loaded)).run();
        assertThat(table(added).column("Pinus").numbers()).containsExactly(3);
        assertThat(table(added).column("pollen_sum").numbers()).containsExactly(8);
        assertThat(notes(added)).contains("Added up: Pinus = Pinus + ");
    }

    @Test
    void aSlipInALongTableNeverSplitsASample() {
        assertRefused(
                () -> load("a.csv", "site,age_bp,taxon,count\nA,5,Pinus,1\nA,,Alnus,2\n"),
                "'age_bp' is empty in line 3");
        assertRefused(
                () -> load("a.csv", "sample,age_bp,taxon,count\nA,5,Pinus,1\nA,50,Alnus,2\n"),
                "two values of 'age_bp'",
                "line 2 and line 3");
    }

    @Test
    void aStrayMarkAmongCountsIsNamedAndNeverDropsTheTaxon() {
        NodeRun run = proxies(write(temp.resolve("a.csv"), WIDE + "C,12,3,+,1\n"));
        assertThat(warnings(run)).contains("'Betula' has '+' in line 4");
        assertRefused(() -> Assemblages.read(table(run), List.of(), Monitor.silent()), "Betula", "row 3");
    }

    @Test
    void synonymsMergeRenameAndExclude() {
        Table fossil = load(
                "f.csv",
                "site,mat,Lycopodium spike,Pinus sylvestris,pinus,Gramineae,Nuphar,Carex,Betla\nA,3,500,10,20,60,7,3,10\nB,4,500,1,1,1,90,0,0\n");
        Table synonyms =
                load("s.csv", "name,accepted\nPINUS SYLVESTRIS,Pinus\nGramineae,Poaceae\nNuphar,\nCarex,Cyperaceae\n");
        Table modern = load("m.csv", "sample,Pinus,Poaceae,Betula\nx,1,1,1\n");
        NodeRun run = node("harmonize-taxa", "exclude=cyperaceae, Typha", "minimum_sum=50", "scale=percent")
                .input(0, fossil)
                .input(1, synonyms)
                .input(2, modern)
                .run();
        assertThat(table(run).spec().names())
                .containsExactly("site", "mat", "Lycopodium spike", "pollen_sum", "Pinus", "Poaceae", "Betla");
        assertThat(table(run).columns().stream()
                        .skip(3)
                        .mapToDouble(column -> column.number(0))
                        .toArray())
                .containsExactly(100, 30, 60, 10);
        assertThat(table(run).rowCount()).isEqualTo(1);
        assertThat(warnings(run)).contains("Betla (4.93 %; Betula?)", "Typha", "1 sample with a sum under 50: row 2");
        assertThat(notes(run)).contains("Not counted as taxa: Lycopodium spike");
        Table report = run.output(1, Table.class);
        assertThat(report.column("taxon").texts())
                .containsExactly("Nuphar", "Gramineae", "pinus", "Pinus sylvestris", "Betla", "Carex");
        assertThat(report.column("outcome").texts())
                .containsExactly("excluded", "renamed", "merged", "merged", "unmatched", "excluded");
        assertThat(report.column("grains").numbers()).containsExactly(97, 61, 21, 11, 10, 3);

        assertThat(table(node("harmonize-taxa", "unmatched=drop")
                                .input(0, fossil)
                                .input(2, modern)
                                .run())
                        .column("pollen_sum")
                        .numbers())
                .containsExactly(20, 1);
        assertRefused(
                () -> node("harmonize-taxa", "unmatched=refuse")
                        .input(0, fossil)
                        .input(1, synonyms)
                        .run(),
                "No match for 1 taxon",
                "Betla");
    }

    @Test
    void unclearSynonymTablesAreRefused() {
        Table counts = load("c.csv", WIDE);
        assertRefused(
                () -> node("harmonize-taxa")
                        .input(0, counts)
                        .input(1, load("s.csv", "name,accepted\nPinus,A\npinus,B\n"))
                        .run(),
                "'A'",
                "row 2",
                "'B'");
        Table three = load("t.csv", "raw,clean,broad\nPinus,Pinus sp,Conifer\n");
        assertRefused(
                () -> node("harmonize-taxa").input(0, counts).input(1, three).run(), "name_column");
        NodeRun chosen = node("harmonize-taxa", "name_column=raw", "accepted_column=broad")
                .input(0, counts)
                .input(1, three)
                .run();
        assertThat(table(chosen).column("Conifer").numbers()).containsExactly(100, 0);
    }

    @Test
    void twoMillionRealCountsKeepEveryGrain() throws IOException {
        Path file = Folders.shared("data/pollen_europe/fossil_counts.csv.gz");
        Map<String, Double> expected = new HashMap<>();
        try (var lines = new java.io.BufferedReader(
                new java.io.InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
            lines.lines()
                    .skip(1)
                    .forEach(line -> expected.merge(
                            line.substring(line.indexOf(',') + 1, line.lastIndexOf(','))
                                    .replace("\"", ""),
                            Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)),
                            Double::sum));
        }
        Table table = table(file);
        assertThat(table.rowCount()).isEqualTo(92_007);
        assertThat(table.columns()).hasSize(expected.size() + 1);
        expected.forEach((taxon, grains) -> assertThat(
                        Arrays.stream(table.column(taxon).numbers()).sum())
                .as(taxon)
                .isCloseTo(grains, within(1e-3)));
    }

    private Table load(String name, String text) {
        return table(write(temp.resolve(name), text));
    }
}
