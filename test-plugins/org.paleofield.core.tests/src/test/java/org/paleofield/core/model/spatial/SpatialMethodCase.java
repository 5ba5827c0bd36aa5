package org.paleofield.core.model.spatial;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.MethodCase;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;

/** The spatial model's problems for the contract of methods. */
public class SpatialMethodCase implements MethodCase<SpatialProblem> {
    private static final List<Tiny.Row> ROWS = List.of(
            new Tiny.Row("a", 0, 10.5, 0.5, 0), new Tiny.Row("b", 4, 9.4, 0.6, 0), new Tiny.Row("c", 8, 9.5, 0.4, 0));

    @Override
    public SpatialProblem small(Monitor monitor) {
        return of(Tiny.table(ROWS), 50, monitor);
    }

    @Override
    public List<SpatialProblem> withEveryChain(Monitor monitor) {
        var sampler = new SamplerSettings(4, 30, 60, false, 60, 1);
        Table modern = Pollen.modern(Tiny.VARIABLES, 100, 4, 1, 1);
        Table fossil = modern.where(row -> row < 3)
                .with(Column.ofNumbers("lat", 40, 42, 42))
                .with(Column.ofNumbers("lon", 0, 2, 4));
        SpatialData values = SpatialData.ofValues(Tiny.table(ROWS));
        SpatialData both = SpatialData.ofBoth(
                Tiny.table(ROWS),
                ResponseFunctions.fit(modern, Pollen.settings(true, OptionalDouble.of(0.9)), monitor),
                fossil);
        ErrorSettings heavy = new ErrorSettings(0.4, 300, 0.2, true, true);
        SpatialSettings jointResponses = new SpatialSettings(
                ProcessStage.REGRESSION, false, true, true, 1, OptionalDouble.empty(), Map.of(), sampler);
        return List.of(
                SpatialProblem.of(Tiny.PRIOR, values, SpatialSettings.RECOMMENDED.withSampler(sampler), monitor),
                SpatialProblem.of(
                        Tiny.PRIOR,
                        values,
                        SpatialSettings.RECOMMENDED.withErrors(heavy).withSampler(sampler),
                        monitor),
                SpatialProblem.of(
                        Tiny.PRIOR,
                        values,
                        SpatialSettings.published(ProcessStage.KERNEL).withSampler(sampler),
                        monitor),
                SpatialProblem.of(
                        Tiny.PRIOR,
                        both,
                        SpatialSettings.DEFAULT.withErrors(heavy).withSampler(sampler),
                        monitor),
                SpatialProblem.of(Tiny.PRIOR, both, jointResponses, monitor));
    }

    @Override
    public SpatialProblem withOneProxyOutOfRange(Monitor monitor) {
        return of(Tiny.table(ROWS).with(Column.ofNumbers("lat", 40, 42, 70)), 50, monitor);
    }

    @Override
    public SpatialProblem withNoProxyInRange(Monitor monitor) {
        return of(Tiny.table(ROWS).with(Column.ofNumbers("lat", 70, 70, 70)), 50, monitor);
    }

    @Override
    public SpatialProblem tooLarge(Monitor monitor) {
        return of(Tiny.table(ROWS), Integer.MAX_VALUE, monitor);
    }

    private static SpatialProblem of(Table values, int draws, Monitor monitor) {
        return SpatialProblem.of(
                Tiny.PRIOR,
                SpatialData.ofValues(values),
                SpatialSettings.RECOMMENDED.withSampler(SamplerSettings.DEFAULT.fixed(draws)),
                monitor);
    }
}
