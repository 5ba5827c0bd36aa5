package org.paleofield.core.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.network.Conditioning.Uncertainty;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;

/**
 * Records are ranked under the prior. The map of gains comes from a posterior's draws if there are any, since they hold all
 * that its model knows, and otherwise from the prior under the records.
 */
final class Ranker {
    /** With fewer, even a tapered covariance is mostly noise. */
    private static final int ENOUGH_SAMPLES = 30;

    private final RankingInputs inputs;
    private final RankingSettings settings;
    private final Monitor monitor;
    private final List<Axis> axes;
    private final int step;
    private final Optional<Source> posterior;
    private final Optional<Source> prior;
    private final Source maps;
    private final Variable index;
    private double radiusKm = Double.POSITIVE_INFINITY;

    Ranker(RankingInputs inputs, RankingSettings settings, Monitor monitor) {
        this.inputs = inputs;
        this.settings = settings;
        this.monitor = monitor;
        Optional<Quantity> quantity = inputs.posterior().map(this::quantity);
        axes = quantity.map(Quantity::axes).orElse(List.of());
        step = quantity.map(own -> Source.step(own, settings.when())).orElse(0);
        posterior = inputs.posterior().map(fit -> Source.of(fit.draws(), axes, step));
        prior = inputs.ensemble()
                .or(() -> inputs.prior().map(given -> given.ensemble().fields()))
                .map(Source::of)
                .or(() -> inputs.posterior().flatMap(Posterior::prior).map(draws -> Source.of(draws, axes, step)));
        maps = posterior.or(() -> prior).orElseThrow();
        index = maps.variable(quantity.map(Quantity::name).orElse(settings.variable()));
    }

    SiteRanking rank() {
        Grid grid = maps.grid();
        List<Site> sites = sites();
        List<String> names = Stream.concat(
                        Stream.of(index.name()), sites.stream().map(Site::variable))
                .distinct()
                .toList();
        Optional<SampledCovariance> fitted = posterior.map(source -> source.covariance(names));
        Optional<StateCovariance> before =
                prior.filter(source -> fitted.isEmpty() || !sites.isEmpty()).map(source -> covariance(source, names));
        double[] variances = fitted.map(StateCovariance::variances)
                .orElseGet(() -> before.orElseThrow().variances());
        double[] weights = Arrays.copyOf(
                settings.region().weights(grid, cell -> !Double.isNaN(variances[cell]), monitor), variances.length);

        Table.Builder table = Table.builder(SiteRanking.COLUMNS);
        double[] errors = sites.stream().mapToDouble(Site::errorVariance).toArray();
        double factor = 1;
        Optional<Uncertainty> left = before.map(covariance -> uncertainty(covariance, weights));
        if (left.isPresent() && !sites.isEmpty()) {
            int[] observed = sites.stream()
                    .mapToInt(site -> names.indexOf(site.variable()) * grid.cells() + site.cell())
                    .toArray();
            var network = new Conditioning(before.orElseThrow(), observed, variances.length);
            factor = fitted.isPresent() ? errorFactor(network, errors, variances) : 1;
            errors = Vectors.plus(new double[errors.length], factor, errors);
            Uncertainty start = left.get();
            Conditioning.Result result = network.given(start, errors);
            int rank = 0;
            for (int i : Sorting.order(
                    Arrays.stream(result.losses()).map(loss -> -loss).toArray())) {
                Site site = sites.get(i);
                table.add(
                        ++rank,
                        site.name(),
                        site.lat(),
                        site.lon(),
                        site.variable(),
                        Math.sqrt(errors[i]),
                        100 * result.losses()[i],
                        100 * start.gain(observed[i], errors[i]));
            }
            left = Optional.of(result.left());
        } else if (!sites.isEmpty()) {
            monitor.raise(Finding.note(
                    "unranked",
                    "The records are not ranked, as the posterior holds no prior. Connect an ensemble as one."));
        }
        Uncertainty now = fitted.isPresent() ? ofDraws(fitted.get(), weights) : left.orElseThrow();
        NewRecord added = newRecord(sites, errors, before, now);
        Field gains = Field.of(
                        index.name() + "_gain",
                        "%",
                        IntStream.range(0, grid.cells())
                                .mapToDouble(cell -> 100 * now.gain(cell, added.variances()[cell]))
                                .toArray())
                .with(
                        Field.DESCRIPTION,
                        "Share of the variance of '" + settings.region().name() + "' that a new record removes");
        return new SiteRanking(
                index.name(),
                index.unit(),
                date(),
                Math.sqrt(now.variance()),
                Math.sqrt(added.typical()),
                added.proportional(),
                factor,
                radiusKm,
                table.build(),
                Fields.of(grid, gains));
    }

    private Quantity quantity(Posterior fit) {
        return settings.variable().isEmpty()
                ? fit.layout().fields().stream()
                        .filter(quantity ->
                                quantity.gridded() && quantity.axes().stream().allMatch(Axis::isDated))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "The posterior of the " + fit.model() + " has no maps.",
                                "Connect a reconstruction on a grid."))
                : fit.layout().get(settings.variable());
    }

    private List<Site> sites() {
        if (inputs.sites().isPresent()) {
            return Site.of(inputs.sites().get(), maps, index.name(), axes, step, this::isUnmasked, monitor);
        }
        return Site.of(
                        inputs.posterior()
                                .flatMap(Posterior::problem)
                                .map(Problem::data)
                                .orElse(List.of()),
                        axes,
                        step,
                        maps,
                        monitor)
                .stream()
                .filter(site -> isUnmasked(site.variable(), site.cell()))
                .toList();
    }

    private boolean isUnmasked(String variable, int cell) {
        return Arrays.stream(maps.samples().apply(variable, cell)).noneMatch(Double::isNaN);
    }

    private StateCovariance covariance(Source source, List<String> names) {
        if (!source.grid().matches(maps.grid())) {
            throw new InputException(
                    "The prior is on another grid (" + source.grid() + ") than the posterior (" + maps.grid() + ").",
                    "Bring it to the posterior's grid with Regrid Fields.");
        }
        for (String name : names) {
            String own = source.variable(name).unit();
            String wanted = maps.variable(name).unit();
            if (!own.isEmpty()
                    && !wanted.isEmpty()
                    && Units.conversion(own, wanted)
                            .filter(to -> to.scale() == 1)
                            .isEmpty()) {
                throw new InputException(
                        "The prior's " + name + " is in '" + own + "', and the posterior's in '" + wanted + "'.",
                        "State both in the same unit.");
            }
        }
        if (inputs.prior().isPresent()) {
            return new PriorCovariance(inputs.prior().get(), names);
        }
        SampledCovariance sampled = enough(source.covariance(names));
        radiusKm = settings.radiusKm().orElseGet(sampled::radiusForPairs);
        return sampled.tapered(radiusKm);
    }

    private Uncertainty uncertainty(StateCovariance covariance, double[] weights) {
        double[] covariances = covariance.times(weights, monitor);
        return varying(new Uncertainty(Vectors.dot(weights, covariances), covariances, covariance.variances()));
    }

    private Uncertainty ofDraws(SampledCovariance draws, double[] weights) {
        radiusKm = settings.radiusKm().orElseGet(() -> draws.radiusForIndex(weights));
        return varying(new Uncertainty(
                draws.variance(weights), enough(draws).tapered(radiusKm).times(weights, monitor), draws.variances()));
    }

    private Uncertainty varying(Uncertainty uncertainty) {
        if (!(uncertainty.variance() > 0)) {
            throw new InputException(
                    "The index '" + settings.region().name() + "' is the same in every member or draw.",
                    "Choose another region or variable.");
        }
        return uncertainty;
    }

    private SampledCovariance enough(SampledCovariance covariance) {
        if (covariance.samples() < ENOUGH_SAMPLES) {
            monitor.raise(Finding.warning(
                    "few-samples",
                    "Sites are ranked by a covariance from only " + covariance.samples()
                            + " maps, so the order is largely chance.",
                    "Give more members, years or draws, or connect the prior of Build Shrinkage Covariance."));
        }
        return covariance;
    }

    private double errorFactor(Conditioning network, double[] errors, double[] variances) {
        double factor = network.errorFactor(errors, variances);
        if (Math.abs(Math.log(factor)) < 0.99 * Math.log(Conditioning.MOST_FACTOR)) {
            return factor;
        }
        monitor.raise(Finding.warning(
                "unmatched-errors",
                "No multiple of the records' errors leads from the prior to the posterior, so their stated errors were used.",
                "Check that the sites and the prior are those of this posterior."));
        return 1;
    }

    private NewRecord newRecord(List<Site> sites, double[] errors, Optional<StateCovariance> before, Uncertainty now) {
        int cells = maps.grid().cells();
        if (settings.errorSd().isPresent()) {
            return NewRecord.of(Math.pow(settings.errorSd().getAsDouble(), 2), cells);
        }
        int[] own = IntStream.range(0, errors.length)
                .filter(i -> sites.get(i).variable().equals(index.name()))
                .toArray();
        if (own.length == 0) {
            return NewRecord.of(
                    Sorting.median(Arrays.stream(now.variances(), 0, cells)
                            .filter(each -> each > 0)
                            .toArray()),
                    cells);
        }
        return NewRecord.like(
                Sorting.gather(errors, own),
                Arrays.stream(own).map(i -> sites.get(i).cell()).toArray(),
                Arrays.copyOf(before.map(StateCovariance::variances).orElse(now.variances()), cells));
    }

    private String date() {
        if (axes.isEmpty()) {
            return "";
        }
        Axis axis = axes.get(0);
        return axis.name().equals(Axis.TIME) ? axis.date(step) + " CE" : Text.number(axis.value(step)) + " years BP";
    }
}
