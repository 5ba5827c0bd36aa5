package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;

/** The network and the errors of pseudo-proxies, for both nodes that simulate them. */
final class NoiseParameters {
    static final Port<Table> NETWORK = Port.optional(
            PortType.TABLE,
            "Network",
            "The columns lat and lon, and optionally site, variable, sd, age_bp, age_sd and correlation (between a"
                    + " site's variables); a table of real proxies will do. A row without a variable or an age stands"
                    + " for all of them. Unconnected: a random network.");

    private static final Parameter<Integer> SITES = Parameter.whole(
                    "sites", "Sites of a random network", 45, 1, 1_000_000)
            .help("Used if no network is connected. Each site lies in a cell of its own.");
    private static final Parameter<Double> SD = Parameter.real("sd", "Standard error", Noise.WHITE.sd(), 1e-12, 1e12)
            .unit("in the variable's unit")
            .help("Used where the network gives no sd.");
    private static final Parameter<Double> RECORD_CORRELATION = Parameter.real(
                    "record_correlation", "Correlation within a record", 0, 0, 1)
            .help("The share of the error variance that all samples of a site and variable have in common. 0 is white"
                    + " noise.")
            .advanced();
    private static final Parameter<Double> REGIONAL_SHARE = Parameter.real("regional_share", "Regional share", 0, 0, 1)
            .help("The share of the error variance that nearby sites have in common.")
            .advanced();
    private static final Parameter<Double> RANGE = Parameter.real(
                    "regional_range", "Range of the regional error", Noise.WHITE.rangeKm(), 1, 20_000)
            .unit("km")
            .help("Sites this far apart share 37 % of the regional error's variance.")
            .advanced()
            .unless(REGIONAL_SHARE, 0.0);
    private static final Parameter<Double> COMMON_SHARE = Parameter.real("common_share", "Common share", 0, 0, 1)
            .help(
                    "The share of the error variance that all samples of a variable have in common, as from a biased calibration.")
            .advanced();
    private static final Parameter<Double> AGE_SD = Parameter.real("age_sd", "Age error", 0, 0, 1e9)
            .unit("years")
            .help("The standard deviation of a sample's true age about the reported one, where the network gives no"
                    + " age_sd. A site's samples stay in order.")
            .advanced();
    private static final Parameter<Double> AGE_CORRELATION = Parameter.real(
                    "age_correlation", "Correlation of age errors", 0, 0, 1)
            .help("Between the samples of a site. 1 shifts the whole record.")
            .advanced();
    private static final ColumnChoices COLUMNS =
            new ColumnChoices(NETWORK, "", Role.SITE, Role.LAT, Role.LON, Role.VARIABLE, Role.SD, Role.AGE);

    static final List<Parameter<?>> ERRORS =
            List.of(SITES, SD, RECORD_CORRELATION, REGIONAL_SHARE, RANGE, COMMON_SHARE, AGE_SD, AGE_CORRELATION);
    static final List<Parameter<String>> COLUMN_CHOICES = COLUMNS.all();

    private NoiseParameters() {}

    static void check(Configuration configuration) {
        COLUMNS.spec(configuration)
                .ifPresent(spec -> List.of(Role.LAT, Role.LON).forEach(role -> role.require(spec)));
    }

    static Table network(Execution execution, Fields truth) {
        return COLUMNS.optional(execution)
                .orElseGet(
                        () -> PseudoProxies.randomNetwork(truth, execution.get(SITES), execution.get(Parameter.SEED)));
    }

    static Noise noise(Execution execution) {
        return new Noise(
                        execution.get(SD),
                        execution.get(RECORD_CORRELATION),
                        execution.get(AGE_SD),
                        execution.get(AGE_CORRELATION))
                .withRegional(execution.get(REGIONAL_SHARE), execution.get(RANGE))
                .withCommon(execution.get(COMMON_SHARE));
    }

    /** Such as "with white normal errors on a random network". */
    static String describe(Execution execution) {
        Noise noise = noise(execution);
        return (noise.recordCorrelation() + noise.regionalShare() + noise.commonShare() == 0
                        ? "with white normal errors"
                        : "with normal errors, of whose variance a record shares "
                                + Text.percent(noise.recordCorrelation()) + ", a region "
                                + Text.percent(noise.regionalShare()) + " and all sites "
                                + Text.percent(noise.commonShare()) + ",")
                + (execution.optional(NETWORK).isPresent() ? " on the given network" : " on a random network");
    }
}
