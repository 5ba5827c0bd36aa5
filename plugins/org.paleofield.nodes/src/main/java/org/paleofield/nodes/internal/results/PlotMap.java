package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.geo.Projection;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.Offers;
import org.paleofield.nodes.internal.results.figure.Colouring;
import org.paleofield.nodes.internal.results.figure.FieldMaps;
import org.paleofield.nodes.internal.results.figure.MapStyle;
import org.paleofield.nodes.internal.results.figure.Selection;
import org.paleofield.nodes.internal.results.figure.SiteMaps;
import org.paleofield.nodes.internal.results.figure.Tables;

/** Draws fields, or the values of a table at their places. */
public final class PlotMap {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final Port<Fields> FIELDS =
            Port.optional(PortType.FIELDS, "Fields", "The maps to draw, such as the output of Summarize Posterior.");
    private static final Port<Table> SITES = Port.optional(
            PortType.TABLE,
            "Sites",
            "Rows with lat and lon. Each map shows those of its variable and age. Without fields, their values are the map.");

    private static final Parameter<List<String>> STATISTICS = Parameter.names("statistics", "Statistics")
            .help(
                    "The endings of the names to draw, such as mean, sd, anomaly or q95: 'sd' draws mtwa_sd and mtco_sd."
                            + " Leave empty for the means, or for everything if there are none. Without fields, these are columns of the sites.")
            .offers(context ->
                    context.value(FIELDS).map(Selection::statisticsOf).orElseGet(() -> context.names(SITES)));
    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Variables")
            .help("Names such as mtwa, or whole names such as mtwa_sd. Leave empty for all.")
            .offers(context -> Stream.concat(
                            context.value(FIELDS).map(Selection::variablesOf).stream()
                                    .flatMap(List::stream),
                            context.names(FIELDS).stream())
                    .toList());
    private static final Parameter<List<String>> AGES =
            positions("ages", "Ages").unit("years BP").offers(Offers.positions(FIELDS, Axis.AGE));
    private static final Parameter<List<String>> TIMES =
            positions("times", "Years").advanced().offers(Offers.positions(FIELDS, Axis.TIME));
    private static final Parameter<List<String>> MONTHS =
            positions("months", "Months").advanced().offers(Offers.positions(FIELDS, Axis.MONTH));
    private static final Parameter<List<String>> MEMBERS =
            positions("members", "Members").advanced().offers(Offers.positions(FIELDS, Axis.MEMBER));
    private static final Parameter<Projection> PROJECTION = Parameter.choice(
                    "projection",
                    "Projection",
                    List.of(
                            Option.of(Projection.AUTOMATIC, "Automatic"),
                            Option.of(Projection.CONIC, "Conic, equal-area"),
                            Option.of(Projection.POLAR, "Polar, equal-area"),
                            Option.of(Projection.ROBINSON, "Robinson"),
                            Option.of(Projection.CYLINDRICAL, "Cylindrical")))
            .help(
                    "Automatic takes the conic for the middle latitudes, the cylindrical for the tropics, the polar for a cap and Robinson's for the world.")
            .advanced();
    private static final Parameter<Double> CENTRE = Parameter.real(
                    "central_longitude", "Central longitude", 0, -180, 360)
            .unit("degrees east")
            .help("For a map that goes all the way round: 180 puts the Pacific in the middle.")
            .advanced();
    private static final Parameter<Colouring.Kind> SCALE = Parameter.choice(
                    "scale",
                    "Colour scale",
                    List.of(
                            Option.of(Colouring.Kind.AUTOMATIC, "Automatic"),
                            Option.of(Colouring.Kind.SEQUENTIAL, "From low to high"),
                            Option.of(Colouring.Kind.DIVERGING, "Both ways from zero")))
            .help("Automatic centres anomalies, differences and skill scores of both signs on zero.")
            .advanced();
    private static final Parameter<OptionalDouble> MINIMUM = limit("minimum", "Scale minimum");
    private static final Parameter<OptionalDouble> MAXIMUM = limit("maximum", "Scale maximum");
    private static final Parameter<Colouring.Sharing> SHARING = Parameter.choice(
                    "share_scale",
                    "One scale for",
                    List.of(
                            Option.of(Colouring.Sharing.VARIABLE, "Each variable"),
                            Option.of(Colouring.Sharing.UNIT, "All variables of one unit"),
                            Option.of(Colouring.Sharing.PANEL, "Each panel")))
            .help("Which panels have the same colours. Statistics of different kinds, such as mean and sd, never do.")
            .advanced();
    private static final Parameter<Boolean> SIGNIFICANCE = Parameter.flag(
                    "significance", "Mark significant change", true)
            .help("Puts a cross on the cells of an anomaly map where the variable's 'significant' field is not 0.")
            .advanced();
    private static final Parameter<String> MASK_STATISTIC = Parameter.text("mask_statistic", "Mask by", "")
            .help(
                    "A statistic, such as width_reduction, or a variable. Cells where it is low or missing are left blank. Leave empty for no mask.")
            .advanced()
            .offers(context ->
                    context.value(FIELDS).map(Selection::statisticsOf).orElse(List.of()));
    private static final Parameter<Double> MASK_BELOW = Parameter.real("mask_below", "Mask below", 0.05, -ANY, ANY)
            .help("The smallest value of 'Mask by' at which a cell is drawn.")
            .advanced()
            .unless(MASK_STATISTIC, "");
    private static final Parameter<MapStyle.Cover> COVER = Parameter.choice(
                    "cover",
                    "Paint over",
                    List.of(
                            Option.of(MapStyle.Cover.NONE, "Nothing"),
                            Option.of(MapStyle.Cover.LAND, "The land"),
                            Option.of(MapStyle.Cover.SEA, "The sea")))
            .help("Cuts the cells at today's coast, for a field of the sea or of the land.")
            .advanced();
    private static final Parameter<Boolean> COLOUR_SITES = Parameter.flag("colour_sites", "Colour the sites", true)
            .help("Fills each site with its own value, on the map's scale. Otherwise sites are dots.")
            .advanced()
            .onlyWith(SITES);
    private static final Parameter<String> SITE_COLUMN = Parameter.name("site_column", "Column of site values", SITES)
            .help("Leave empty to use 'value' or 'anomaly' on the maps where they fit, and dots on the others.")
            .advanced()
            .onlyWith(SITES);
    private static final Parameter<List<String>> SITE_ROWS = Parameter.names("site_rows", "Only sites where")
            .help("Conditions such as metric=crpss. Leave empty for all rows.")
            .advanced()
            .onlyWith(SITES);

    public static final Node NODE = Node.declare("plot-map", "Plot Map", Category.RESULTS)
            .description("""
                    Draws fields, or values at sites, as maps with coastlines, a graticule and a colour scale.

                    There is a panel for each variable, statistic and age, year, month or member. Panels of one variable \
                    share a scale. The scales can be read with colour-vision deficiencies, and those of anomalies are \
                    centred on zero. Any caveat of the data is printed in the figure.""")
            .inputs(FIELDS, SITES)
            .outputs(FigureOutput.IMAGE)
            .section("What to draw", STATISTICS, VARIABLES, AGES, TIMES, MONTHS, MEMBERS)
            .section("Figure", FigureOutput.PARAMETERS)
            .section("Map", PROJECTION, CENTRE, COVER, SIGNIFICANCE, MASK_STATISTIC, MASK_BELOW)
            .section("Colours", SCALE, MINIMUM, MAXIMUM, SHARING)
            .section("Sites", COLOUR_SITES, SITE_COLUMN, SITE_ROWS)
            .configures(PlotMap::configure)
            .runs(PlotMap::run);

    private PlotMap() {}

    private static Parameter<List<String>> positions(String key, String label) {
        return Parameter.names(key, label)
                .help(
                        "A panel for each, in this order, where the fields have that axis. Leave empty for all, or for six spread evenly if there are more than twelve.");
    }

    private static Parameter<OptionalDouble> limit(String key, String label) {
        return Parameter.optionalReal(key, label, -ANY, ANY)
                .help("In the unit of the map. Leave empty to follow the data.")
                .advanced();
    }

    private static void configure(Configuration configuration) {
        if (!configuration.isConnected(FIELDS) && !configuration.isConnected(SITES)) {
            throw new InputException("There is nothing to draw.", "Connect fields, a table of sites, or both.");
        }
        configuration.outline(SITES).columns().ifPresent(columns -> {
            Role.LAT.require(columns);
            Role.LON.require(columns);
        });
        Colouring.check(
                configuration.get(MINIMUM).orElse(Double.NaN),
                configuration.get(MAXIMUM).orElse(Double.NaN));
        FigureOutput.check(configuration);
    }

    private static void run(Execution execution) {
        var style = new MapStyle(
                new Colouring(
                        execution.get(SCALE),
                        execution.get(MINIMUM).orElse(Double.NaN),
                        execution.get(MAXIMUM).orElse(Double.NaN),
                        execution.get(SHARING)),
                execution.get(PROJECTION),
                execution.get(CENTRE),
                execution.get(COVER),
                execution.get(SIGNIFICANCE),
                execution.get(MASK_STATISTIC).strip(),
                execution.get(MASK_BELOW),
                execution.get(SITE_COLUMN),
                execution.get(COLOUR_SITES));
        var selection = new Selection(
                execution.get(VARIABLES),
                execution.get(STATISTICS),
                Map.of(
                        Axis.AGE,
                        execution.get(AGES),
                        Axis.TIME,
                        execution.get(TIMES),
                        Axis.MONTH,
                        execution.get(MONTHS),
                        Axis.MEMBER,
                        execution.get(MEMBERS)));
        Optional<Table> sites =
                execution.optional(SITES).map(table -> Tables.filter(table, execution.get(SITE_ROWS), SITE_ROWS.key()));
        List<String> columns = style.siteColumn().isEmpty() ? selection.statistics() : List.of(style.siteColumn());
        FigureOutput.deliver(
                execution,
                execution
                        .optional(FIELDS)
                        .map(fields -> FieldMaps.of(fields, sites, selection, style, execution.monitor()))
                        .orElseGet(() -> SiteMaps.of(sites.orElseThrow(), selection.variables(), columns, style)));
    }
}
