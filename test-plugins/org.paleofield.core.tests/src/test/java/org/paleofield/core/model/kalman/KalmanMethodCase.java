package org.paleofield.core.model.kalman;

import org.paleofield.core.Monitor;
import org.paleofield.core.method.MethodCase;

public final class KalmanMethodCase implements MethodCase<KalmanProblem> {
    private static World.Rows sound() {
        return new World.Rows().add(0, 0.5, 0.5).add(5, -0.2, 0.7).add(10, 0.9, 0.4);
    }

    private static KalmanProblem problem(World.Rows rows, int draws, Monitor monitor) {
        return KalmanProblem.of(
                KalmanInputs.of(World.ensemble(8), rows.values()), KalmanSettings.DEFAULT.withDraws(draws), monitor);
    }

    @Override
    public KalmanProblem small(Monitor monitor) {
        return problem(sound(), 60, monitor);
    }

    @Override
    public KalmanProblem withOneProxyOutOfRange(Monitor monitor) {
        return problem(sound().add("far away", -40, 100, Double.NaN, 1, 0, 1), 60, monitor);
    }

    @Override
    public KalmanProblem withNoProxyInRange(Monitor monitor) {
        return problem(new World.Rows().add("far away", -40, 100, Double.NaN, 1, 0, 1), 60, monitor);
    }

    @Override
    public KalmanProblem tooLarge(Monitor monitor) {
        return problem(sound(), 2_000_000_000, monitor);
    }
}
