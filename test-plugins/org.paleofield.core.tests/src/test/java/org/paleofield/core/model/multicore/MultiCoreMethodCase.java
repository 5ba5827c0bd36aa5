package org.paleofield.core.model.multicore;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.MethodCase;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;

/** Invented lakes. A sample is out of reach if it has no age. */
public final class MultiCoreMethodCase implements MethodCase<MultiCoreProblem> {
    private static final MultiCoreSettings BRIEF =
            MultiCoreSettings.CALIBRATED.with(new SamplerSettings(2, 20, 20, false, 20, 1));

    @Override
    public MultiCoreProblem small(Monitor monitor) {
        return undating(row -> false, BRIEF, monitor);
    }

    @Override
    public List<MultiCoreProblem> withEveryChain(Monitor monitor) {
        // The warm-up is long enough for the metric to be learnt twice.
        MultiCoreSettings settings = BRIEF.with(new SamplerSettings(2, 40, 15, false, 15, 1));
        return Stream.of(Fit.SHARED_ERROR, Fit.TWO_STAGE, Fit.JOINT)
                .map(fit -> undating(row -> false, settings.with(fit), monitor))
                .toList();
    }

    @Override
    public MultiCoreProblem withOneProxyOutOfRange(Monitor monitor) {
        return undating(row -> row == 3, BRIEF, monitor);
    }

    @Override
    public MultiCoreProblem withNoProxyInRange(Monitor monitor) {
        return undating(row -> true, BRIEF, monitor);
    }

    @Override
    public MultiCoreProblem tooLarge(Monitor monitor) {
        return undating(row -> false, BRIEF.with(new SamplerSettings(100, 1, 100_000_000, false, 1, 1)), monitor);
    }

    private static MultiCoreProblem undating(IntPredicate rows, MultiCoreSettings settings, Monitor monitor) {
        return MultiCoreProblem.of(
                Lakes.modern(20),
                Lakes.set(Lakes.fossil(2, 5), "age_bp", rows, Double.NaN),
                Optional.empty(),
                settings,
                monitor);
    }
}
