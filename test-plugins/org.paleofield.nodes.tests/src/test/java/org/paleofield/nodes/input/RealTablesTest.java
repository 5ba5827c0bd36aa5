package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.climate;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;

/** The real files in the shared folder, against Python's own parsers, xlrd and openpyxl. */
class RealTablesTest {
    /** Prints each numeric column of a file's main table as a line of values. */
    private static final String PEER = """
            import csv, io, json, sys, zipfile, xml.etree.ElementTree as tree
            path = sys.argv[1]
            if path.endswith('.tab'):
                rows = [line.split('\\t') for line in open(path, encoding='utf8').read().split('*/\\n')[1].splitlines()[1:]]
            elif path.endswith('.txt'):
                rows = [line.split() for line in open(path, encoding='latin1').read().split('#')[-1].splitlines()[2:] if line.strip()]
            elif path.endswith('.lpd'):
                archive = zipfile.ZipFile(path)
                name = json.loads(archive.read('bag/data/metadata.jsonld'))['paleoData'][0]['measurementTable'][0]['filename']
                rows = list(csv.reader(io.StringIO(archive.read('bag/data/' + name).decode())))
            elif path.endswith('.tlx'):
                samples = [c for c in next(tree.parse(path).iter('SpreadSheet')) if int(c.get('ID')) > 7]
                rows = [[c.findtext(f'cell[@row="{r}"]/*', '') for r in range(1, 40)] for c in samples]
            elif path.endswith('.xls'):
                import xlrd
                sheet = xlrd.open_workbook(path).sheet_by_name('Data')
                rows = [row for row in map(sheet.row_values, range(4, sheet.nrows)) if any(row[1:])]
            else:
                import openpyxl
                sheet = openpyxl.load_workbook(path, data_only=True)['paleo1measurement1']
                rows = [row for row in sheet.iter_rows(min_row=24, values_only=True) if any(cell is not None for cell in row)]
            for column in zip(*rows):
                try:
                    values = [float('nan' if cell in ('', None, -999) else cell) for cell in column]
                except ValueError:
                    continue
                if any(value == value for value in values):
                    print(*values)
            """;

    static Stream<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String folder : List.of(
                "formats/lipd",
                "formats/noaa",
                "formats/pangaea",
                "formats/tilia",
                "formats/excel",
                "deglaciation/sst_pangaea")) {
            try (Stream<Path> listing = Files.list(Folders.shared("data/" + folder))) {
                files.addAll(listing.sorted().toList());
            }
        }
        return files.stream();
    }

    /** Each of the peer's columns must be one of ours, in the same order of rows, apart from the units of age and depth. */
    @ParameterizedTest
    @MethodSource("files")
    void everyNumberEqualsThePeers(Path file) {
        String name = file.getFileName().toString();
        Table table = name.startsWith("MD97-2120") ? table(file, "age_column=2") : table(file);
        List<String> modules =
                name.endsWith(".xls") ? List.of("xlrd") : name.endsWith(".xlsx") ? List.of("openpyxl") : List.of("csv");
        List<String> lines =
                Peers.python(modules, PEER, file.toString()).lines().toList();
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines) {
            double[] expected = Stream.of(line.replace("nan", "NaN").split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(table.rowCount()).isEqualTo(expected.length);
            assertThat(table.columns().stream().anyMatch(column -> matches(column, expected)))
                    .as(line)
                    .isTrue();
        }
    }

    @Test
    void metadataAndUnitsReachTheTable() {
        assertFirstRow("lipd/MD03-2601.Kim.2012.lpd", "MD03-2601", -66.0512, 138.5572, 1016);
        assertFirstRow("noaa/khider2011.txt", "MD98-2177", 1.4, 119.078, 1950 - 1847);
        assertFirstRow("pangaea/V21-30_SST-age_MgCa.tab", "V21-30", -1.217, -89.68, 1660);
        assertFirstRow("tilia/crystal.tlx", "Crystal Lake", 44.333485, -93.212125, 62);
        assertThat(table(Folders.shared("data/formats/pangaea/FURAMOOS_pollen-2.tab"))
                        .spec()
                        .names())
                .contains("Abies", "Artemisia", "depth_cm");
    }

    @ParameterizedTest
    @CsvSource({
        "LR04.csv, , 0, 0",
        "MSB2K_21_ages.txt, , 4576, 0",
        "devilslake_interpolated_ages.txt, , 256, 0",
        "SPIC06_pollen_UPLOADED_Demo.tlx, , -53, 92",
        "Arc-AkademiiNaukIceCap.Opel.2013.lpd, age_unit=ka-bp, -48, 0",
        "Arc-AkademiiNaukIceCap.Opel.2013.lpd, age_column=year, -48, 0",
        "LochChon.xlsx, age_unit=year-ce, -38, 157",
        "mentawai2008.xls, age_unit=year-ce, 91.71, 0",
        "allen1999.xlsx, age_unit=ka-bp, 88, 0",
        "dataset550.csv, age_unit=none, NaN, 48"
    })
    void anAwkwardFileIsRightOrAsksOneQuestionThatNamesItsSetting(
            String name, @Nullable String answer, double age, int taxa) {
        Path file = Folders.shared("data/misread/" + name);
        if (answer != null) {
            assertRefused(() -> table(file), name, "(" + answer.substring(0, answer.indexOf('=')) + ")");
        }
        NodeRun run = answer == null ? proxies(file) : proxies(file, answer);
        assertClose(
                new double[] {
                    table(run).find("age_bp").map(ages -> ages.number(0)).orElse(Double.NaN)
                },
                1e-9,
                age);
        assertThat(run.output(1, Table.class).column("role").texts())
                .filteredOn("taxon"::equals)
                .hasSize(taxa);
    }

    @Test
    void theSumsOnASheetOfPercentagesAreNoTaxa() {
        Table table = table(Folders.shared("data/misread/allen1999.xlsx"), "table=2");
        assertThat(Assemblages.read(table, List.of(), Monitor.silent()).taxa())
                .hasSize(12)
                .contains("Other woody taxa")
                .doesNotContain("Pollen count", "Woody taxa", "Herbaceous taxa", "DCA Axis 1");
    }

    @Test
    void aFolderOfMarineRecordsIsOneTable() {
        Path folder = Folders.shared("data/deglaciation/sst_pangaea");
        assertRefused(() -> table(folder), "MD97-2120", "could be the age");
        Table table = table(folder, "age_column=Age, Age model (original age model)");
        assertThat(new HashSet<>(table.column("site").texts())).hasSize(11);
        assertThat(table.column("age_bp").numbers()).doesNotContain(Double.NaN);
    }

    @Test
    void countsSamplesAndCoresOfADatabaseAreJoined() {
        Path folder = Folders.shared("data/pollen_europe");
        Table cores = table(folder.resolve("fossil_cores.csv"), "rename=core_id=site");
        Table counts = table(node("load-proxies", "filter=lat<50")
                .set("file", folder.resolve("slice_lgm_counts.csv"))
                .input(
                        0,
                        table(node("load-proxies", "rename=core_id=site", "age_column=age_median", "age_unit=years-bp")
                                .set("file", folder.resolve("slice_lgm_samples.csv"))
                                .input(0, cores)
                                .run()))
                .run());
        Assemblages samples = Assemblages.read(counts, List.of(), Monitor.silent());
        assertThat(samples.places())
                .hasSizeGreaterThan(100)
                .allMatch(place -> place.lat() < 50 && Math.abs(place.age() - 21_000) <= 2000);
        assertClose(
                IntStream.range(0, samples.size()).mapToDouble(samples::sum).toArray(),
                0.5,
                counts.column("count_sum").numbers());
    }

    @Test
    void everyRealCaseLoadsWithDefaultSettings() throws IOException {
        try (Stream<Path> all = Files.walk(Folders.shared("cases"))) {
            List<Path> files =
                    all.filter(file -> file.toString().matches(".*\\.(csv|nc)")).toList();
            assertThat(files).hasSizeGreaterThan(15);
            for (Path file : files) {
                boolean csv = file.toString().endsWith(".csv");
                NodeRun run = csv ? proxies(file) : climate(file);
                assertThat(warnings(run)).as(file.toString()).isEmpty();
                if (csv) {
                    assertThat(table(run).rowCount())
                            .isEqualTo(Files.readAllLines(file).size() - 1);
                }
            }
        }
    }

    private static boolean matches(Column column, double[] expected) {
        if (!column.type().isNumeric() && !column.name().equals("site")) {
            return false;
        }
        double[] factors = column.name().equals("age_bp")
                ? new double[] {1, 1e3, 1e6}
                : column.name().equals("depth_cm") ? new double[] {1, 100} : new double[] {1};
        return column.texts().stream().allMatch(text -> text.matches("[-+.\\dE]*"))
                && Arrays.stream(factors).anyMatch(factor -> IntStream.range(0, expected.length)
                        .allMatch(row -> Double.isNaN(expected[row])
                                ? column.isMissing(row)
                                : Math.abs(column.number(row) - factor * expected[row])
                                        <= 1e-14 * Math.abs(column.number(row))));
    }

    private static void assertFirstRow(String file, String site, double lat, double lon, double age) {
        assertThat(Place.of(table(Folders.shared("data/formats/" + file))).get(0))
                .extracting(Place::site, Place::lat, Place::lon, Place::age)
                .containsExactly(site, lat, lon, age);
    }
}
