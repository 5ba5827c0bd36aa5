package org.paleofield.core.model.variational;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.method.MethodCase;
import org.paleofield.core.model.variational.internal.Seasons;
import org.paleofield.core.posterior.Datum;

public final class VariationalMethodCase implements MethodCase<VariationalProblem> {
    private static final Grid GRID = Grid.regular(45, 5, 4, 2, 3);
    private static final Datum FAR_AWAY = new Datum("far away", -40, 100, 0, Double.NaN, "mat", 8, 1);
    private static final List<Datum> DATA = List.of(
            Seasons.at(GRID, 0, "mat", 8.5, 0.5),
            Seasons.at(GRID, 2, "mtwa", 19, 1),
            Seasons.at(GRID, 5, "map", 750, 80));

    private static VariationalProblem problem(List<Datum> data, int draws, Monitor monitor) {
        return VariationalProblem.of(
                Seasons.ensemble(GRID, 8, 10, 1.5, 700),
                Optional.empty(),
                Seasons.table(data),
                new VariationalSettings(Orbit.TODAY, Optional.empty(), draws, 500, 1),
                monitor);
    }

    @Override
    public VariationalProblem small(Monitor monitor) {
        return problem(DATA, 60, monitor);
    }

    @Override
    public VariationalProblem withOneProxyOutOfRange(Monitor monitor) {
        return problem(Stream.concat(DATA.stream(), Stream.of(FAR_AWAY)).toList(), 60, monitor);
    }

    @Override
    public VariationalProblem withNoProxyInRange(Monitor monitor) {
        return problem(List.of(FAR_AWAY), 60, monitor);
    }

    @Override
    public VariationalProblem tooLarge(Monitor monitor) {
        return problem(DATA, 2_000_000_000, monitor);
    }
}
