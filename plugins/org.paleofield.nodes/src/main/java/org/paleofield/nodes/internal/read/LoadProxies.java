package org.paleofield.nodes.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.prepare.Details;
import org.paleofield.core.prepare.RowFilter;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.io.table.Glance;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyOptions.AgeUnit;
import org.paleofield.io.table.ProxyOptions.DecimalMark;
import org.paleofield.io.table.ProxyOptions.Format;
import org.paleofield.io.table.ProxyOptions.Shape;
import org.paleofield.io.table.ProxyReader;
import org.paleofield.io.table.Reading;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Offer;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Pairs;
import org.paleofield.nodes.internal.common.Values;

/** Reads a proxy table from any of the usual formats. */
public final class LoadProxies {
    /** Up to this size a file is read to tell later nodes its columns; a larger one would keep dialogs waiting. */
    private static final long QUICK_BYTES = 300_000;

    private static final Port<Table> DETAILS = Port.optional(
            PortType.TABLE,
            "Details",
            "Columns to add from another table, such as coordinates or ages, paired by site, sample or depth. An age-depth model is interpolated.");
    private static final Port<Table> TABLE = Port.of(
            PortType.TABLE,
            "Table",
            "One row for each sample or value, with standard column names and ages in years BP.");
    private static final Port<Table> UNDERSTOOD = Port.optional(
            PortType.TABLE,
            "Columns",
            "What was understood: each column's role, unit and conversion, and the evidence.");
    private static final Parameter<String> FILE = Parameter.location(
                    "file",
                    "File or folder",
                    Domain.Location.Access.READ_FILE_OR_FOLDER,
                    "csv",
                    "tsv",
                    "tab",
                    "txt",
                    "gz",
                    "xlsx",
                    "xls",
                    "lpd",
                    "tlx",
                    "json")
            .help("A table, or a folder whose tables are appended; each is then a site, unless it names its own.");
    private static final Parameter<List<String>> AGE_COLUMN = Parameter.names("age_column", "Age column")
            .help(
                    "Its name, where the file has several. For a folder, list a name for each spelling. Leave empty to detect it.")
            .offers(context -> glance(context).headers());
    private static final Parameter<AgeUnit> AGE_UNIT = Parameter.choice(
                    "age_unit",
                    "Age unit",
                    List.of(
                            Option.of(AgeUnit.AUTOMATIC, "As the header says"),
                            Option.of(AgeUnit.YEARS_BP, "Calendar years before 1950"),
                            Option.of(AgeUnit.KA_BP, "Thousands of years before 1950"),
                            Option.of(AgeUnit.YEARS_B2K, "Years before 2000"),
                            Option.of(AgeUnit.KA_B2K, "Thousands of years before 2000"),
                            Option.of(AgeUnit.YEAR_CE, "Year CE"),
                            Option.of(AgeUnit.YEAR_BCE, "Year BCE"),
                            Option.of(AgeUnit.NONE, "No ages")))
            .help("What the age column counts. A choice here overrules the header.");
    private static final Parameter<List<String>> RENAME = Parameter.names("rename", "Rename")
            .help("Columns to rename, by name or by number, such as: core_id=site, SST=value.");
    private static final Parameter<List<String>> COLUMNS = Parameter.names("columns", "Columns")
            .help("Overrules any row of what was understood, with a role, a unit in square brackets, or both, such as:"
                    + " Varia=taxon, Slope=other, Notes=ignore, Time=age [ka b2k], Error=sd [2 sigma], Depth=[m].");
    private static final Parameter<List<String>> FILTER = Parameter.names("filter", "Filter")
            .help(
                    "Conditions that a row must all meet, by the new names, such as: age_bp>=5500, age_bp<6500, sd>0, variable=mtwa|mtco.");
    private static final Parameter<Format> FORMAT = Parameter.choice(
                    "format",
                    "Format",
                    List.of(
                            Option.of(Format.AUTOMATIC, "Detect from the content"),
                            Option.of(Format.TEXT, "CSV or other delimited text"),
                            Option.of(Format.EXCEL, "Excel"),
                            Option.of(Format.LIPD, "LiPD"),
                            Option.of(Format.NOAA, "NOAA paleo template"),
                            Option.of(Format.PANGAEA, "PANGAEA"),
                            Option.of(Format.TILIA, "Tilia XML"),
                            Option.of(Format.NEOTOMA, "Neotoma JSON")))
            .help("The kind of file. A folder's JSON files are read only as Neotoma JSON.")
            .advanced();
    private static final Parameter<String> SHEET = Parameter.text("table", "Sheet or table", "")
            .help(
                    "The name or number of a workbook's sheet or a LiPD file's table. Leave empty for the first with data.")
            .offers(context -> glance(context).tables())
            .advanced();
    private static final Parameter<Shape> SHAPE = Parameter.choice(
                    "shape",
                    "Shape",
                    List.of(
                            Option.of(Shape.AUTOMATIC, "Detect"),
                            Option.of(Shape.WIDE, "Keep the rows as they are"),
                            Option.of(Shape.LONG, "Long: a row for each sample and taxon"),
                            Option.of(Shape.TAXA_IN_ROWS, "Taxa in rows, samples in columns")))
            .help("Long tables and those with taxa in rows become one row for each sample.")
            .advanced();
    private static final Parameter<String> ENCODING = Parameter.text("encoding", "Encoding", "")
            .help("Such as windows-1250. Leave empty to tell UTF-8, UTF-16 and Windows-1252 apart.")
            .advanced();
    private static final Parameter<Optional<Character>> SEPARATOR = Parameter.<Optional<Character>>choice(
                    "separator",
                    "Separator",
                    List.of(
                            new Option<>("automatic", "Detect", Optional.empty()),
                            new Option<>("comma", "Comma", Optional.of(',')),
                            new Option<>("semicolon", "Semicolon", Optional.of(';')),
                            new Option<>("tab", "Tab", Optional.of('\t')),
                            new Option<>("bar", "Vertical bar", Optional.of('|')),
                            new Option<>("space", "Spaces", Optional.of(' '))))
            .help("What stands between the cells of delimited text.")
            .advanced();
    private static final Parameter<DecimalMark> DECIMAL_MARK = Parameter.choice(
                    "decimal_mark",
                    "Decimal mark",
                    List.of(
                            Option.of(DecimalMark.AUTOMATIC, "Detect"),
                            Option.of(DecimalMark.POINT, "Point"),
                            Option.of(DecimalMark.COMMA, "Comma")))
            .help("Needed only where every number could be read both ways, as 1,234 can.")
            .advanced();
    private static final Parameter<Integer> HEADER_LINE = Parameter.whole("header_line", "Header line", 0, 0, 1_000_000)
            .help("The line of the column names in delimited text or a worksheet, from 1; 0 detects it.")
            .advanced();
    private static final Parameter<List<String>> MISSING = Parameter.names("missing", "Missing values")
            .help("Further texts that mark a missing value. Empty cells, NA, NaN, -999 and -9999 always do.")
            .advanced();
    private static final Parameter<Integer> AGE_DRAWS = Parameter.whole("age_draws", "Age draws", 0, 0, 10_000)
            .help(
                    "How many members of a LiPD age ensemble become columns age_draw_1 and so on. Their spread is always given as age_sd.")
            .advanced();

    public static final Node NODE = Node.declare("load-proxies", "Load Proxies", Category.READ)
            .description("""
                    Reads pollen counts, climate estimates or other proxy tables, and gives their columns standard names.

                    It reads CSV and other delimited text (also gzipped), Excel, LiPD, the NOAA paleo template, PANGAEA \
                    tables, Tilia XML, Neotoma's downloads and the ages from Bacon and clam. Site, sample, lat and lon are recognised under their usual names, and ages become \
                    age_bp, in calendar years before 1950. Uncalibrated radiocarbon ages are refused.

                    The view and the report list each column's role, unit and conversion, and 'Columns' overrules them. Where a file \
                    can be read in two ways, the node asks.
                    """)
            .inputs(DETAILS)
            .outputs(TABLE, UNDERSTOOD)
            .section("File", FILE, SHEET, FILTER)
            .section("Columns", AGE_COLUMN, AGE_UNIT, COLUMNS, RENAME, MISSING, AGE_DRAWS)
            .section("Layout", FORMAT, SHAPE, ENCODING, SEPARATOR, DECIMAL_MARK, HEADER_LINE)
            .configures(LoadProxies::configure)
            .runs(LoadProxies::run);

    private LoadProxies() {}

    private static void configure(Configuration configuration) {
        ProxyOptions options = options(configuration::get);
        Path file = configuration.file(FILE);
        configuration.announce(UNDERSTOOD, Reading.COLUMNS);
        if (!configuration.isConnected(DETAILS)
                && Files.isRegularFile(file)
                && file.toFile().length() <= QUICK_BYTES) {
            configuration.announce(
                    TABLE, ProxyReader.read(file, options, Monitor.silent()).spec());
        }
    }

    private static void run(Execution execution) {
        Path file = execution.read(FILE);
        Reading reading = ProxyReader.understand(file, options(execution::get), execution.monitor());
        Table read = reading.table();
        Table joined = execution
                .optional(DETAILS)
                .map(details -> Details.add(read, details, execution.monitor()))
                .orElse(read);
        Table table = RowFilter.apply(joined, execution.get(FILTER), execution.monitor());
        if (!execution.get(FILTER).isEmpty()) {
            execution.methods("Of " + joined.rowCount() + " rows of proxy data, the " + table.rowCount() + " with "
                    + String.join(" and ", execution.get(FILTER)) + " were used.");
        }
        Monitor monitor = execution.monitor();
        Assemblages.describe(table).ifPresent(text -> monitor.raise(Finding.note("assemblages", text)));
        monitor.raise(Finding.note(
                "read",
                "Read " + Text.count(table.rowCount(), "row", "rows") + " with the columns "
                        + Text.list(table.spec().names()) + "."));
        execution.detail("What was understood of " + file.getFileName(), reading.summary());
        execution.output(TABLE, table);
        execution.output(UNDERSTOOD, reading.columns());
    }

    private static Glance glance(Offer.Context context) {
        return context.file(FILE)
                .map(file -> ProxyReader.glance(file, layout(context::get, Map.of())))
                .orElse(new Glance(List.of(), List.of()));
    }

    private static ProxyOptions options(Values values) {
        return layout(values, Pairs.of(RENAME, values.get(RENAME))).withColumns(Pairs.of(COLUMNS, values.get(COLUMNS)));
    }

    private static ProxyOptions layout(Values values, Map<String, String> rename) {
        return new ProxyOptions(
                values.get(FORMAT),
                values.get(SHEET).strip(),
                values.get(ENCODING),
                values.get(SEPARATOR),
                values.get(DECIMAL_MARK),
                values.get(HEADER_LINE),
                values.get(SHAPE),
                values.get(AGE_COLUMN),
                values.get(AGE_UNIT),
                rename,
                values.get(MISSING),
                values.get(AGE_DRAWS));
    }
}
