package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Basis;
import org.paleofield.core.internal.presence.Cases;
import org.paleofield.core.internal.presence.Indicators;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.Ensemble;

/**
 * The response-function data stage (Weitzel et al. 2019, equation 5): in each cell, the product over samples and taxa of
 * the probability of what was found, raised to the likelihood's power and the cell's weight.
 */
public final class TaxonData {
    public final List<Cell> cells;
    private final Basis basis;
    private final int taxa;
    private final List<Units.Conversion> conversions;
    /** The climate that the taxa respond to where x is zero: the ensemble mean plus the bias. */
    private final double[] mean;

    public TaxonData(Group group, Support support, List<Proxies.Sample> samples, SpatialSettings settings) {
        PresenceLikelihood responses = group.responses().orElseThrow();
        double correlation = settings.weightCells()
                ? responses.cellCorrelation(group.ensemble().grid())
                : 0;
        basis = responses.basis();
        taxa = responses.taxa().size();
        conversions = conversions(support.ensemble, responses);
        mean = Sorting.gather(group.bias(), support.values);
        Vectors.addScaled(mean, 1, support.mean);
        cells = samples.stream()
                .collect(Collectors.groupingBy(sample -> sample.datum().cell(), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(cell -> new Cell(
                        responses.variables().stream()
                                .mapToInt(name -> support.position(ProxyKind.PRESENCES, name, cell.getKey()))
                                .toArray(),
                        responses.power() / (1 + (cell.getValue().size() - 1) * correlation),
                        cell.getValue().stream()
                                .map(sample -> responses.indicators().of(sample.present()))
                                .toList()))
                .toList();
    }

    /** From the ensemble's unit to the calibration's, for each of the calibration's variables. */
    public static List<Units.Conversion> conversions(Ensemble ensemble, PresenceLikelihood responses) {
        return conversions(ensemble, responses.variables(), responses.units());
    }

    static List<Units.Conversion> conversions(Ensemble ensemble, List<String> variables, List<String> units) {
        return IntStream.range(0, variables.size())
                .mapToObj(v -> {
                    String name = variables.get(v);
                    String unit = units.get(v);
                    Field field = ensemble.fields()
                            .find(name)
                            .orElseThrow(() -> new InputException(
                                    "The transfer model needs '" + name + "', but the ensemble has only "
                                            + Text.list(ensemble.variables()) + ".",
                                    "Add it to the ensemble, or calibrate without it."));
                    if (field.isAnomaly()) {
                        throw new InputException(
                                "The ensemble holds anomalies of " + name
                                        + ", but a transfer model needs absolute values.",
                                "Add a reference climate with Compute Anomalies.");
                    }
                    return unit.isEmpty() || field.unit().isEmpty()
                            ? Units.Conversion.NONE
                            : Units.conversion(field.unit(), unit)
                                    .orElseThrow(() -> new InputException(
                                            "The ensemble's " + name + " is in '" + field.unit()
                                                    + "', which cannot be converted to the calibration's '" + unit
                                                    + "'.",
                                            "State both in the same unit."));
                })
                .toList();
    }

    /** For each taxon, what the fossils add to its regression if the field is x. */
    public List<Cases> cases(double[] x) {
        List<List<double[]>> terms =
                Stream.<List<double[]>>generate(ArrayList::new).limit(taxa).toList();
        double[][] presences = new double[taxa][cells.size()];
        double[][] trials = new double[taxa][cells.size()];
        for (Cell cell : cells) {
            double[] own = terms(cell, Sorting.gather(x, cell.positions));
            for (int i = 0; i < cell.used.length; i++) {
                int t = cell.used[i];
                presences[t][terms.get(t).size()] = cell.weight * cell.presences[i];
                trials[t][terms.get(t).size()] = cell.weight * cell.trials[i];
                terms.get(t).add(own);
            }
        }
        return IntStream.range(0, taxa)
                .mapToObj(t -> new Cases(terms.get(t).toArray(double[][]::new), presences[t], trials[t]))
                .toList();
    }

    private double[] terms(Cell cell, double[] x) {
        double[] climate = new double[x.length];
        for (int v = 0; v < x.length; v++) {
            climate[v] = conversions.get(v).value(mean[cell.positions[v]] + x[v]);
        }
        return basis.terms(climate);
    }

    /** The samples of one cell. */
    public final class Cell implements CellLikelihood {
        private final int[] positions;
        private final double weight;

        /** The taxa that enter the likelihood. */
        private final int[] used;

        /** For each of them, in how many samples it counts as present, and in how many as present or absent. */
        private final int[] presences;

        private final int[] trials;

        private Cell(int[] positions, double weight, List<Indicators.Evidence> samples) {
            this.positions = positions;
            this.weight = weight;
            int[] present = new int[taxa];
            int[] counted = new int[taxa];
            for (Indicators.Evidence sample : samples) {
                sample.present().stream().forEach(t -> present[t]++);
                IntStream.concat(sample.present().stream(), sample.absent().stream())
                        .forEach(t -> counted[t]++);
            }
            used = IntStream.range(0, taxa).filter(t -> counted[t] > 0).toArray();
            presences = Arrays.stream(used).map(t -> present[t]).toArray();
            trials = Arrays.stream(used).map(t -> counted[t]).toArray();
        }

        @Override
        public int[] positions() {
            return positions;
        }

        @Override
        public double at(double[] x, double[][] coefficients, boolean wanted, double[] gradient) {
            double[] terms = terms(this, x);
            double[] termGradient = new double[terms.length];
            double sum = 0;
            // Factors (1 + e^-|logit|)^trials are multiplied up, so that a cell takes about one logarithm instead of
            // one a
            // taxon.
            double product = 1;
            for (int i = 0; i < used.length; i++) {
                double[] b = coefficients[used[i]];
                double logit = 0;
                for (int j = 0; j < terms.length; j++) {
                    logit += b[j] * terms[j];
                }
                double small = Math.exp(-Math.abs(logit));
                double residual = presences[i] - trials[i] * (logit > 0 ? 1 : small) / (1 + small);
                for (int j = 0; j < terms.length; j++) {
                    termGradient[j] += residual * b[j];
                }
                if (wanted) {
                    sum += logit * (logit > 0 ? presences[i] - trials[i] : presences[i]);
                    for (int n = 0; n < trials[i]; n++) {
                        product *= 1 + small;
                        if (product > 1e300) {
                            sum -= Math.log(product);
                            product = 1;
                        }
                    }
                }
            }
            double[] climateGradient = basis.toClimate(terms, termGradient);
            for (int v = 0; v < gradient.length; v++) {
                gradient[v] = weight * conversions.get(v).scale() * climateGradient[v];
            }
            return wanted ? weight * (sum - Math.log(product)) : 0;
        }
    }
}
