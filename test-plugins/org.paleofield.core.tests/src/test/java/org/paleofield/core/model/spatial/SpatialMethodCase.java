package org.paleofield.core.model.spatial;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.MethodCase;

/** The spatial model's problems for the contract of methods. */
public class SpatialMethodCase implements MethodCase<SpatialProblem> {
    private static final List<Tiny.Row> ROWS = List.of(
            new Tiny.Row("a", 0, 10.5, 0.5, 0), new Tiny.Row("b", 4, 9.4, 0.6, 0), new Tiny.Row("c", 8, 9.5, 0.4, 0));

    @Override
    public SpatialProblem small(Monitor monitor) {
        return of(Tiny.table(ROWS), 50, monitor);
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
