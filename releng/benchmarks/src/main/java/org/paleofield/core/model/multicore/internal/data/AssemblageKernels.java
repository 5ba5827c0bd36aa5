package org.paleofield.core.model.multicore.internal.data;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;

/** A JMH benchmark on synthetic assemblages. It is in the model's package to reach the likelihood. */
@State(Scope.Thread)
public class AssemblageKernels {
    private static final int TAXA = 72;
    private static final int SAMPLES = 200;

    private final RandomStream random = RandomStream.of(1);
    private final Responses responses =
            Responses.of(Vectors.filled(TAXA, 2), random.normals(TAXA), Vectors.filled(TAXA, 1.5));
    private final Responses slopes = Responses.zeros(TAXA);
    private final Likelihood likelihood = new Likelihood(
            Counts.of(Stream.generate(this::sample).limit(SAMPLES).toList(), TAXA));
    private final double[] climates = random.normals(SAMPLES);

    /** The Dirichlet-multinomial log likelihood of one sample among many that have a third of the taxa, with its gradient. */
    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public double assemblageGradient() {
        return likelihood.evaluate(responses, climates, slopes, new double[SAMPLES]);
    }

    private Sample sample() {
        return Sample.of(
                IntStream.range(0, TAXA)
                        .mapToDouble(taxon -> taxon % 3 == 0 ? random.gamma(0.5) : 0)
                        .toArray(),
                IntStream.range(0, TAXA).toArray());
    }
}
