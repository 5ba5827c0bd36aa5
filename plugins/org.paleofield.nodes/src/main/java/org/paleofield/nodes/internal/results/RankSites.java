package org.paleofield.nodes.internal.results;

import java.util.Collections;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.network.RankingInputs;
import org.paleofield.core.network.RankingSettings;
import org.paleofield.core.network.SiteRanking;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.regional.Region;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.RankingFigure;

/** Tells which records matter to an index, and where a new one would. */
public final class RankSites {
    private static final Port<Posterior> POSTERIOR = Port.optional(
            PortType.POSTERIOR,
            "Posterior",
            "A reconstruction on a grid. It brings its own prior and records, which the other inputs replace.");
    private static final Port<Fields> ENSEMBLE =
            Port.optional(PortType.FIELDS, "Ensemble", "A prior as many maps: members, years or both.");
    private static final Port<Table> SITES = Port.optional(
            PortType.TABLE,
            "Sites",
            "The existing records: lat, lon and sd, the error on the climate's scale; optionally site, variable, unit and age_bp.");
    private static final Port<SpatialPrior> PRIOR = Port.optional(
            PortType.SPATIAL_PRIOR, "Spatial prior", "In place of the ensemble, where the simulations are few.");
    private static final Port<Table> RECORDS = Port.of(
            PortType.TABLE,
            "Records",
            "The most important first. Without a record the index's variance would rise by 'loss' per cent; by itself it would"
                    + " remove 'alone' per cent of the prior's.");
    private static final Port<Fields> GAINS = Port.of(
            PortType.FIELDS,
            "Gains",
            "The percentage of the index's variance that a new record in each cell would remove.");
    private static final Port<Image> FIGURE = Port.of(PortType.IMAGE, "Figure", "Both, as maps.");

    private static final Parameter<String> VARIABLE =
            Parameter.text("variable", "Variable", "").help("The variable of the index. Leave empty for the first.");
    private static final Parameter<OptionalDouble> WHEN = Parameter.optionalReal(
                    "when", "Date", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            .unit("year CE or years BP, as the maps are dated")
            .help("Of a posterior through time, the map to use with its records. Leave empty for the middle one.")
            .onlyWith(POSTERIOR);
    private static final Parameter<OptionalDouble> ERROR = Parameter.optionalReal(
                    "error_sd", "Error of a new record", 1e-9, 1e12)
            .unit("in the variable's unit")
            .help(
                    "Leave empty for one like the existing records, or if there are none, a typical cell's standard deviation.");
    private static final Parameter<OptionalDouble> RADIUS = Parameter.optionalReal("radius", "Taper radius", 1, 1e9)
            .unit("km")
            .help(
                    "Covariances from members or draws fade to zero at this distance, since far ones are mostly chance. Leave"
                            + " empty to estimate it; 1e9 tapers nothing.")
            .advanced();

    public static final Node NODE = Node.declare("rank-sites", "Rank Sites", Category.RESULTS)
            .description("""
                    Tells which records matter most for a regional mean, and maps where a new core would cut its uncertainty most.

                    Connect a posterior, or a prior with the sites that exist. The field is taken as Gaussian, and each \
                    record as one value of its cell with an error of its own. A record among many neighbours has a small \
                    loss, however good it is. The map does not know where an archive can be found.""")
            .inputs(POSTERIOR, ENSEMBLE, SITES, PRIOR)
            .outputs(RECORDS, GAINS, FIGURE)
            .section("Index", VARIABLE, RegionParameters.PRESET, RegionParameters.BOX, WHEN)
            .section("New record", ERROR, RADIUS)
            .configures(configuration -> {
                RankingInputs.require(
                        configuration.isConnected(POSTERIOR),
                        configuration.isConnected(ENSEMBLE),
                        configuration.isConnected(PRIOR));
                RegionParameters.one(
                        configuration.get(RegionParameters.PRESET), configuration.get(RegionParameters.BOX));
                configuration.outline(SITES).columns().ifPresent(spec -> Stream.of(Role.LAT, Role.LON, Role.SD)
                        .forEach(role -> role.require(spec)));
                configuration.announce(RECORDS, SiteRanking.COLUMNS.plus(ColumnSpec.text(Fields.CAVEAT)));
            })
            .runs(RankSites::run);

    private RankSites() {}

    private static void run(Execution execution) {
        Region region =
                RegionParameters.one(execution.get(RegionParameters.PRESET), execution.get(RegionParameters.BOX));
        execution.optional(POSTERIOR).stream()
                .flatMap(posterior -> posterior.findings().stream())
                .filter(finding -> finding.severity() == Finding.Severity.CAVEAT)
                .forEach(execution.monitor()::raise);
        SiteRanking ranking = SiteRanking.of(
                new RankingInputs(
                        execution.optional(POSTERIOR),
                        execution.optional(ENSEMBLE),
                        execution.optional(PRIOR),
                        execution.optional(SITES)),
                new RankingSettings(
                        execution.get(VARIABLE).strip(),
                        region,
                        execution.get(WHEN),
                        execution.get(ERROR),
                        execution.get(RADIUS)),
                execution.monitor());
        Table records = ranking.records();
        execution.output(
                RECORDS,
                Caveats.on(
                        records.with(Column.ofTexts(Fields.CAVEAT, Collections.nCopies(records.rowCount(), ""))),
                        execution));
        execution.output(GAINS, Caveats.on(ranking.gains(), execution));
        execution.output(FIGURE, FigureOutput.image(execution, RankingFigure.of(ranking, region)));

        String unit = (" " + Units.label(ranking.unit())).stripTrailing();
        int best = ranking.bestCell();
        execution.summary(
                region.name() + ": " + ranking.variable() + (ranking.date().isEmpty() ? "" : " in " + ranking.date())
                        + " has a standard deviation of " + Text.number(ranking.indexSd()) + unit
                        + ". A new record (" + ranking.describeError() + ") would gain most at "
                        + ranking.gains().grid().describe(best) + ", where it removes "
                        + Text.fixed(ranking.gain()[best], 1) + " % of the variance.");
        if (records.rowCount() > 0) {
            execution.summary("Of " + Text.count(records.rowCount(), "record", "records") + ", "
                    + records.column("site").text(0) + " matters most: without it that variance would rise by "
                    + Text.fixed(records.column("loss").number(0), 1) + " %.");
        }
        execution.methods("Sites were ranked by their effect on the variance of the mean over '" + region.name()
                + "', for a Gaussian field and independent errors."
                + (ranking.errorFactor() == 1
                        ? ""
                        : " The records' error variances were multiplied by " + Text.number(ranking.errorFactor())
                                + ", to match the posterior.")
                + (Double.isFinite(ranking.radiusKm())
                        ? " The covariances behind the map were tapered to zero at " + Text.fixed(ranking.radiusKm(), 0)
                                + " km."
                        : ""));
    }
}
