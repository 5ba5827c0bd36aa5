package org.paleofield.core.dating;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** The columns of a table of dates, under the names that laboratories, Bacon and Bchron give them. */
final class DateColumns {
    /** The site of a table that names none. */
    static final String ONLY_SITE = "core";

    /** Libby's mean life, which defines the conventional radiocarbon age. */
    private static final double MEAN_LIFE = 8033;

    /** Databases mark what is unknown with numbers such as -777777, far below any age. */
    private static final double CODES_BELOW = -50_000;

    private static final Set<String> NO = Set.of("no", "n", "false", "0");

    private final Table table;
    private final Optional<Column> site;
    private final Optional<Column> name;
    private final Optional<Column> depth;
    private final Optional<Column> radiocarbon;
    private final Optional<Column> fraction;
    private final Optional<Column> percent;
    private final Optional<Column> calendar;
    private final Optional<Column> sd;
    private final Optional<Column> fractionSd;
    private final Optional<Column> calendarSd;
    private final Optional<Column> curve;
    private final Optional<Column> offset;
    private final Optional<Column> offsetSd;
    private final Optional<Column> used;

    /** A row's age and error in years, and whether they are calendar years. */
    record Measured(double age, double sd, boolean calendar) {}

    DateColumns(Table table) {
        this.table = table;
        site = Role.SITE.find(table);
        name = find("labid labnum labno labnumber labcode date id name").or(() -> Role.SAMPLE.find(table));
        depth = Role.DEPTH.find(table).or(() -> find("position"));
        radiocarbon = find("agec14 age14c c14age 14cage c14 14c radiocarbonage 14cagebp 14cageyrbp 14cyrbp age ages");
        fraction = find("f14c fm fractionmodern");
        percent = find("pmc");
        calendar = find("agebp agebporiginal agecal agecalib calage calendarage agecalendar agecalbp calbp agecalyrbp");
        sd = find("agec14sd c14sd c14error 14cerror")
                .or(() -> Role.SD.find(table))
                .or(() -> find("agesd agesdoriginal agesds ageerror"));
        fractionSd = find("f14csd f14cerror fmsd fmerror pmcsd pmcerror");
        calendarSd = find("agesd agesdoriginal agecalsd calsd agebpsd");
        curve = find("curve cc calcurve calcurves");
        offset = find("deltar dr reservoir reservoiroffset reservoirage offset");
        offsetSd = find(
                "deltarsd deltarerror deltastd dstd drsd drerror reservoirsd reservoirerror reservoiroffsetsd offsetsd");
        used = find("use used ageused");
        if (Stream.of(radiocarbon, fraction, percent, calendar).allMatch(Optional::isEmpty)
                || Stream.of(sd, fractionSd, calendarSd).allMatch(Optional::isEmpty)) {
            throw new InputException(
                    "The dates need a column of ages and one of errors; they have "
                            + Text.list(table.spec().names()) + ".",
                    "Name radiocarbon ages age_c14, fractions modern f14c, calendar ages age_bp, and their errors sd.");
        }
    }

    /** The first of these names that the table has. */
    private Optional<Column> find(String names) {
        return Stream.of(names.split(" "))
                .flatMap(wanted -> table.columns().stream()
                        .filter(column -> Curves.key(column.name()).equals(wanted)))
                .findFirst();
    }

    /** Which column was taken for what. */
    String account() {
        return String.join(
                ", ",
                Stream.of(
                                said(radiocarbon, "radiocarbon ages"),
                                said(fraction.or(() -> percent), "radiocarbon contents"),
                                said(calendar, "calendar ages"),
                                said(sd, "errors of one standard deviation"),
                                said(curve, "curves"),
                                said(offset, "reservoir offsets"),
                                said(offsetSd, "their errors"))
                        .flatMap(Optional::stream)
                        .toList());
    }

    private static Optional<String> said(Optional<Column> column, String meaning) {
        return column.map(found -> "'" + found.name() + "' as " + meaning);
    }

    /** Columns that look as if they bore on the ages, and are not read. */
    List<String> doubtful() {
        List<Column> read =
                Stream.of(curve, offset, offsetSd).flatMap(Optional::stream).toList();
        return table.columns().stream()
                .filter(column -> Curves.key(column.name()).matches(".*(reservoir|offset|deltar|δr|curve|marine).*"))
                .filter(column -> !read.contains(column))
                .map(Column::name)
                .toList();
    }

    boolean hasDepths() {
        return depth.isPresent();
    }

    String site(int row) {
        return site.isEmpty() ? ONLY_SITE : text(site, row);
    }

    String name(int row) {
        String given = text(name, row);
        return given.isEmpty() || given.matches("-\\d{5,}|not .*") ? "row " + (row + 1) : given;
    }

    double depth(int row) {
        return number(depth, row);
    }

    String curve(int row) {
        return text(curve, row);
    }

    double offset(int row) {
        return number(offset, row);
    }

    double offsetSd(int row) {
        return number(offsetSd, row);
    }

    boolean isRejected(int row) {
        return NO.contains(Text.key(text(used, row)));
    }

    /** A radiocarbon measurement goes before a calendar age, which is then taken to be its calibration. */
    Measured measured(int row) {
        double age = number(radiocarbon, row);
        boolean saidCalendar = Curves.meansCalendar(curve(row));
        if (!Double.isNaN(age) && !(saidCalendar && !Double.isNaN(number(calendar, row)))) {
            return new Measured(age, number(sd, row), saidCalendar);
        }
        double modern = Double.isNaN(number(fraction, row)) ? 100 : 1;
        double content = number(modern == 1 ? fraction : percent, row);
        if (Double.isNaN(content)) {
            return new Measured(number(calendar, row), either(calendarSd, row), true);
        }
        if (content / modern > 3 || either(fractionSd, row) > 0.2 * modern) {
            throw new InputException(
                    "Its radiocarbon content, " + Text.number(content) + " ± " + Text.number(either(fractionSd, row))
                            + ", is none that a sample has.",
                    "Give fractions as f14c and percentages as pmc, with errors on the same scale.");
        }
        return content > 0
                ? new Measured(
                        -MEAN_LIFE * Math.log(content / modern), MEAN_LIFE * either(fractionSd, row) / content, false)
                : new Measured(Double.POSITIVE_INFINITY, 1, false);
    }

    private double either(Optional<Column> ownSd, int row) {
        return Double.isNaN(number(ownSd, row)) ? number(sd, row) : number(ownSd, row);
    }

    private static String text(Optional<Column> column, int row) {
        return column.filter(found -> !found.isMissing(row))
                .map(found -> found.text(row).strip())
                .orElse("");
    }

    private static double number(Optional<Column> column, int row) {
        double value = column.isPresent() ? column.get().number(row) : Double.NaN;
        return value < CODES_BELOW ? Double.NaN : value;
    }
}
