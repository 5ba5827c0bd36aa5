package org.paleofield.nodes.internal.read;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.FieldOptions.Combination;
import org.paleofield.io.netcdf.FieldOptions.Selection;
import org.paleofield.io.netcdf.FieldOptions.Stamps;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Offer;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.GridParameters;
import org.paleofield.nodes.internal.common.Pairs;
import org.paleofield.nodes.internal.common.Values;

/** Reads simulations and observations from NetCDF. */
public final class LoadClimateFields {
    private static final Port<Fields> FIELDS =
            Port.of(PortType.FIELDS, "Fields", "The variables on one grid, with any member, month, time or age axis.");
    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File or folder", Domain.Location.Access.READ_FILE_OR_FOLDER, "nc", "nc4", "cdf")
            .help("A NetCDF file, or a folder of them.");
    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Variables")
            .help("By their names in the files. Leave empty for all.")
            .offers(LoadClimateFields::variables);
    private static final Parameter<OptionalDouble> FROM = Parameter.optionalReal(
                    "period_from", "Period from", -1e8, 1e8)
            .help(
                    "The first year to read, as the files number it, or the youngest age in years BP. Leave empty to start with the data.");
    private static final Parameter<OptionalDouble> TO = Parameter.optionalReal("period_to", "Period to", -1e8, 1e8)
            .help("The last year to read, or the oldest age. Leave empty to end with the data.");
    private static final Parameter<List<String>> EXCLUDE_VARIABLES = Parameter.names(
                    "exclude_variables", "Leave out variables")
            .help("Variables not to read.")
            .offers(LoadClimateFields::variables)
            .advanced();
    private static final Parameter<List<String>> MEMBERS = Parameter.names("members", "Members")
            .help("Leave empty for all.")
            .offers(LoadClimateFields::members)
            .advanced();
    private static final Parameter<List<String>> EXCLUDE_MEMBERS = Parameter.names(
                    "exclude_members", "Leave out members")
            .help("Members not to read.")
            .offers(LoadClimateFields::members)
            .advanced();
    private static final Parameter<String> PATTERN = Parameter.text("pattern", "File names", "")
            .help("Which files of the folder, such as *_midHolocene*.nc. Leave empty for all.")
            .advanced();
    private static final Parameter<Combination> COMBINATION = Parameter.choice(
                    "combination",
                    "Files are",
                    List.of(
                            Option.of(Combination.AUTOMATIC, "Grouped by model, experiment and run"),
                            Option.of(Combination.MEMBERS, "One member each"),
                            Option.of(Combination.SERIES, "Pieces of one simulation")))
            .help("What the files of a folder are to each other.")
            .advanced();
    private static final Parameter<List<String>> RENAME = Parameter.names("rename", "Rename")
            .help("New names for variables, such as: tas_anom=mat.")
            .advanced();
    private static final Parameter<List<String>> UNITS = Parameter.names("units", "Units")
            .help("The true units of variables whose files state none or a wrong one, such as: tas_anom=degC.")
            .advanced();
    private static final Parameter<Boolean> CONVERT = Parameter.flag("convert_units", "Convert units", true)
            .help("Gives temperatures in degrees Celsius, and rates of precipitation in mm a year.")
            .advanced();
    private static final Parameter<String> MASK = Parameter.text("mask_variable", "Mask variable", "")
            .help(
                    "Masks, before any regridding, the cells that this variable of the same file lacks. For files that hold 0 where they mean missing.")
            .offers(LoadClimateFields::variables)
            .advanced();
    private static final Parameter<Stamps> STAMPS = Parameter.choice(
                    "time_stamps",
                    "Time stamps",
                    List.of(
                            Option.of(Stamps.AUTOMATIC, "Judged from the months that they span"),
                            Option.of(Stamps.START, "Start their month or year"),
                            Option.of(Stamps.END, "End their month or year")))
            .help(
                    "For times without bounds: whether a mean stamped 1 February 00:00 is February's or, as in CESM's files, January's.")
            .advanced();

    public static final Node NODE = Node.declare("load-climate-fields", "Load Climate Fields", Category.READ)
            .description("""
                    Reads climate simulations or observations from a NetCDF file or a folder of them.

                    In a folder, the files of one simulation are joined, whether they hold other variables or other years, and \
                    each simulation becomes a member. Members on different grids need a cell size or the Grid input, and are \
                    regridded as they are read. So is a curvilinear grid.

                    Every CF calendar, ages BP, packed values and both conventions of longitude are decoded. Only the region \
                    and the period asked for are read, so a file may be larger than the memory.
                    """)
            .inputs(GridParameters.GRID)
            .outputs(FIELDS)
            .section("Files", FILE, VARIABLES, FROM, TO)
            .section("Region and grid", GridParameters.ALL)
            .section("Selection", EXCLUDE_VARIABLES, MEMBERS, EXCLUDE_MEMBERS, PATTERN, COMBINATION)
            .section("Meaning", RENAME, UNITS, CONVERT, MASK, STAMPS)
            .configures(LoadClimateFields::configure)
            .runs(LoadClimateFields::run);

    private LoadClimateFields() {}

    private static void configure(Configuration configuration) {
        FieldOptions options = options(configuration::get, Optional.empty());
        if (Files.isRegularFile(configuration.file(FILE))) {
            configuration.announce(
                    FIELDS, Outline.ofVariables(NetcdfReader.variables(configuration.file(FILE), options)));
        }
    }

    private static List<String> variables(Offer.Context dialog) {
        return dialog.file(FILE)
                .map(file -> NetcdfReader.variables(file, everything(dialog)))
                .orElse(List.of());
    }

    private static List<String> members(Offer.Context dialog) {
        return dialog.file(FILE)
                .map(file -> NetcdfReader.members(file, everything(dialog)))
                .orElse(List.of());
    }

    /** All that the chosen files hold, under the names that they have there. */
    private static FieldOptions everything(Offer.Context dialog) {
        return new FieldOptions(
                dialog.get(PATTERN),
                dialog.get(COMBINATION),
                Selection.ALL,
                Selection.ALL,
                Map.of(),
                Map.of(),
                true,
                "",
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                Regridding.NONE);
    }

    private static void run(Execution execution) {
        FieldOptions options = options(execution::get, execution.optional(GridParameters.GRID));
        Fields fields = NetcdfReader.read(execution.read(FILE), options, execution.monitor());
        String axes = fields.variables().stream()
                .flatMap(field -> field.axes().stream())
                .distinct()
                .map(axis -> ", " + axis.size() + " x " + axis.name())
                .collect(Collectors.joining());
        execution.monitor().note("Read " + Text.list(fields.names()) + " on " + fields.grid() + axes + ".");
        GridParameters.describe(options.regridding(), fields.grid(), execution);
        execution.output(FIELDS, fields);
    }

    private static FieldOptions options(Values values, Optional<Fields> grid) {
        return new FieldOptions(
                        values.get(PATTERN),
                        values.get(COMBINATION),
                        new Selection(values.get(VARIABLES), values.get(EXCLUDE_VARIABLES)),
                        new Selection(values.get(MEMBERS), values.get(EXCLUDE_MEMBERS)),
                        Pairs.of(RENAME, values.get(RENAME)),
                        Pairs.of(UNITS, values.get(UNITS)),
                        values.get(CONVERT),
                        values.get(MASK).strip(),
                        values.get(FROM),
                        values.get(TO),
                        GridParameters.of(values, grid))
                .withStamps(values.get(STAMPS));
    }
}
