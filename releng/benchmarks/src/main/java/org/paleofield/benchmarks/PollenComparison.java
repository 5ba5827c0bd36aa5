package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.FossilSample;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.CovarianceMethod;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.ResponseSettings;
import org.paleofield.core.transfer.internal.FittedResponses;

/**
 * The spatial model of pollen, with its default settings, beside spatial-pollen.stan. Stan cannot sample the modular
 * form's cut posterior, so on both sides the response functions are fixed at their modes. That spares our sampler no
 * work: it draws from a store of coefficients as always, and the store holds one draw.
 */
final class PollenComparison implements Comparison.Case {
    private final SpatialPrior prior;
    private final FittedResponses responses;
    private final Table fossil;
    /** By cell, the taxa present in each sample. */
    private final SortedMap<Integer, List<BitSet>> samples = new TreeMap<>();

    private final ObservedValues observed;

    /** With one covariance set, Stan has none to sum out, which is its best case. */
    PollenComparison(Path folder, boolean oneSet) {
        Monitor monitor = Monitor.silent();
        PollenCase data = PollenCase.read(new String[] {folder.toString()});
        Ensemble ensemble = Ensemble.of(data.ensemble());
        SpatialPrior shrinkage = Shrinkage.DEFAULT.fit(ensemble, monitor);
        prior = oneSet ? new LastSet(shrinkage) : shrinkage;
        responses = atModes((FittedResponses) ResponseFunctions.fit(data.modern(), ResponseSettings.DEFAULT, monitor));
        fossil = data.fossil();
        List<Integer> variables =
                responses.variables().stream().map(ensemble::indexOf).toList();
        for (FossilSample sample : responses.read(fossil, monitor)) {
            ensemble.grid().locate(sample.place().lat(), sample.place().lon()).stream()
                    .filter(cell -> variables.stream().allMatch(v -> ensemble.value(v, cell) >= 0))
                    .forEach(cell -> samples.computeIfAbsent(cell, unused -> new ArrayList<>())
                            .add(sample.present()));
        }
        observed = new ObservedValues(
                prior,
                variables.stream()
                        .flatMapToInt(v -> samples.keySet().stream().mapToInt(cell -> ensemble.value(v, cell)))
                        .toArray());
    }

    private static FittedResponses atModes(FittedResponses fitted) {
        return FittedResponses.fromParts(fitted.toParts()
                .with(
                        "draws",
                        Arrays.stream(fitted.modes()).map(Vectors::toFloats).toArray(float[][]::new)));
    }

    @Override
    public Posterior solve(Monitor monitor) {
        return SpatialProblem.of(prior, SpatialData.ofTaxa(responses, fossil), SpatialSettings.DEFAULT, monitor)
                .solve(monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        return observed.quantities(posterior.draws());
    }

    @Override
    public Stan stan() {
        double[] atZero = responses.basis().terms(new double[] {0, 0});
        double[] atOne = responses.basis().terms(new double[] {1, 1});
        double[] scale = observed.each(i -> 1 / (atOne[1 + i / samples.size()] - atZero[1 + i / samples.size()]));
        double[] centre = observed.each(i -> -scale[i] * atZero[1 + i / samples.size()]);
        Map<String, Object> data = observed.data(centre, scale);
        data.putAll(Map.of("cells", samples.size(), "centre", centre, "scale", scale));
        data.putAll(finds());
        int draws = prior.covariances().size() > 1 ? 500 : 1000;
        return Stan.of("spatial-pollen.stan", data).withLengths(150, draws).withStart(Map.of(), 1);
    }

    private Map<String, Object> finds() {
        double correlation = responses.cellCorrelation(prior.ensemble().grid());
        List<Integer> first = new ArrayList<>();
        List<Integer> found = new ArrayList<>();
        List<double[]> coefficients = new ArrayList<>();
        List<Double> exponents = new ArrayList<>();
        for (List<BitSet> cell : samples.values()) {
            SortedMap<Integer, Integer> presences = new TreeMap<>();
            cell.forEach(sample -> sample.stream().forEach(taxon -> presences.merge(taxon, 1, Integer::sum)));
            first.add(exponents.size() + 1);
            found.add(presences.size());
            presences.forEach((taxon, count) -> {
                coefficients.add(responses.modes()[taxon]);
                exponents.add(count * responses.power() / (1 + (cell.size() - 1) * correlation));
            });
        }
        return Map.of(
                "finds", exponents.size(),
                "first", first,
                "found", found,
                "coefficients", coefficients,
                "exponent", exponents);
    }

    /** A prior's last covariance alone. */
    private record LastSet(SpatialPrior whole) implements SpatialPrior {
        @Override
        public Ensemble ensemble() {
            return whole.ensemble();
        }

        @Override
        public List<Covariance> covariances() {
            return List.of(whole.covariances().get(whole.covariances().size() - 1));
        }

        @Override
        public CovarianceMethod method() {
            return (ensemble, monitor) -> new LastSet(whole.method().fit(ensemble, monitor));
        }

        @Override
        public SpatialPrior scaled(double factor, Monitor monitor) {
            return new LastSet(whole.scaled(factor, monitor));
        }

        @Override
        public String description() {
            return "The last set of: " + whole.description();
        }

        @Override
        public Parts toParts() {
            throw new UnsupportedOperationException("A benchmark's prior is never stored");
        }
    }
}
