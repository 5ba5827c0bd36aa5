package org.paleofield.core.model.variational.internal;

import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.memory.Heap;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.model.variational.internal.observation.ProxyData;
import org.paleofield.core.model.variational.internal.output.AnalysisDraws;
import org.paleofield.core.model.variational.internal.output.AnalysisMaps;

/** The most that an analysis or a scan holds on the heap, from its sizes alone. */
public final class VariationalMemory {
    /** A grid cell's states and sunshine, and the radiation of its twelve months. */
    private static final int BACKGROUND_BYTES = 1300;

    /** A value's chain statistics. */
    private static final int DIAGNOSTICS_BYTES = 70;

    /** Five statistics, as arrays and as fields. */
    private static final int MAPS = 10;

    private VariationalMemory() {}

    public static void requireAnalysis(
            Background background, ProxyData proxies, VariationalSettings settings, Monitor monitor) {
        Memory.require(
                analysis(background, proxies, settings, monitor.threads()),
                "An analysis of " + proxies.data().size() + " observations, with " + settings.draws() + " draws on "
                        + background.cells.length + " cells,",
                "the number of draws, the cells (by a mask or a coarser grid) or the observations (by averaging those of a cell)");
    }

    public static double analysis(Background background, ProxyData proxies, VariationalSettings settings, int threads) {
        int draws = settings.draws();
        double size = proxies.data().size();
        double cells = background.cells.length;
        double places = ObservationOperator.places(proxies, true).units();
        double layers = background.observables().size() + 12;
        double values = layers * background.grid.cells();
        int drawing = Math.min(threads, (draws + AnalysisDraws.BLOCK - 1) / AnalysisDraws.BLOCK);
        double whileDrawing = SphericalMatern.bytes(background.grid)
                + 2.0
                        * Double.BYTES
                        * drawing
                        * (cells + places)
                        * Math.min(draws, AnalysisDraws.BLOCK)
                        * Bioclimate.STATE;
        double whileMapping = DIAGNOSTICS_BYTES * layers * cells
                + Double.BYTES * (MAPS * values + 2.0 * threads * size * AnalysisMaps.BLOCK * Bioclimate.STATE);
        double solved = square(size)
                + square(places)
                + Double.BYTES * cells * (places + Bioclimate.STATE)
                + 2.0 * draws * Heap.array(Float.BYTES * values)
                + Math.max(whileDrawing, whileMapping);
        boolean scoring = settings.discrepancy() && settings.scales().isEmpty();
        return held(background, proxies) + Math.max(solved, factoring(proxies) + (scoring ? square(size) : 0));
    }

    public static void requireScan(
            Background background, ProxyData proxies, boolean discrepancy, int points, Monitor monitor) {
        Memory.require(
                held(background, proxies)
                        + Math.max(Math.min(monitor.threads(), points), discrepancy ? 1.5 : 1) * factoring(proxies),
                "Scanning the scales with " + proxies.data().size() + " observations",
                "the threads, or the observations (by averaging those of a cell)");
    }

    /** H B H' + R beside its factor or its inverse, and likewise the places' correlation. Fisher scoring holds a third. */
    private static double factoring(ProxyData proxies) {
        return 2
                * (square(proxies.data().size())
                        + square(ObservationOperator.places(proxies, true).units()));
    }

    /** The background, and the shared errors with their factor. */
    private static double held(Background background, ProxyData proxies) {
        return (double) BACKGROUND_BYTES * background.grid.cells() + 2 * square(proxies.entries().length);
    }

    private static double square(double size) {
        return Double.BYTES * size * size;
    }
}
