package org.paleofield.core.model.reduced;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.method.MethodCase;

/** The invented field of {@link ReducedSpaceProblemTest}, with given knots. */
public final class ReducedSpaceMethodCase implements MethodCase<ReducedSpaceProblem> {
    @Override
    public ReducedSpaceProblem small(Monitor monitor) {
        return of(ReducedSpaceProblemTest.cores(0.1).build(), 10, monitor);
    }

    @Override
    public List<ReducedSpaceProblem> withEveryChain(Monitor monitor) {
        ReducedSpaceSettings semi = ReducedSpaceProblemTest.SEMI;
        return List.of(
                small(monitor),
                ReducedSpaceProblem.of(
                        ReducedSpaceProblemTest.field(0),
                        ReducedSpaceProblemTest.cores(0.1).build(),
                        Optional.empty(),
                        semi.with(semi.sampler().fixed(60)),
                        monitor));
    }

    @Override
    public ReducedSpaceProblem withOneProxyOutOfRange(Monitor monitor) {
        return of(withFarCore(), 10, monitor);
    }

    @Override
    public ReducedSpaceProblem withNoProxyInRange(Monitor monitor) {
        Table all = withFarCore();
        return of(all.where(row -> row == all.rowCount() - 1), 10, monitor);
    }

    @Override
    public ReducedSpaceProblem tooLarge(Monitor monitor) {
        return of(withFarCore(), 1_000_000_000, monitor);
    }

    private static Table withFarCore() {
        return ReducedSpaceProblemTest.cores(0.1)
                .add("Far", -30, 100, 6000, 0, 1)
                .build();
    }

    private static ReducedSpaceProblem of(Table cores, int draws, Monitor monitor) {
        ReducedSpaceSettings settings = ReducedSpaceProblemTest.FULL;
        Table knots = Table.of(Column.ofNumbers("lat", 45, 50), Column.ofNumbers("lon", -5, 10));
        return ReducedSpaceProblem.of(
                ReducedSpaceProblemTest.field(0),
                cores,
                Optional.of(knots),
                settings.with(settings.sampler().fixed(draws)),
                monitor);
    }
}
