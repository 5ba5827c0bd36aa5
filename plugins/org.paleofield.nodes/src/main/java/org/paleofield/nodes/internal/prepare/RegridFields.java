package org.paleofield.nodes.internal.prepare;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.prepare.Masks;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.GridParameters;

/** Moves fields to another grid, and mends their masks. */
public final class RegridFields {
    private static final Port<Fields> INPUT = Port.of(PortType.FIELDS, "Fields", "The maps to regrid or mask.");
    private static final Port<Fields> OUTPUT =
            Port.of(PortType.FIELDS, "Fields", "The same variables on the new grid.");
    private static final Parameter<Common> MASK = Parameter.choice(
                    "mask",
                    "Common mask",
                    List.of(
                            Option.of(Common.MEMBERS, "For the members of each variable"),
                            Option.of(Common.ALL, "For all variables and maps"),
                            Option.of(Common.NONE, "None")))
            .help(
                    "Masks a cell throughout if it is missing anywhere among these. An ensemble needs one mask for its members.");
    private static final Parameter<Boolean> NO_SPREAD = Parameter.flag(
                    "mask_no_spread", "Mask cells with no spread", true)
            .help("Masks the cells in which all members are equal, such as those under a prescribed ice sheet.");
    private static final Parameter<Boolean> LIKE_GRID = Parameter.flag(
                    "mask_like_grid", "Take the mask of the Grid input", false)
            .help("Masks the cells that the Grid input lacks, for example to keep only land.")
            .onlyWith(GridParameters.GRID);

    public static final Node NODE = Node.declare("regrid-fields", "Regrid Fields", Category.PREPARE)
            .description("""
                    Moves fields to another grid or region, and gives the members of an ensemble a common mask.

                    Give a cell size, or connect fields whose grid is wanted. With neither, the cells stay as they are \
                    and only the region and the masks are applied. Regions may cross 0 or 180 degrees.

                    Missing cells are left out of each new cell's mean. Nothing is extrapolated beyond the cells of the \
                    source. Files on different grids, or on a curvilinear one, are regridded in the same way by Load \
                    Climate Fields.
                    """)
            .inputs(INPUT, GridParameters.GRID)
            .outputs(OUTPUT)
            .section("Region and grid", GridParameters.ALL)
            .section("Mask", MASK, NO_SPREAD, LIKE_GRID)
            .configures(RegridFields::configure)
            .runs(RegridFields::run);

    private enum Common {
        MEMBERS,
        ALL,
        NONE
    }

    private RegridFields() {}

    private static void configure(Configuration configuration) {
        Regridding unused = GridParameters.of(configuration::get, Optional.empty());
        if (configuration.get(LIKE_GRID) && !configuration.isConnected(GridParameters.GRID)) {
            throw new InputException(
                    "The mask of the input 'Grid' is to be taken, but it is not connected.",
                    "Connect it, or turn off mask_like_grid.");
        }
        configuration.announce(OUTPUT, configuration.outline(INPUT));
    }

    private static void run(Execution execution) {
        Monitor monitor = execution.monitor();
        Optional<Fields> model = execution.optional(GridParameters.GRID);
        Regridding regridding = GridParameters.of(execution::get, model);
        Fields fields = regridding.apply(execution.input(INPUT), monitor);
        if (execution.get(LIKE_GRID)) {
            fields = Masks.like(
                    fields, regridding.apply(model.orElseThrow(), monitor), "that the Grid input lacks", monitor);
        }
        if (execution.get(MASK) == Common.MEMBERS) {
            fields = Masks.commonToMembers(fields, monitor);
        }
        if (execution.get(NO_SPREAD)) {
            fields = Masks.withoutSpread(fields, monitor);
        }
        if (execution.get(MASK) == Common.ALL) {
            fields = Masks.like(fields, fields, "that another map lacks", monitor);
        }
        GridParameters.describe(regridding, fields.grid(), execution);
        execution.summary("The fields " + Text.list(fields.names()) + " have " + fields.grid()
                + fields.axis(Axis.MEMBER)
                        .map(members -> ", for " + Text.count(members.size(), "member", "members"))
                        .orElse("")
                + ".");
        execution.output(OUTPUT, fields);
    }
}
