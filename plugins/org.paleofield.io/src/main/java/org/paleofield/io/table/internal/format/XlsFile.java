package org.paleofield.io.table.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Row;

/** The cells of a binary Excel workbook, through Apache POI. A formula gives the value that was saved with it. */
final class XlsFile {
    private static final double HEAP_PER_BYTE = 30;

    private XlsFile() {}

    /** The visible sheets by name, in their order. */
    static Map<String, List<Row>> sheets(Path file) throws IOException {
        Memory.require(
                HEAP_PER_BYTE * (double) Files.size(file), "The workbook", "its size by saving the table as CSV");
        try (InputStream in = TextFile.bytes(file);
                var workbook = new HSSFWorkbook(in)) {
            boolean from1904 = workbook.getInternalWorkbook().isUsing1904DateWindowing();
            Map<String, List<Row>> sheets = new LinkedHashMap<>();
            for (int s = 0; s < workbook.getNumberOfSheets(); s++) {
                if (!workbook.isSheetHidden(s) && !workbook.isSheetVeryHidden(s)) {
                    List<Row> rows = new ArrayList<>();
                    workbook.getSheetAt(s)
                            .forEach(row -> rows.add(new Row(
                                    row.getRowNum() + 1,
                                    IntStream.range(0, row.getLastCellNum())
                                            .mapToObj(c -> text(row.getCell(c), from1904))
                                            .toList())));
                    sheets.put(workbook.getSheetName(s), rows);
                }
            }
            return sheets;
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            // POI reports a damaged, encrypted or too old workbook by unchecked exceptions of many kinds.
            throw new InputException(
                    "It is damaged, protected by a password, or older than Excel 97.",
                    "Open it in a spreadsheet and save it as xlsx or CSV.");
        }
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC -> format(cell.getCellStyle()).text(Numbers.text(cell.getNumericCellValue()), from1904);
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }

    private static CellFormat format(CellStyle style) {
        int number = style.getDataFormat();
        return CellFormat.of(
                number,
                number < BuiltinFormats.FIRST_USER_DEFINED_FORMAT_INDEX
                        ? ""
                        : Objects.toString(style.getDataFormatString(), ""));
    }
}
