package org.paleofield.core.model.variational.internal;

import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.memory.Heap;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.RandomMaps;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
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

    public static void requireAnalysis(ObservationOperator operator, int draws, Monitor monitor) {
        Memory.require(
                analysis(operator, draws, monitor.threads()),
                "An analysis of " + operator.size() + " observations, with " + draws + " draws on "
                        + operator.background.cells.length + " cells,",
                "the number of draws, the cells (by a mask or a coarser grid) or the observations (by averaging those of a cell)");
    }

    public static double analysis(ObservationOperator operator, int draws, int threads) {
        Background background = operator.background;
        double cells = background.cells.length;
        double places = operator.cells.length;
        double layers = background.observables().size() + 12;
        double values = layers * background.grid.cells();
        int drawing = Math.min(threads, (draws + AnalysisDraws.BLOCK - 1) / AnalysisDraws.BLOCK);
        double whileDrawing = RandomMaps.bytes(background.grid, background.cells, drawing)
                + 2.0
                        * Double.BYTES
                        * drawing
                        * (cells + places)
                        * Math.min(draws, AnalysisDraws.BLOCK)
                        * Bioclimate.STATE;
        double whileMapping = DIAGNOSTICS_BYTES * layers * cells
                + Double.BYTES
                        * (MAPS * values + 2.0 * threads * operator.size() * AnalysisMaps.BLOCK * Bioclimate.STATE);
        double solved = square(operator.size())
                + square(places)
                + Double.BYTES * cells * (places + Bioclimate.STATE)
                + 2.0 * draws * Heap.array(Float.BYTES * values)
                + Math.max(whileDrawing, whileMapping);
        return background(operator) + Math.max(solved, factoring(operator));
    }

    public static void requireScan(ObservationOperator operator, int points, Monitor monitor) {
        Memory.require(
                background(operator) + Math.min(monitor.threads(), points) * factoring(operator),
                "Scanning the scales with " + operator.size() + " observations",
                "the threads, or the observations (by averaging those of a cell)");
    }

    /** H B H' + R beside its factor or its predecessor, and likewise the places' correlation. */
    private static double factoring(ObservationOperator operator) {
        return 2 * (square(operator.size()) + square(operator.cells.length));
    }

    private static double square(double size) {
        return Double.BYTES * size * size;
    }

    private static double background(ObservationOperator operator) {
        return (double) BACKGROUND_BYTES * operator.background.grid.cells();
    }
}
