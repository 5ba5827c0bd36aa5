package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.data.Study;

/** The data of stan/space-time.stan: the linear part of the simulated-path model, written out as matrices. */
public final class PathStanData {
    /** The logarithm of a scale that counts as zero. */
    private static final double NONE = -1000;

    private PathStanData() {}

    /** For one kind of values, with exact ages and one sample of a record in each step. */
    public static Map<String, Object> of(Study study) {
        var model = new Regression(study, study.settings().path().orElseThrow(), study.samples());
        BinnedRecords bins = model.bins;
        if (bins.size != study.samples().size()) {
            throw new IllegalArgumentException("The Stan program pools no samples.");
        }
        Map<String, Object> data = new HashMap<>();
        data.put("n", bins.size);
        data.put("records", bins.records.size());
        data.put("steps", bins.timeline.steps());
        data.put("step_years", bins.timeline.length());
        data.put(
                "record",
                IntStream.range(0, bins.records.size())
                        .flatMap(r -> IntStream.range(bins.first[r], bins.first[r + 1])
                                .map(bin -> r + 1))
                        .toArray());
        data.put("at_step", bins.step);
        data.put("departure", model.departures());
        data.put("stated", bins.joined(record -> record.sds));
        data.put("change", model.changes());
        data.put("coefficients", model.size);
        data.put(
                "design",
                sideBySide(
                        IntStream.range(0, model.size).mapToObj(model::column).toList()));
        addClimate(model, data);
        return data;
    }

    private static void addClimate(Regression model, Map<String, Object> data) {
        List<double[]> maps = model.climate.terms.stream()
                .flatMap(term -> IntStream.range(0, term.size()).mapToObj(term::function))
                .toList();
        data.put("values", model.climate.path.mean.length);
        data.put("path", model.climate.path.mean);
        data.put("mapped", maps.size());
        data.put("maps", sideBySide(maps));
        // With no memory, every sine of the bridge has a variance of 1.
        double[] fixed = variances(model, NONE, NONE);
        double[] large = Vectors.plus(variances(model, 0, NONE), -1, fixed);
        int functions = model.climate.basis.functions.numCols;
        data.put("fixed", fixed);
        data.put("regional", Vectors.plus(variances(model, NONE, 0), -1, fixed));
        data.put("large", large);
        data.put(
                "sine",
                IntStream.range(0, model.size)
                        .map(k -> large[k] > 0 ? k / functions - 1 : 1)
                        .toArray());
    }

    private static double[] variances(Regression model, double logLarge, double logRegional) {
        return Arrays.stream(model.sds(new double[] {logLarge, logRegional, 0}))
                .map(sd -> sd * sd)
                .toArray();
    }

    private static double[][] sideBySide(List<double[]> columns) {
        return Matrices.of(columns.get(0).length, columns.size(), (i, k) -> columns.get(k)[i])
                .get2DData();
    }
}
