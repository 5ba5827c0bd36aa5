package org.paleofield.core.model.multicore.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** The names and shapes of what the posterior holds. */
public final class Quantities {
    public static final String SITE = "site";
    public static final String PEAK = "peak";
    public static final String OPTIMUM = "optimum";
    public static final String TOLERANCE = "tolerance";
    public static final String KAPPA = "kappa";
    public static final List<String> SPATIAL = List.of("sill", "range", "nugget");
    public static final String TREND = "trend";

    private Quantities() {}

    /** With several groups, each is one core, and its parameters lie along the axis of the sites. */
    public static Layout layout(TrainingSet training, List<Group> groups) {
        List<Core> cores =
                groups.stream().flatMap(group -> group.cores().stream()).toList();
        Axis sites = Axis.labelled(SITE, cores.stream().map(Core::name).toList());
        Axis taxa = Axis.labelled("taxon", training.taxa());
        Axis[] byGroup = groups.size() > 1 ? new Axis[] {sites} : new Axis[0];
        Axis[] byTaxon = groups.size() > 1 ? new Axis[] {sites, taxa} : new Axis[] {taxa};
        String unit = training.unit();
        List<Quantity> quantities = new ArrayList<>(List.of(
                Quantity.parameter(PEAK, "1", "Height of the taxon's response (alpha)", byTaxon),
                Quantity.parameter(OPTIMUM, unit, "Position of the taxon's response (beta)", byTaxon),
                Quantity.parameter(TOLERANCE, unit, "Width of the taxon's response (gamma)", byTaxon)));
        if (cores.isEmpty()) {
            return Layout.of(quantities);
        }
        Group.HistoryPrior historyPrior = groups.get(0).historyPrior();
        quantities.add(Quantity.parameter(
                KAPPA, historyPrior.stepPower() == 2 ? "year2" : "year", "Smoothness of the histories", byGroup));
        if (historyPrior.covariance() instanceof SpatialCovariance spatial) {
            String squared = unit.isEmpty() || unit.equals("1") ? unit : "(" + unit + ")2";
            quantities.add(Quantity.parameter(SPATIAL.get(0), squared, "Partial sill of the covariance (nu1)"));
            quantities.add(Quantity.parameter(SPATIAL.get(1), "km", "Range of the covariance (nu2)"));
            quantities.add(Quantity.parameter(SPATIAL.get(2), squared, "Nugget of the covariance (nu3)"));
            quantities.add(Quantity.parameter(
                    TREND,
                    unit,
                    "Modern trend (omega): the value at lat "
                            + Text.number(spatial.priors().originLat()) + ", lon "
                            + Text.number(spatial.priors().originLon()) + ", and the change per degree",
                    Axis.labelled("term", List.of("intercept", "lat", "lon"))));
        }
        if (Layout.of(quantities).find(training.variable()).isPresent()) {
            throw new InputException(
                    "The variable '" + training.variable() + "' has the name of one of the model's parameters.",
                    "Rename its column.");
        }
        quantities.add(0, Quantity.series(training.variable(), unit, sites, Axis.ages(Core.union(cores))));
        return Layout.of(quantities);
    }

    /** The responses of one group in one draw. */
    static Responses responses(Draws draws, int draw, int group, int taxa) {
        Function<String, double[]> part =
                name -> Arrays.copyOfRange(draws.draw(draw, name), group * taxa, (group + 1) * taxa);
        return Responses.of(part.apply(PEAK), part.apply(OPTIMUM), part.apply(TOLERANCE));
    }
}
