package org.paleofield.nodes.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.notes;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.Inputs.write;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;

class DelimitedTextTest {
    private static final String CLEAN = """
            site,lat,lon,age_bp,value,sd
            Füramoos,47.98,9.88,6000,-1.5,0.5
            Lac Noir,45.5,-3.25,6250,2.25,1
            Åsa,60,15,11700,,1.5
            """;
    private static final Table EXPECTED = Table.of(
            Column.ofTexts("site", List.of("Füramoos", "Lac Noir", "Åsa")),
            Column.ofNumbers("lat", 47.98, 45.5, 60),
            Column.ofNumbers("lon", 9.88, -3.25, 15),
            Column.ofNumbers("age_bp", 6000, 6250, 11700),
            Column.ofNumbers("value", -1.5, 2.25, Double.NaN),
            Column.ofNumbers("sd", 0.5, 1, 1.5));

    @TempDir
    Path temp;

    static Stream<String> dialects() {
        return Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""),
                CLEAN.replace("11700", "\"11,700\""),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Table S1\n\n" + CLEAN,
                "Table S1: sites, ages, values\n" + CLEAN,
                "Table S1,,,,,\n,,,,,\n" + CLEAN,
                "# by, for, with, from, to, at\n# more\n" + CLEAN,
                "# " + CLEAN,
                CLEAN.replace("\n", "\n\n") + ",,,,,\n",
                CLEAN.replace("\n", ",,\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", ",\u00A0"),
                CLEAN.replace("Lac Noir", " \"Lac Noir\""),
                CLEAN.replace("Lac Noir", "\"Lac Noir\"").replace(",,", ",NA,").replace(",", "   "),
                CLEAN.replace("site,lat,lon,age_bp,value,sd", " SITE ,Latitude,long,Age (cal yr BP),Value,SE"),
                CLEAN.replace('-', '\u2212'),
                CLEAN.replace("-3.25", "3°15'W").replace("47.98", "47.98 N"),
                CLEAN.replace("6000", "6.0E+03"),
                CLEAN.replace("45.5", "４５．５"),
                Normalizer.normalize(CLEAN, Normalizer.Form.NFD),
                CLEAN + "Source: invented\n",
                CLEAN + "Total,,,,0.75,3\n",
                CLEAN.replace("Åsa", "site,lat,lon,age_bp,value,sd\nÅsa"));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void everydayDialectsGiveTheSameTable(String text) {
        assertThat(table(file(text))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void encodingsAreDetected(String encoding) {
        assertThat(table(write(temp.resolve("a.csv"), CLEAN.getBytes(Charset.forName(encoding)))))
                .isEqualTo(EXPECTED);
    }

    @Test
    void anotherScriptOrMixedEncodingsAreAskedAbout() {
        Path russian = write(temp.resolve("a.csv"), "site,value\nБайкал,1\n".getBytes(Charset.forName("windows-1251")));
        assertRefused(() -> table(russian), "line 2", "encoding");
        assertThat(table(russian, "encoding=windows-1251").column("site").texts())
                .containsExactly("Байкал");
        byte[] mixed = (CLEAN + "?,1,1,1,1,1\n").getBytes(UTF_8);
        mixed[CLEAN.getBytes(UTF_8).length] = (byte) 0xE9;
        assertRefused(() -> table(write(temp.resolve("a.csv"), mixed)), "not all UTF-8");
    }

    @Test
    void gzipIsUnpacked() throws IOException {
        try (var out = new GZIPOutputStream(Files.newOutputStream(temp.resolve("a.csv.gz")))) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        assertThat(table(temp.resolve("a.csv.gz"))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "NaN", "n/a", "-999", "-9999", "-999.00", "#N/A"})
    void codesForMissingAreMissing(String code) {
        assertThat(table(file(CLEAN.replace(",,", "," + code + ",")))).isEqualTo(EXPECTED);
    }

    @Test
    void whatWasDetectedIsReportedAndCanBeOverruled() {
        NodeRun run = proxies(
                file("Title\n" + CLEAN.replace(",,", ",-999,").replace(',', ';').replace('.', ',') + "Sum;;;;1;3\n"));
        assertThat(notes(run))
                .contains("semicolons", "decimal mark is a comma", "header is in line 2", "-999 in value (1)");
        assertThat(warnings(run)).contains("line 6");
        Path polish =
                write(temp.resolve("b.csv"), "a;b\nx;y\nsite;n\nŁódź;?\n".getBytes(Charset.forName("windows-1250")));
        Table table = table(
                polish,
                "encoding=windows-1250",
                "separator=semicolon",
                "header_line=3",
                "missing=?",
                "rename=n=depth_cm");
        assertThat(table)
                .isEqualTo(Table.of(Column.ofTexts("site", List.of("Łódź")), Column.ofNumbers("depth_cm", Double.NaN)));
    }

    @Test
    void aNumberThatReadsBothWaysIsAskedAbout() {
        Path file = file("site;age_bp\na;1,234\nb;800\n");
        assertRefused(() -> table(file), "a.csv", "'1,234' in line 2", "age_bp", "decimal_mark");
        assertThat(table(file, "decimal_mark=point").column("age_bp").numbers()).containsExactly(1234, 800);
        assertThat(table(file, "decimal_mark=comma").column("age_bp").numbers()).containsExactly(1.234, 800);
        assertRefused(() -> table(file("site;Pinus\na;1.234\nb;800\n")), "decimal_mark");
    }

    @Test
    void faultsNameTheFileTheLineAndTheColumn() {
        assertRefused(() -> table(file(CLEAN.replace("45.5", "45.5x"))), "a.csv", "'lat'", "line 3", "45.5x");
        assertRefused(() -> table(file(CLEAN.replace("Lac Noir", "Lac,Noir"))), "7 cells in line 3", "header has 6");
        assertRefused(() -> table(file(CLEAN.replace(",,1.5", ""))), "4 cells in line 4", "cut off");
        assertRefused(() -> table(file("lat,lon,site\n1,2,\"a\n3,4,b\n")), "quotation mark in line 2");
        assertRefused(() -> table(file(CLEAN.replace("lon", "lat"))), "Two columns are named 'lat'");
        assertRefused(() -> table(file(CLEAN.substring(CLEAN.indexOf('\n')))), "where the column names belong");
        assertRefused(() -> table(file("site,lat\n")), "no rows");
        assertRefused(() -> table(file("")), "no table");
        assertRefused(() -> table(file(CLEAN.replace("6250", "Inf"))), "'age_bp'", "line 3");
        assertRefused(() -> table(file("site,depth_cm\na,1 cm\n")), "'depth_cm'", "line 2");
        assertRefused(() -> table(file(CLEAN), "rename=sst=value"), "no column 'sst'");
        assertRefused(() -> table(file("a,".repeat(20_001) + "\n"), "separator=comma"), "more than 16384 columns");
    }

    @ParameterizedTest
    @CsvSource({
        "Age (cal yr BP),6000,6000",
        "age_ka,0.867,867",
        "Age [ka BP],21,21000",
        "cal kyr BP,1.5,1500",
        "year CE,1850,100",
        "Year (AD),-999,",
        "year_BCE,1,1950",
        "Age (yr b2k),11700,11650",
        "age_calkaBP,2,2000",
        "ageBP,7,7",
        "Age (cal. 14C yr B.P.),9,9"
    })
    void agesBecomeYearsBp(String header, String given, Double expected) {
        Table table = table(file("site," + header + "\na," + given + "\n"));
        assertThat(table.spec().names()).containsExactly("site", "age_bp");
        assertThat(table.column("age_bp").numbers()).containsExactly(expected == null ? Double.NaN : expected);
    }

    @Test
    void theYearMinus999IsAYearAmongItsNeighbours() {
        assertThat(table(file("year_ce,value\n-1000,1\n-999,2\n"))
                        .column("age_bp")
                        .numbers())
                .containsExactly(2950, 2949);
    }

    @Test
    void ageErrorsFollowTheAgesUnit() {
        assertThat(table(file("age_ka,age_sd\n6,0.25\n")).column("age_sd").numbers())
                .containsExactly(250);
        assertThat(table(file("age_ka,Age error (yr)\n6,250\n"))
                        .column("age_sd")
                        .numbers())
                .containsExactly(250);
    }

    @Test
    void unclearAgesAreAskedAbout() {
        Path two = file("age_ka,year CE,value\n1,900,3\n");
        assertRefused(() -> table(two), "'age_ka', 'year CE'", "age_column");
        assertThat(table(two, "age_column=year CE").column("age_bp").numbers()).containsExactly(1050);
        Path bare = file("Age,value\n6,3\n");
        assertRefused(() -> table(bare), "'Age'", "age_unit");
        assertThat(table(bare, "age_unit=ka-bp").column("age_bp").numbers()).containsExactly(6000);
        assertThat(table(bare, "age_unit=none").find("age_bp")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Age (14C yr BP)",
                "age14C",
                "c14_age",
                "Radiocarbon years BP",
                "age_uncal_bp",
                "Age [¹⁴C ka BP]",
                "14C BP"
            })
    void radiocarbonAgesAreRefusedUnlessCalendarAgesStandBeside(String header) {
        assertRefused(() -> table(file("site," + header + "\na,5200\n")), "uncalibrated radiocarbon");
        assertThat(table(file(header + ",cal yr BP\n5200,5950\n"))
                        .column("age_bp")
                        .numbers())
                .containsExactly(5950);
    }

    @Test
    void unitsInHeadersOrInARowOfTheirOwnAreApplied() {
        for (String text :
                List.of("Depth (m),Age (ka),MAT (K)\n0.07,1,283.15\n", "Depth,Age,MAT\nm,ka,K\n0.07,1,283.15\n")) {
            Table table = table(file(text));
            assertThat(table.spec().names()).containsExactly("depth_cm", "age_bp", "mat");
            assertClose(
                    table.columns().stream()
                            .mapToDouble(column -> column.number(0))
                            .toArray(),
                    1e-12,
                    7,
                    1000,
                    10);
        }
    }

    @Test
    void namesThatLookLikeNumbersStayNames() {
        assertThat(table(file("sample,value\n007,1\n1e3,2\n")).column("sample").texts())
                .containsExactly("007", "1e3");
    }

    @Test
    void rowsAreFilteredAndJoinedWithWhatIsLeftOutReported() {
        Path file = file(CLEAN);
        NodeRun run = proxies(file, "filter=age_bp>=6250, site!=åsa|x");
        assertThat(table(run)).isEqualTo(EXPECTED.rows(new int[] {1}));
        assertThat(notes(run)).contains("'age_bp>=6250' left out 1 of 3 rows");
        assertRefused(() -> table(file, "filter=age_bp>20000"), "runs from 6000 to 11700");
        assertRefused(() -> table(file, "filter=sd positive"), "not a condition");

        Table details =
                Table.of(Column.ofTexts("site", List.of("Åsa", "Füramoos")), Column.ofNumbers("elevation", 5, 662));
        NodeRun joined =
                Inputs.node("load-proxies").set("file", file).input(0, details).run();
        assertThat(table(joined).column("elevation").numbers()).containsExactly(662, 5);
        assertThat(table(joined).column("lat").numbers()).containsExactly(47.98, 60);
        assertThat(warnings(joined)).contains("1 row", "Lac Noir");
        assertRefused(
                () -> Inputs.node("load-proxies")
                        .set("file", file)
                        .input(0, details.rows(new int[] {0, 0}))
                        .run(),
                "again in row 2");
    }

    @Test
    void aFolderIsOneTableOfSites() {
        write(temp.resolve("cores/North.csv"), "age_ka,Pinus\n1,5\n");
        write(temp.resolve("cores/South.tsv"), "age_bp\tpinus\tOlea\n300\t1\t9\n");
        write(temp.resolve("cores/README.txt"), "Two cores.");
        write(temp.resolve("cores/photo.jpg"), "");
        NodeRun run = proxies(temp.resolve("cores"));
        assertThat(table(run))
                .isEqualTo(Table.of(
                        Column.ofTexts("site", List.of("North", "South")),
                        Column.ofNumbers("age_bp", 1000, 300),
                        Column.ofIntegers("Pinus", 5, 1),
                        Column.ofIntegers("Olea", Double.NaN, 9)));
        assertThat(notes(run)).contains("photo.jpg", "pinus as Pinus", "North.csv: age_bp is");
    }

    private Path file(String text) {
        return write(temp.resolve("a.csv"), text);
    }
}
