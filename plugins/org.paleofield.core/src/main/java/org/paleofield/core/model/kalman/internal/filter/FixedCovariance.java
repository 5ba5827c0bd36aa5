package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.kalman.internal.data.Probe;
import org.paleofield.core.model.kalman.internal.data.Simulations;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;

/**
 * F, the covariance that is blended with the ensemble's. It knows the state's values only, so a probe of a season, of many years or
 * on another scale is taken to vary as the same sum of those values does, with a spread of its own.
 */
public final class FixedCovariance {
    /** The shrinkage covariance is fitted to at most this many members, as its cost grows with their square. */
    private static final int MOST_MEMBERS = 30;

    private final Simulations simulations;
    private final SpatialPrior prior;

    /** The members of the first window to which it was fitted; none if it was given. */
    private final int[] fittedTo;

    /** The position in the prior's ensemble of each of the simulations' variables. */
    private final int[] variables;

    private FixedCovariance(Simulations simulations, SpatialPrior prior, int[] fittedTo) {
        this.simulations = simulations;
        this.prior = prior;
        this.fittedTo = fittedTo;
        variables = simulations.fields().names().stream()
                .mapToInt(prior.ensemble()::indexOf)
                .toArray();
    }

    /** The given covariance, or else the shrinkage covariance of the simulations. */
    public static FixedCovariance of(Simulations simulations, Optional<SpatialPrior> given, Monitor monitor) {
        if (given.isPresent()) {
            return new FixedCovariance(simulations, given.get(), new int[0]);
        }
        int count = Math.min(MOST_MEMBERS, simulations.size());
        int[] members = IntStream.range(0, count)
                .map(k -> k * simulations.size() / count)
                .toArray();
        DMatrixRMaj values = simulations.read(simulations.state(), 0, members);
        double[] sds = sds(values);
        Fields fields = simulations.fields();
        int cells = fields.grid().cells();
        Axis axis = Axis.labelled(
                Axis.MEMBER,
                Arrays.stream(members)
                        .mapToObj(member -> "member " + (member + 1))
                        .toList());
        List<Field> maps = IntStream.range(0, fields.variables().size())
                .mapToObj(v -> fields.variables()
                        .get(v)
                        .withValues(
                                List.of(axis),
                                Matrices.of(count, cells, (member, cell) -> {
                                            int position = simulations.position(v, cell);
                                            // Where the members agree, as under sea ice, there is nothing to blend.
                                            return position < 0 || sds[position] == 0
                                                    ? Double.NaN
                                                    : values.get(member, position);
                                        })
                                        .data))
                .toList();
        return new FixedCovariance(
                simulations,
                SphericalShrinkage.DEFAULT.fit(Ensemble.of(Fields.of(fields.grid(), maps)), monitor),
                members);
    }

    /** Refuses a covariance that is not of the simulations' grid, variables and cells. */
    public static void requireAlike(Simulations simulations, SpatialPrior given) {
        Ensemble own = given.ensemble();
        Fields fields = simulations.fields();
        if (!own.grid().matches(fields.grid())
                || fields.names().stream().anyMatch(name -> own.indexOf(name) < 0)
                || simulations.state().stream()
                        .anyMatch(probe ->
                                own.value(own.indexOf(fields.names().get(probe.variable())), probe.cell()) < 0)) {
            throw new InputException(
                    "The covariance has " + Text.list(own.variables()) + " on " + own.grid()
                            + ", and does not cover the ensemble's " + Text.list(fields.names()) + " on "
                            + fields.grid() + ".",
                    "Build it from fields with the ensemble's variables, grid and mask.");
        }
    }

    private int value(Probe probe, Probe.Term term) {
        return prior.ensemble().value(variables[term.variable()], probe.cell());
    }

    DMatrixRMaj between(List<Probe> rows, List<Probe> columns) {
        return Matrices.of(rows.size(), columns.size(), (r, c) -> between(rows.get(r), columns.get(c)));
    }

    private double between(Probe first, Probe second) {
        double sum = 0;
        for (Probe.Term a : first.terms()) {
            for (Probe.Term b : second.terms()) {
                int i = value(first, a);
                int j = value(second, b);
                for (Covariance covariance : prior.covariances()) {
                    sum += i < 0 || j < 0 ? 0 : a.weight() * b.weight() * covariance.get(i, j);
                }
            }
        }
        return sum / prior.covariances().size();
    }

    /** Draws from F, by draw and then probe. */
    DMatrixRMaj draws(List<Probe> probes, int count, RandomStream random) {
        var draws = new DMatrixRMaj(count, probes.size());
        for (int d = 0; d < count; d++) {
            double[] state =
                    prior.covariances().get(d % prior.covariances().size()).draw(random);
            for (int k = 0; k < probes.size(); k++) {
                for (Probe.Term term : probes.get(k).terms()) {
                    int value = value(probes.get(k), term);
                    draws.add(d, k, value < 0 ? 0 : term.weight() * state[value]);
                }
            }
        }
        return draws;
    }

    /** For each probe, its spread among these members over that of the values for which F stands. */
    double[] scales(List<Probe> probes, DMatrixRMaj deviations, int window, int[] members) {
        List<Probe> plain = probes.stream().map(Probe::plain).toList();
        double[] standard = sds(
                fittedTo.length > 0 ? simulations.read(plain, 0, fittedTo) : simulations.read(plain, window, members));
        double[] own = sds(deviations);
        return IntStream.range(0, own.length)
                .mapToDouble(k -> standard[k] > 0 ? own[k] / standard[k] : 1)
                .toArray();
    }

    private static double[] sds(DMatrixRMaj members) {
        return IntStream.range(0, members.numCols)
                .mapToDouble(k -> Math.sqrt(Moments.variance(Matrices.column(members, k))))
                .toArray();
    }
}
