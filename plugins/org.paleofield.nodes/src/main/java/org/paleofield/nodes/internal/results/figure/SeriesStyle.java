package org.paleofield.nodes.internal.results.figure;

import java.util.List;
import org.paleofield.core.data.Table;

/**
 * What a figure of series shows of its table. Whatever is empty is chosen from the columns that exist.
 *
 * @param innerBand the lower and the upper column, or the word "none"; likewise the outer band
 * @param label the legend's name for the line
 */
public record SeriesStyle(
        String x,
        String y,
        List<String> panels,
        String line,
        List<String> innerBand,
        List<String> outerBand,
        String label,
        String xLabel,
        String yLabel,
        boolean commonScale,
        boolean oldestLeft,
        int mostPanels) {
    public static final SeriesStyle DEFAULT =
            new SeriesStyle("", "", List.of(), "", List.of(), List.of(), "", "", "", false, true, 12);

    /** Another table, drawn for comparison. */
    public record Overlay(Table table, String label, String column, boolean points) {}
}
