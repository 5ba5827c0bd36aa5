package org.paleofield.knime;

import static org.paleofield.author.WorkflowBuilder.data;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;

/**
 * Libraries look up their parsers, filters and fonts as services, which under OSGi they find only in their own bundle.
 * These workflows reach the libraries that the shipped ones do not.
 */
class LibrariesTest {
    private static final Path NETCDF = Folders.repository().resolve("workflows/spatial-local/data/reference.nc");

    private final WorkflowBuilder workflow = new WorkflowBuilder();

    @Test
    void spreadsheetsAreReadAndEveryKindOfMapIsWritten() throws IOException {
        Installation knime = Installation.find();
        Path folder = Built.scratch("libraries");
        Path data = Files.createDirectory(folder.resolve("data"));
        writeXls(data.resolve("sites.xls"));
        writeXlsx(data.resolve("sites.xlsx"));
        Files.copy(NETCDF, data.resolve("maps.nc"));
        for (String name : List.of("sites.xls", "sites.xlsx")) {
            workflow.add("write-table", workflow.add("load-proxies").set("file", data(name)))
                    .set("file", results(name + ".csv"));
        }
        var fields = workflow.add("load-climate-fields").set("file", data("maps.nc"));
        workflow.add("write-geotiff", fields).set("file", results("maps.tif"));
        workflow.add("plot-map", fields)
                .set("projection", "polar")
                .set("dpi", 72)
                .set("file", results("maps.pdf"));
        workflow.add("plot-map", fields)
                .set("projection", "robinson")
                .set("dpi", 72)
                .set("file", results("maps.svg"));

        assertSameInBothHosts(knime, folder);
    }

    @Test
    void bothLayoutsOfCompressedNetcdf4AreRead() throws IOException {
        Installation knime = Installation.find();
        Path folder = Built.scratch("netcdf4");
        Path data = Files.createDirectory(folder.resolve("data"));
        Peers.run(
                "nccopy",
                "-k",
                "nc4",
                "-d",
                "4",
                "-s",
                NETCDF.toString(),
                data.resolve("usual.nc").toString());
        Peers.python(List.of("h5netcdf"), """
                import sys, h5netcdf
                with h5netcdf.File(sys.argv[1], 'w', libver='latest') as f:
                    f.dimensions = {'lat': 2, 'lon': 2}
                    f.create_variable('lat', ('lat',), 'f8')[:] = [50, 51]
                    f.create_variable('lon', ('lon',), 'f8')[:] = [8, 9]
                    f.create_variable('v', ('lat', 'lon'), 'f8', chunks=(1, 2), compression='gzip')[:] = [[1, 2], [3, 4]]
                """, data.resolve("newest.nc").toString());
        for (String name : List.of("usual.nc", "newest.nc")) {
            workflow.add("write-netcdf", workflow.add("load-climate-fields").set("file", data(name)))
                    .set("file", results(name));
        }

        assertSameInBothHosts(knime, folder);
    }

    private void assertSameInBothHosts(Installation knime, Path folder) throws IOException {
        Path expected = CommandLine.run(workflow.writeTo(folder), "shipped");
        new Launch(knime, folder.getFileName().toString())
                .batch("-nosave", "-workflowDir=" + folder)
                .output();
        CommandLine.assertSameFiles(folder.resolve("results"), expected);
    }

    private static void writeXls(Path file) throws IOException {
        try (var book = new HSSFWorkbook()) {
            var sheet = book.createSheet("Sites");
            var header = sheet.createRow(0);
            header.createCell(0).setCellValue("site");
            header.createCell(1).setCellValue("value");
            var row = sheet.createRow(1);
            row.createCell(0).setCellValue("A");
            row.createCell(1).setCellValue(9.5);
            book.write(file.toFile());
        }
    }

    private static void writeXlsx(Path file) throws IOException {
        Path parts = Built.scratch("xlsx");
        Files.createDirectories(parts.resolve("xl/worksheets"));
        Files.createDirectories(parts.resolve("xl/_rels"));
        String schemas = "http://schemas.openxmlformats.org/";
        Files.writeString(parts.resolve("xl/workbook.xml"), """
                <workbook xmlns="%sspreadsheetml/2006/main" xmlns:r="%<sofficeDocument/2006/relationships">
                <sheets><sheet name="Sites" sheetId="1" r:id="rId1"/></sheets></workbook>
                """.formatted(schemas));
        Files.writeString(parts.resolve("xl/_rels/workbook.xml.rels"), """
                <Relationships xmlns="%spackage/2006/relationships"><Relationship Id="rId1"
                Type="%<sofficeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>
                """.formatted(schemas));
        Files.writeString(parts.resolve("xl/worksheets/sheet1.xml"), """
                <worksheet xmlns="%sspreadsheetml/2006/main"><sheetData><row r="1">
                <c r="A1" t="inlineStr"><is><t>site</t></is></c><c r="B1" t="inlineStr"><is><t>value</t></is></c></row>
                <row r="2"><c r="A2" t="inlineStr"><is><t>A</t></is></c><c r="B2"><v>9.5</v></c></row>
                </sheetData></worksheet>
                """.formatted(schemas));
        Zips.write(parts, parts, file);
    }
}
