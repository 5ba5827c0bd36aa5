package org.paleofield.io.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the analyst says about a file, where detection is not to be relied on.
 *
 * @param table a sheet of a workbook or a table of a LiPD file, by name or by number from 1; empty for the first with data
 * @param encoding a character set's name; empty to detect it
 * @param separator the character between cells; empty to detect it
 * @param headerLine the line or row of the column names, from 1; 0 to detect it
 * @param ageColumns names or numbers of columns, of which the first that a file has holds its ages; empty to detect it
 * @param rename new names, by the names in the file
 * @param missing further texts that mark a missing value
 * @param ageDraws how many members of an age ensemble become columns
 * @param columns a role, a unit in square brackets or both, such as "age [ka BP]", by the names in the file
 */
public record ProxyOptions(
        Format format,
        String table,
        String encoding,
        Optional<Character> separator,
        DecimalMark decimalMark,
        int headerLine,
        Shape shape,
        List<String> ageColumns,
        AgeUnit ageUnit,
        Map<String, String> rename,
        List<String> missing,
        int ageDraws,
        Map<String, String> columns) {
    /** Detects everything. */
    public static final ProxyOptions AUTOMATIC = new ProxyOptions(
            Format.AUTOMATIC,
            "",
            "",
            Optional.empty(),
            DecimalMark.AUTOMATIC,
            0,
            Shape.AUTOMATIC,
            List.of(),
            AgeUnit.AUTOMATIC,
            Map.of(),
            List.of(),
            0);

    public ProxyOptions {
        ageColumns = List.copyOf(ageColumns);
        rename = Collections.unmodifiableMap(new LinkedHashMap<>(rename));
        missing = List.copyOf(missing);
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
    }

    /** With every column's role and unit left to detection. */
    public ProxyOptions(
            Format format,
            String table,
            String encoding,
            Optional<Character> separator,
            DecimalMark decimalMark,
            int headerLine,
            Shape shape,
            List<String> ageColumns,
            AgeUnit ageUnit,
            Map<String, String> rename,
            List<String> missing,
            int ageDraws) {
        this(
                format,
                table,
                encoding,
                separator,
                decimalMark,
                headerLine,
                shape,
                ageColumns,
                ageUnit,
                rename,
                missing,
                ageDraws,
                Map.of());
    }

    public ProxyOptions withColumns(Map<String, String> stated) {
        return new ProxyOptions(
                format,
                table,
                encoding,
                separator,
                decimalMark,
                headerLine,
                shape,
                ageColumns,
                ageUnit,
                rename,
                missing,
                ageDraws,
                stated);
    }

    /** The kinds of file. */
    public enum Format {
        AUTOMATIC,
        TEXT,
        EXCEL,
        LIPD,
        NOAA,
        PANGAEA,
        TILIA,
        /** The JSON of Neotoma's API. The CSV of its Explorer is text. */
        NEOTOMA
    }

    /** What stands between a number's whole part and its fraction. */
    public enum DecimalMark {
        AUTOMATIC,
        POINT,
        COMMA
    }

    /** How samples and taxa are laid out. */
    public enum Shape {
        AUTOMATIC,
        /** The rows stay as they are. */
        WIDE,
        /** One row for each sample and taxon. */
        LONG,
        TAXA_IN_ROWS
    }

    /** What the numbers of the age column count. */
    public enum AgeUnit {
        AUTOMATIC,
        YEARS_BP,
        KA_BP,
        YEARS_B2K,
        KA_B2K,
        YEAR_CE,
        YEAR_BCE,
        /** No column is taken as the age. */
        NONE
    }
}
