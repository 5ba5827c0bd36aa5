package org.paleofield.nodes.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One invented record in each format: three samples of Lake Z at 50 N, 10 E, dated 100, 200 and 400 years BP. */
final class Samples {
    static final String CSV =
            "site,lat,lon,depth_cm,age_bp,Pinus\nLake Z,50,10,10,100,3\nLake Z,50,10,20,200,\nLake Z,50,10,30,400,7\n";
    static final String NOAA = """
            # Lake Z
            #   Site_Name: Lake Z
            #   Northernmost_Latitude: 50.5
            #   Southernmost_Latitude: 49.5
            #   Easternmost_Longitude: 10
            #   Westernmost_Longitude: 10
            # Chronology:
            depth  cal_age_bp
            15     150
            # Variables
            ## depth\tdepth,,,m,,,,,N
            ## age\tage,,,years AD,,,,,N
            ## Pinus\tpine,,,,,,,,N
            # Data:
            # Missing Values: -1
            depth\tage\tPinus
            0.1\t1850\t3
            0.2\t1750\t-1.0
            0.3\t1550\t7
            """;
    static final String PANGAEA = """
            /* DATA DESCRIPTION:
            Event(s):\tLake Z (LZ) * LATITUDE: 50.000000 * LONGITUDE: 10.000000 * ELEVATION: 5.0 m
            Parameter(s):\tDEPTH, sediment/rock [m] (Depth sed) * GEOCODE
            \tAGE [ka BP] (Age) * GEOCODE
            \tPinus [#] (Pin) * METHOD/DEVICE: Counting
            */
            Depth sed [m]\tAge [ka BP]\tPin [#]
            0.1\t0.1\t3
            0.2\t0.2\t
            0.3\t0.4\t7
            """;
    static final String TILIA = "<?xml version=\"1.0\"?><TiliaFile><SpreadSheetBook><SpreadSheet>"
            + column(1, "", "", "#Chron1", "#Chron2", "Pin", "Lyc")
            + column(2, "", "", "Old", "New", "Pinus", "Lycopodium")
            + column(4, "", "", "Radiocarbon years BP", "Calendar years BP", "NISP", "number")
            + column(7, "", "", "", "", "TRSH", "LABO")
            + column(8, "10", "", "90", "100", "3", "50")
            + column(9, "20", "", "180", "200", "", "50")
            + column(10, "30", "", "350", "400", "7", "50")
            + "</SpreadSheet></SpreadSheetBook><Site><SiteName>Lake Z</SiteName><LongEast>10</LongEast><LongWest>10</LongWest>"
            + "<LatNorth>50</LatNorth><LatSouth>50</LatSouth></Site><AgeModels><AgeModel><ChronNumber>2</ChronNumber>"
            + "<Default>True</Default></AgeModel></AgeModels></TiliaFile>";
    static final String LIPD = """
            {"dataSetName": "Lake Z", "geo": {"geometry": {"coordinates": [10, 50]}},
             "paleoData": [{"measurementTable": [{"filename": "p.csv", "missingValue": "nan", "columns": [
               {"number": 3, "variableName": "Pinus"}, {"number": 1, "variableName": "depth", "units": "cm"},
               {"number": 2, "variableName": "age", "units": "yr BP"}]}]}],
             "chronData": [{"model": [{"ensembleTable": [{"filename": "e.csv", "columns": [
               {"number": 1, "variableName": "depth", "units": "m"},
               {"number": [2, 3, 4], "variableName": "ageEnsemble", "units": "ka"}]}]}]}]}
            """;

    private Samples() {}

    static Path write(String format, Path folder) throws IOException {
        Path file = folder.resolve("z." + format);
        return switch (format) {
            case "csv" -> Inputs.write(file, CSV);
            case "txt" -> Inputs.write(file, NOAA);
            case "tab" -> Inputs.write(file, PANGAEA);
            case "tlx" -> Inputs.write(file, TILIA);
            case "lpd" -> lipd(file, LIPD);
            default -> workbook(file, format.equals("xls"));
        };
    }

    static Path lipd(Path file, String metadata) throws IOException {
        return Inputs.zip(
                file,
                "bag/data/metadata.jsonld",
                metadata,
                "bag/data/p.csv",
                "10,100,3\n20,200,nan\n30,400,7\n",
                "bag/data/e.csv",
                "0,0,0,0\n0.25,0.2,0.25,0.3\n");
    }

    private static Path workbook(Path file, boolean binary) throws IOException {
        List<List<String>> rows =
                CSV.lines().map(line -> List.of(line.split(",", -1))).toList();
        if (binary) {
            try (var book = new org.apache.poi.hssf.usermodel.HSSFWorkbook()) {
                var sheet = book.createSheet("Counts");
                for (int r = 0; r < rows.size(); r++) {
                    var row = sheet.createRow(r);
                    for (int c = 0; c < rows.get(r).size(); c++) {
                        String text = rows.get(r).get(c);
                        if (text.matches("\\d+")) {
                            row.createCell(c).setCellValue(Double.parseDouble(text));
                        } else if (!text.isEmpty()) {
                            row.createCell(c).setCellValue(text);
                        }
                    }
                }
                book.write(file.toFile());
            }
            return file;
        }
        String cells = rows.stream()
                .map(row -> row.stream()
                        .map(text -> text.equals("Lake Z")
                                ? "<c t='s'><v>0</v></c>"
                                : text.matches("\\d*")
                                        ? "<c><v>" + text + "</v></c>"
                                        : "<c t='inlineStr'><is><t>" + text + "</t></is></c>")
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining());
        return Inputs.zip(
                file,
                "xl/workbook.xml",
                "<workbook><sheet name='Counts' id='a'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<r><Relationship Id='a' Target='worksheets/sheet1.xml'/></r>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>Lake </t></r><r><t>Z</t></r></si></sst>",
                "xl/worksheets/sheet1.xml",
                "<worksheet>" + cells + "</worksheet>");
    }

    private static String column(int id, String... cells) {
        return IntStream.range(0, cells.length)
                .mapToObj(row -> "<cell row=\"" + (row + 1) + "\"><text>" + cells[row] + "</text></cell>")
                .collect(Collectors.joining("", "<Col ID=\"" + id + "\">", "</Col>"));
    }
}
