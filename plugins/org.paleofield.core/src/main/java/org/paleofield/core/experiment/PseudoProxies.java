package org.paleofield.core.experiment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.experiment.Network.Sample;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;

/** Noisy samples of a known truth, as a table of proxies that every model reads. */
public final class PseudoProxies {
    /** The ages are empty unless the network gives them or the truth changes in time. */
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("age_sd"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("value"),
            ColumnSpec.number("sd"),
            ColumnSpec.text("unit"),
            ColumnSpec.number("correlation"),
            ColumnSpec.number("true_value"),
            ColumnSpec.number("true_age_bp"));

    private PseudoProxies() {}

    /**
     * Each value is the truth in the site's cell at the sample's true age, plus an error.
     *
     * @param truth one map of each variable, or maps on an axis of age or time
     * @param network lat and lon, and optionally site, variable, sd, unit, age_bp, age_sd, and the correlation between the
     *     errors of a site's variables. A row without a variable or an age stands for all of the truth's
     */
    public static Table simulate(Fields truth, Table network, Noise noise, long seed, Monitor monitor) {
        List<Sample> samples = Network.samples(network, truth, noise, monitor);
        RandomStream random = RandomStream.of(seed).child("pseudo-proxies");
        Map<String, SiteErrors> errors = new HashMap<>();
        samples.stream()
                .collect(
                        Collectors.groupingBy(sample -> sample.place().site(), LinkedHashMap::new, Collectors.toList()))
                .forEach((site, own) -> errors.put(site, new SiteErrors(own, noise, random.child(errors.size()))));
        double[] shared = sharedErrors(samples, noise, random.child("shared"));
        Table.Builder table = Table.builder(COLUMNS);
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            monitor.checkCancelled();
            SiteErrors site = Objects.requireNonNull(errors.get(sample.place().site()));
            double age = site.trueAge(sample);
            double value = sample.truth().at(sample.cell(), age);
            table.add(
                    sample.place().site(),
                    sample.place().lat(),
                    sample.place().lon(),
                    sample.age(),
                    Double.isNaN(sample.age()) ? Double.NaN : sample.ageSd(),
                    sample.truth().name(),
                    value + site.next(sample) + sample.sd() * shared[i],
                    sample.sd(),
                    sample.truth().unit(),
                    sample.correlation(),
                    value,
                    age);
        }
        return table.build();
    }

    /** Each sample's regional and common error, in standard errors. Each variable has its own. */
    private static double[] sharedErrors(List<Sample> samples, Noise noise, RandomStream random) {
        double[] errors = new double[samples.size()];
        for (Fold variable :
                Splitter.by(errors.length, i -> samples.get(i).truth().name()).each()) {
            int[] own = variable.scored();
            double common = Math.sqrt(noise.commonShare()) * random.normal();
            double[] regional = noise.regionalShare() == 0
                    ? new double[own.length]
                    : new RegionalErrors(
                                    Arrays.stream(own)
                                            .mapToObj(i -> samples.get(i).place())
                                            .toList(),
                                    noise.rangeKm())
                            .draw(random);
            for (int k = 0; k < own.length; k++) {
                errors[own[k]] = common + Math.sqrt(noise.regionalShare()) * regional[k];
            }
        }
        return errors;
    }

    /** Sites at the centres of different cells that are not masked, each cell chosen in proportion to its area. */
    public static Table randomNetwork(Fields truth, int sites, long seed) {
        Grid grid = truth.grid();
        List<Truth> variables = truth.variables().stream().map(Truth::new).toList();
        int[] cells = IntStream.range(0, grid.cells())
                .filter(cell -> variables.stream().anyMatch(variable -> variable.exists(cell)))
                .toArray();
        if (sites > cells.length) {
            throw new InputException(
                    "A random network cannot have " + sites + " sites, as the truth has " + cells.length + " cells.",
                    "Ask for fewer sites.");
        }
        RandomStream random = RandomStream.of(seed).child("network");
        // Exponential waiting times with the areas as rates: the first to arrive are a weighted sample.
        int[] order = Sorting.order(IntStream.of(cells)
                .mapToDouble(cell -> -Math.log(random.uniform()) / grid.area(cell))
                .toArray());
        Table.Builder table = Table.builder(new TableSpec(COLUMNS.columns().subList(0, 3)));
        for (int i = 0; i < sites; i++) {
            table.add("site " + (i + 1), grid.lat(cells[order[i]]), grid.lon(cells[order[i]]));
        }
        return table.build();
    }

    /** A random share of the sites, and at least one. With one seed, a smaller share is part of a larger one. */
    public static Table thin(Table proxies, double share, long seed) {
        Splitter sites = Splitter.by(proxies.rowCount(), Role.SITE.require(proxies)::text)
                .shuffled(RandomStream.of(seed).child("thinning"));
        return proxies.where(row -> sites.unitOf(row) < Math.max(1, Math.round(share * sites.units())));
    }
}
