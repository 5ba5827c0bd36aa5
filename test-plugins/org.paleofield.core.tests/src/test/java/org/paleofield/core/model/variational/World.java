package org.paleofield.core.model.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.model.variational.internal.Seasons;
import org.paleofield.core.posterior.Datum;

/** A climate that differs from six simulations by a smooth field that none of them has, and proxies of it. */
final class World {
    static final Grid GRID = Grid.regular(41, 1, 2, 8, 10);
    static final VariationalSettings SETTINGS =
            new VariationalSettings(Orbit.TODAY, Optional.empty(), 20, 2000, 1, true);

    private static final List<String> VARIABLES = List.of("mat", "mtwa", "mtco");
    private static final double[] SDS = {0.6, 0.8, 1.2};

    final Fields ensemble;

    /** By cell. */
    final double[] anomaly;

    final List<Datum> data = new ArrayList<>();

    /** The members are each other's mirror images, so their mean is a plain seasonal cycle about 8 degrees. */
    World(double discrepancy, int sites, long seed) {
        this(discrepancy, 0, sites, seed);
    }

    /** Each site also has a climate of its own, with this sd about its cell's. */
    World(double discrepancy, double siteSd, int sites, long seed) {
        RandomStream random = RandomStream.of(seed);
        var smooth = new SphericalMatern(GRID, SphericalMatern.Smoothness.ROUGH, 800);
        List<double[]> patterns = Stream.generate(() -> smooth.draw(random))
                .limit(Seasons.MEMBERS / 2)
                .toList();
        int cells = GRID.cells();
        ensemble = Seasons.ensemble(GRID, 8, 10, 0, 700).map(field -> {
            double[] values = field.values().clone();
            for (int i = 0; field.name().equals("tas") && i < values.length; i++) {
                int member = i / (12 * cells);
                values[i] += (member % 2 == 0 ? 0.3 : -0.3) * patterns.get(member / 2)[i % cells];
            }
            return field.withValues(field.axes(), values);
        });
        anomaly = Arrays.stream(smooth.draw(random)).map(z -> discrepancy * z).toArray();
        double[] usual = {8.05, 8 + 10 * Math.cos(2 * Math.PI * 0.45 / 12), 8 - 10 * Math.cos(2 * Math.PI * 0.45 / 12)};
        for (int cell : Arrays.copyOf(random.permutation(cells), sites)) {
            double own = anomaly[cell] + (siteSd > 0 ? siteSd * random.normal() : 0);
            for (int v = 0; v < SDS.length; v++) {
                data.add(Seasons.at(GRID, cell, VARIABLES.get(v), usual[v] + own + SDS[v] * random.normal(), SDS[v]));
            }
        }
    }

    Table table() {
        return Seasons.table(data);
    }

    static Analysis solve(Fields ensemble, Table proxies) {
        return VariationalProblem.of(ensemble, Optional.empty(), proxies, SETTINGS, Monitor.silent(1))
                .solve(Monitor.silent(1));
    }
}
