package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.Inputs.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;

/** Small invented files, each of a kind that is easily misread. */
class MisleadingTablesTest {
    @TempDir
    Path temp;

    static Path sample(String name) {
        return Folders.repository()
                .resolve("test-plugins/org.paleofield.nodes.tests/samples/tables")
                .resolve(name);
    }

    @ParameterizedTest
    @CsvSource({
        "age-bounds-among-taxa.tab, 3, 100 100 100",
        "group-sums.csv, 3, 100 100 100",
        "climate-among-taxa.csv, 3, 123 165",
        "laboratory-row.csv, 3, 200 200 200",
        "microspheres.csv, 3, 35 37 40",
        "date-among-taxa.xlsx, 2, 300 301 302",
        "percent-cells.xlsx, 2, 100 100 100",
        "bracketed-taxa.csv, 7, 100 100 100",
        "site-in-two-cases.csv, 5, 380 344 376",
        "neotoma-explorer.csv, 3, 100 100 100",
        "neotoma.json, 1, 50 50",
        "r-row-names.txt, 2, 100 100 100"
    })
    void onlyTheTaxaMakeThePollenSum(String file, int taxa, String sums) {
        NodeRun run = node("harmonize-taxa").input(0, table(sample(file))).run();
        assertThat(run.output(1, Table.class).rowCount()).isEqualTo(taxa);
        assertClose(table(run).column("pollen_sum").numbers(), 1e-9, numbers(sums));
        assertThat(warnings(run)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "group-sums.csv, Pinus, 50 40 20",
        "climate-among-taxa.csv, map, 640 700",
        "percent-cells.xlsx, Pinus, 25 35 45",
        "bacon-ages.txt, depth_cm, 10 20 30",
        "bacon-ages.txt, age_bp, 1000 2000 3000",
        "bacon-ages.txt, age_min, 900 1850 2800",
        "bacon-ages.txt, age_max, 1100 2150 3200",
        "bacon-ages.txt, age_sd, 51.0213 76.5320 102.0427",
        "two-sigma.csv, age_sd, 100 150",
        "two-sigma.csv, sd, 1 1",
        "west-south.csv, lat, -40.5 -42.5",
        "west-south.csv, lon, -72.5 -71.5",
        "west-south-unit-row.csv, lat, 52.5 54.5",
        "west-south-unit-row.csv, lon, -8.5 -6.5",
        "neotoma-explorer.csv, age_bp, 1000 2000 3000",
        "neotoma-explorer.csv, age_min, 900 1800 NaN",
        "neotoma-explorer.csv, age_max, 1100 2200 NaN",
        "neotoma.json, age_bp, 1000 2000",
        "noaa-box.txt, depth_cm, 1 2",
        "pangaea-flags.tab, sst, 20.1 20.5 25 25.2 25.4",
        "pangaea-start-end.tab, lat, 10 10 -5.05 -5.05 -5.05",
        "pangaea-start-end.tab, lon, 20 20 -30.05 -30.05 -30.05",
        "r-row-names.txt, sample, 101 205 330",
        "r-row-names.txt, ph, 5.1 6.1 7",
        "title-with-commas.csv, age_bp, 0 1e3 2e3 3e3 4e3 5e3 6e3 7e3 8e3 9e3 1e4 11e3",
        "two-ages.csv, age_bp, 50 950",
        "missing-99.99.csv, sst, 12.1 NaN 12.4 NaN 12.6 NaN"
    })
    void theValuesAreRightWithNoSetting(String file, String column, String values) {
        assertClose(table(sample(file)).column(column).numbers(), 1e-4, numbers(values));
    }

    @ParameterizedTest
    @CsvSource({
        "date-as-value.xlsx, automatic, date 2024-05-12 in cell E3",
        "open-quote.csv, automatic, quotation mark in line 2",
        "age-type-column.csv, automatic, uncalibrated radiocarbon",
        "age-type-column.csv, years-bp, uncalibrated radiocarbon",
        "radiocarbon.tlx, automatic, uncalibrated radiocarbon",
        "radiocarbon.tlx, years-bp, uncalibrated radiocarbon"
    })
    void whatCannotBeRightIsRefused(String file, String unit, String words) {
        assertRefused(() -> table(sample(file), "age_unit=" + unit), file, words);
    }

    @Test
    void theUnitOnTiliasRowOutranksThatOfTheAgeModel() throws IOException {
        String text = Files.readString(sample("radiocarbon.tlx"))
                .replace(
                        "<Col ID=\"8\">",
                        "<Col ID=\"4\"><cell row=\"3\"><text>cal yr BP</text></cell></Col><Col ID=\"8\">");
        assertThat(table(write(temp.resolve("a.tlx"), text)).column("age_bp").numbers())
                .containsExactly(5000, 10_000);
    }

    @Test
    void placesAndFlagsAreTakenForWhatTheyAre() {
        NodeRun box = proxies(sample("noaa-box.txt"));
        assertThat(table(box).spec().names()).doesNotContain("lat", "lon");
        assertThat(warnings(box)).contains("100 by 360 degrees");
        assertThat(table(sample("pangaea-core-column.tab")).column("site").texts())
                .containsOnly("Mere");
        assertThat(warnings(proxies(sample("pangaea-flags.tab")))).contains("?20.5 in line 11", "*25.0 in line 12");
        assertThat(table(sample("site-in-two-cases.csv")).column("sample").texts())
                .containsExactly("F1", "F2", "F3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "value,Error (95%)/1,3.919928|sd|2",
                "value,95% CI/1,3.919928|sd|2",
                "value,error_2sigma/1,3|sd|1.5",
                "value,2σ/1,3|sd|1.5",
                "value (°C),Uncertainty (2 SD °F)/1,3.6|sd|1",
                "value,lower 95%,upper 95%/10,8.040036,11.959964|sd|1",
                "value,q05,q95/10,8.355146,11.644854|sd|1",
                "Age (ka),Age error (95% CI)/1,0.1959964|age_sd|100",
                "Age (ka),Age ± (2σ yr)/1,300|age_sd|150",
                "age_bp,age_2.5%,age_97.5%/1000,804.0036,1195.9964|age_sd|100",
                "Age (ka),Age min 2 sigma (yr BP),Age max 2 sigma (yr BP)/1,900,1300|age_sd|100",
                "Lat S,lon_W/10,20|lat|-10",
                "Lat S,lon_W/10,20|lon|-20",
                "lat,Longitude (degrees_west)/10,20°30'W|lon|-20.5",
                "lat,NS,lon,EW/10,S,20,E|lat|-10",
                "site,Elevation (ft)/a,1000|elevation|304.8",
                "site,Depth (metres below sea floor)/a,2|depth_cm|200",
                "site,MAP (cm)/a,64|map|640",
                "site,MAP (mm),Age (ka)/,mm,BP/a,640,2|map|640",
                "site,MAP (mm),Age (ka)/,mm,BP/a,640,2|age_bp|2000",
                "value,Error (2 sigma)/°C,°C/10,2|sd|1",
                "site,MAP （mm）/a,640|map|640",
                "site,Median [cal ka BP]/a,2|age_bp|2000",
                "site,proxy,species,value/a,mgca,ruber,4|value|4",
                "mean,median,note,max,min,depth/1002,1000,x,1100,900,10|age_bp|1000",
                "site,d2H/a,-99.9/b,-110/c,-85|d2H|-99.9 -110 -85",
                "age,agetype/1000,Calendar years BP/1900,Calendar years AD and BC/5000,Radiocarbon years BP|age_bp|1000 50 NaN"
            })
    void unitsAreUnderstoodWhole(String lines, String column, String values) {
        Path file = write(temp.resolve("a.csv"), lines.replace('/', '\n').replace(" and ", "/"));
        assertClose(table(file).column(column).numbers(), 1e-4, numbers(values));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "value,Error (IQR)/1,2|(columns)",
                "value,Error (%)/1,2|(columns)",
                "value,Error (93%)/1,2|(columns)",
                "age_bp,Age error (centuries)/1,2|(columns)",
                "lat (radians),lon/1,2|(columns)",
                "lat,Longitude (°W)/1,-20|(columns)",
                "Time,value/1858.3,2|(age_unit)",
                "depth_m [cm],value/1,2|contradicts",
                "depth,min,max,median,mean/1,1900,1950,1920,1921/9,1000,1200,1100,1101|(age_unit)",
                "age_ka [yr BP],value/1,2|contradicts",
                "Depth (m),Age (yr BP)/0.1,0.088/68,97.077|(age_unit)"
            })
    void orTheNodeAsksAndNamesTheSetting(String lines, String words) {
        assertRefused(() -> table(write(temp.resolve("a.csv"), lines.replace('/', '\n'))), words);
    }

    @Test
    void anAgeModelDatesTheSamplesByDepthAndAddsNoTaxa() {
        Path counts = write(temp.resolve("a.csv"), "Depth (m),Pinus,Betula\n0.1,5,1\n0.25,6,2\n0.4,7,3\n");
        NodeRun dated = node("load-proxies")
                .set("file", counts)
                .input(0, table(sample("bacon-ages.txt")))
                .run();
        assertThat(table(dated).column("age_bp").numbers()).containsExactly(1000, 2500);
        assertThat(table(dated).column("age_max").numbers()).containsExactly(1100, 2675);
        assertThat(warnings(dated)).contains("Left out 1 row", "40");
        assertThat(table(node("harmonize-taxa").input(0, table(dated)).run())
                        .column("pollen_sum")
                        .numbers())
                .containsExactly(6, 8);

        Table clam = table(write(
                temp.resolve("clam.txt"),
                "depth\tmin95%\tmax95%\tbest\taccrate\n10\t0\t400\t200\t10\n20\t100\t500\t300\tNA\n"));
        NodeRun bare = node("load-proxies")
                .set("file", write(temp.resolve("b.csv"), "depth,Pinus\n12,5\n"))
                .input(0, clam)
                .run();
        assertThat(table(bare).column("age_bp").numbers()).containsExactly(220);
        assertThat(warnings(bare)).contains("state no unit");
    }

    @Test
    void neotomasJsonGivesEachSiteItsPlaceItsCalendarAgesAndItsPollen() {
        String sample = """
                {"sampleid": %d, "depth": %d, "ages": [
                  {"chronologyid": 1, "age": 900, "agetype": "Radiocarbon years BP"},
                  {"chronologyid": 2, "age": %d, "ageolder": 3000, "ageyounger": null, "agetype": "Calibrated radiocarbon years BP"}],
                 "datum": [%s
                  {"variablename": "Pinus", "element": "pollen", "units": "NISP", "ecologicalgroup": "TRSH", "value": 30},
                  {"variablename": "Pediastrum", "element": "colony", "units": "NISP", "ecologicalgroup": "ALGA", "value": 500},
                  {"variablename": "Lycopodium", "element": "counted", "units": "number", "ecologicalgroup": "LABO", "value": 70}]}""";
        String birch = """
                {"variablename": "Betula", "element": "pollen", "units": "NISP", "ecologicalgroup": "TRSH", "value": 12},""";
        Table table = table(write(temp.resolve("a.json"), """
                {"data": [{"site": {"sitename": "Mere", "altitude": 12,
                  "geography": "{\\"type\\":\\"Polygon\\",\\"coordinates\\":[[[-3.2,50],[-3,50],[-3,50.2],[-3.2,50.2]]]}",
                  "collectionunit": {"defaultchronology": 1, "dataset": {"samples": [%s, %s]}}}}]}""".formatted(
                        sample.formatted(8, 20, 2000, ""), sample.formatted(7, 10, 1000, birch))));
        assertThat(table.column("sample").texts()).containsExactly("7", "8");
        assertThat(table.column("lat").numbers()).containsOnly(50.1);
        assertThat(table.column("lon").numbers()).containsOnly(-3.1);
        assertThat(table.column("age_bp").numbers()).containsExactly(1000, 2000);
        assertThat(table(node("harmonize-taxa").input(0, table).run())
                        .column("pollen_sum")
                        .numbers())
                .containsExactly(42, 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void aPangaeaTableThatASpreadsheetSavedAgainIsTheSame(String separator) throws IOException {
        Path original = sample("age-bounds-among-taxa.tab");
        List<String> lines = Files.readAllLines(original).stream()
                .map(line -> '"' + line.replace("\t", '"' + separator + '"') + '"')
                .toList();
        assertThat(table(Files.write(temp.resolve("a.csv"), lines))).isEqualTo(table(original));
    }

    @Test
    void aPreambleOfAnyLengthIsPassedOver() {
        Path file = write(temp.resolve("a.csv"), "# a remark\n".repeat(777) + "site,value\na,1\n");
        assertThat(table(file).spec().names()).isEqualTo(List.of("site", "value"));
    }

    private static double[] numbers(String list) {
        return Stream.of(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
