package org.paleofield.core.model.multicore.internal.error;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;

/** Some assemblages, each of which becomes a normal likelihood of the variable that allows for the {@link SharedError}. */
public final class CalibratedSamples {
    private final SharedError error;
    private final int[] counted;
    private final double heldAt;
    private final List<Sample> samples;
    private final List<SampleEstimator.Window> windows;
    /** At the responses' mode, as in the withheld samples. */
    private final double[][] residuals;

    private final double[] corrections;

    CalibratedSamples(SharedError error, double[][] amounts, int[] counted, double heldAt) {
        this.error = error;
        this.counted = counted;
        this.heldAt = heldAt;
        samples = Arrays.stream(amounts).map(each -> Sample.of(each, counted)).toList();
        SampleEstimator estimator = error.estimator(error.mode(), counted, heldAt);
        windows = samples.stream().map(estimator::window).toList();
        residuals = new double[amounts.length][];
        Arrays.setAll(
                residuals,
                i -> SampleEstimator.residual(
                        amounts[i],
                        error.mode(),
                        estimator.of(samples.get(i), windows.get(i)).value()));
        corrections = Arrays.stream(residuals).mapToDouble(error::correction).toArray();
    }

    /** One for each sample. */
    public List<Estimate> given(Responses responses) {
        SampleEstimator estimator = error.estimator(responses, counted, heldAt);
        return IntStream.range(0, samples.size())
                .mapToObj(i -> error.calibrate(estimator.of(samples.get(i), windows.get(i)), corrections[i]))
                .toList();
    }

    public List<Estimate> atMode() {
        return given(error.mode());
    }

    double[] residual(int sample) {
        return residuals[sample];
    }
}
