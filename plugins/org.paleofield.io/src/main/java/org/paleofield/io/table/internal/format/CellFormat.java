package org.paleofield.io.table.internal.format;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.paleofield.io.table.internal.sheet.Numbers;

/** How a workbook shows a number, where that changes what it means. */
enum CellFormat {
    PLAIN,
    /** 0.25 is shown, and was typed, as 25 %. */
    PERCENT,
    DATE;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*\\]|(?i)general");
    /** The last day of the year 9999. */
    private static final int LAST_DAY = 2_958_465;

    /** By the number of a built-in format, or by the code of the workbook's own if that is not empty. */
    static CellFormat of(int number, String code) {
        if (code.isEmpty()) {
            boolean date = (number >= 14 && number <= 22)
                    || (number >= 27 && number <= 36)
                    || (number >= 45 && number <= 47)
                    || (number >= 50 && number <= 58);
            return date ? DATE : number == 9 || number == 10 ? PERCENT : PLAIN;
        }
        String bare = LITERALS.matcher(code).replaceAll("");
        return bare.contains("%") ? PERCENT : bare.matches("(?is)[^#?]*[dmyh][^#?]*") ? DATE : PLAIN;
    }

    /** Old workbooks from the Mac count their days from 1904. */
    String text(String stored, boolean from1904) {
        double value = this == PLAIN ? Double.NaN : Numbers.STORED.parse(stored);
        if (this == PERCENT && Double.isFinite(value)) {
            return BigDecimal.valueOf(value)
                            .movePointRight(2)
                            .stripTrailingZeros()
                            .toPlainString() + "%";
        }
        return this == DATE && value >= 0 && value <= LAST_DAY - 1462
                ? (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                        .plusDays((long) value)
                        .toString()
                : stored;
    }
}
