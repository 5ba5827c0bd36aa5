package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Study;

/**
 * The linear map B from all coefficients to the bins: first the climate's, averaged over each bin's possible ages, and then each
 * kind's shared errors, read at their stated steps, and last the distortions. A product with B or its transpose costs in proportion to the cells with data.
 */
final class Regression {

    final ClimatePrior climate;
    final BinnedRecords bins;
    final List<SharedErrors> shared;
    final List<Distortion> distortions;
    final Dating dating;
    final int size;

    private final int steps;
    private final int width;
    private final double[] priorMean;
    private final List<Term> climateTerms = new ArrayList<>();
    private final List<Term> errorTerms = new ArrayList<>();

    /** By distortion and bin. */
    private final double[][] distorted;

    private final int firstDistortion;

    /** On the cells with data. Only an error has loads, by bin: 1 for its own kind. */
    private record Term(Expansion expansion, int offset, double[] loads) {}

    Regression(Study study, PathSettings settings, List<Sample> used) {
        Frame frame = study.frame();
        double level = used.stream()
                .mapToDouble(sample -> sample.datum().value())
                .average()
                .orElseThrow();
        climate = new ClimatePrior(study, settings, level);
        bins = new BinnedRecords(frame, study.kinds(), used);
        dating = new Dating(bins);
        shared = bins.kinds.stream()
                .map(kind -> new SharedErrors(kind, used, frame, climate, settings.sharedBias()))
                .toList();
        steps = frame.timeline().steps();
        width = bins.places.length;
        priorMean = Expansion.restrict(climate.path.mean, steps, bins.places);
        int offset = 0;
        for (Expansion term : climate.terms) {
            climateTerms.add(new Term(term.on(bins.places), offset, new double[0]));
            offset += term.size();
        }
        for (SharedErrors errors : shared) {
            double[] loads = bins.samples.stream()
                    .mapToDouble(bin -> bin.get(0).source().kind().equals(errors.kind) ? 1 : 0)
                    .toArray();
            for (Expansion term : List.of(errors.common, errors.regional)) {
                errorTerms.add(new Term(term.on(bins.places), offset, loads));
                offset += term.size();
            }
        }
        distortions = Distortion.of(study, climate.path, settings);
        distorted = distortions.stream().map(each -> each.onBins(bins, dating)).toArray(double[][]::new);
        firstDistortion = offset;
        size = offset + distorted.length;
    }

    /** The coefficients' prior standard deviations. They are independent, with a mean of zero. */
    double[] sds(double[] scales) {
        return Vectors.concat(
                climate.sds(scales),
                Vectors.concat(shared.stream().map(errors -> errors.sds).toArray(double[][]::new)),
                distortions.stream().mapToDouble(Distortion::sd).toArray());
    }

    /** The coefficient of one of the distortions. */
    double distortion(int which, double[] coefficients) {
        return coefficients[firstDistortion + which];
    }

    /** What all distortions add to a sample, at an index of the field. */
    double distortion(Sample sample, int index, double[] coefficients) {
        return IntStream.range(0, distorted.length)
                .mapToDouble(
                        k -> distortion(k, coefficients) * distortions.get(k).at(sample, index))
                .sum();
    }

    /** A kind's common error, by step. */
    double[] commonError(int kind, double[] coefficients) {
        Term term = errorTerms.get(2 * kind);
        double[] field = new double[priorMean.length];
        term.expansion.addTo(field, coefficients, term.offset);
        return Expansion.restrict(field, steps, new int[] {0});
    }

    /** A kind's regional error in all cells. */
    double[] regionalError(int kind, double[] coefficients) {
        double[] field = new double[climate.path.mean.length];
        shared.get(kind).regional.addTo(field, coefficients, errorTerms.get(2 * kind + 1).offset);
        return field;
    }

    /** The prior path's relative change from today, by bin. */
    double[] changes() {
        double[] field = Expansion.restrict(climate.path.relativeChange, steps, bins.places);
        return IntStream.range(0, bins.size)
                .mapToDouble(b -> field[bins.step[b] * width + bins.slot[b]])
                .toArray();
    }

    /** The climate of the cells with data. */
    double[] field(double[] coefficients) {
        return addClimate(priorMean.clone(), coefficients);
    }

    private double[] addClimate(double[] field, double[] coefficients) {
        climateTerms.forEach(term -> term.expansion.addTo(field, coefficients, term.offset));
        return field;
    }

    /** The shared errors and the distortions of each bin. */
    double[] errors(double[] coefficients) {
        double[] sum = new double[bins.size];
        for (Term term : errorTerms) {
            double[] field = new double[priorMean.length];
            term.expansion.addTo(field, coefficients, term.offset);
            for (int b = 0; b < sum.length; b++) {
                sum[b] += term.loads[b] * field[bins.step[b] * width + bins.slot[b]];
            }
        }
        for (int k = 0; k < distorted.length; k++) {
            Vectors.addScaled(sum, distortion(k, coefficients), distorted[k]);
        }
        return sum;
    }

    /** The bins' values less the prior path. */
    double[] departures() {
        double[] departures = bins.values.clone();
        Vectors.addScaled(departures, -1, dating.read(priorMean));
        return departures;
    }

    /** The records' own errors under these coefficients. */
    double[] residuals(double[] coefficients) {
        double[] residuals = departures();
        Vectors.addScaled(residuals, -1, times(coefficients));
        return residuals;
    }

    /** B a. */
    double[] times(double[] coefficients) {
        double[] product = errors(coefficients);
        Vectors.addScaled(product, 1, dating.read(addClimate(new double[priorMean.length], coefficients)));
        return product;
    }

    /** B' v. */
    double[] transposeTimes(double[] byBin) {
        double[] product = new double[size];
        double[] field = dating.spread(byBin);
        climateTerms.forEach(term -> term.expansion.project(field, product, term.offset));
        for (Term term : errorTerms) {
            Arrays.fill(field, 0);
            for (int b = 0; b < byBin.length; b++) {
                field[bins.step[b] * width + bins.slot[b]] += term.loads[b] * byBin[b];
            }
            term.expansion.project(field, product, term.offset);
        }
        for (int k = 0; k < distorted.length; k++) {
            product[firstDistortion + k] = Vectors.dot(distorted[k], byBin);
        }
        return product;
    }

    /** One column of B. */
    double[] column(int coefficient) {
        if (coefficient >= firstDistortion) {
            return distorted[coefficient - firstDistortion].clone();
        }
        Term term = Stream.concat(climateTerms.stream(), errorTerms.stream())
                .filter(each -> coefficient < each.offset + each.expansion.size())
                .findFirst()
                .orElseThrow();
        double[] field = term.expansion.function(coefficient - term.offset);
        return term.loads.length == 0
                ? dating.read(field)
                : IntStream.range(0, bins.size)
                        .mapToDouble(b -> term.loads[b] * field[bins.step[b] * width + bins.slot[b]])
                        .toArray();
    }
}
