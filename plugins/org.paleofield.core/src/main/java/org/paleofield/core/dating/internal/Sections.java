package org.paleofield.core.dating.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A core cut into layers, from the top down. A layer is a section of sediment, or a hiatus, which has years but no
 * thickness. The ages are linear between the layers' edges.
 */
public final class Sections {
    private final double[] edges;

    /** A layer's years are this times its rate: the thickness of a section, and 1 for a hiatus. */
    private final double[] widths;

    /** Whether a section takes over some of the rate of the one below. */
    private final boolean[] remembers;

    private Sections(double[] edges) {
        this.edges = edges;
        widths = new double[edges.length - 1];
        remembers = new boolean[widths.length];
        for (int j = 0; j < widths.length; j++) {
            widths[j] = isHiatus(j) ? 1 : edges[j + 1] - edges[j];
            remembers[j] = !isHiatus(j) && j + 1 < widths.length && !isHiatus(j + 1);
        }
    }

    /** Between hiatuses, which ascend, the sections are equal, and as near to this thickness as fits. */
    public static Sections of(double top, double bottom, double thickness, double[] hiatuses) {
        List<Double> edges = new ArrayList<>();
        for (int part = 0; part <= hiatuses.length; part++) {
            double from = part == 0 ? top : hiatuses[part - 1];
            double to = part == hiatuses.length ? bottom : hiatuses[part];
            long count = Math.max(1, Math.round((to - from) / thickness));
            for (int j = 0; j < count; j++) {
                edges.add(from + (to - from) * j / count);
            }
            edges.add(to);
        }
        return new Sections(edges.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The number of layers. */
    public int count() {
        return widths.length;
    }

    /** Their depths, of which a hiatus has two that are equal. */
    public double[] edges() {
        return edges.clone();
    }

    public boolean isHiatus(int layer) {
        return edges[layer] == edges[layer + 1];
    }

    double width(int layer) {
        return widths[layer];
    }

    /** Where a depth lies: this share of the way down a section. */
    public record Position(int layer, double share) {
        public double age(double[] edgeAges) {
            return edgeAges[layer] + share * (edgeAges[layer + 1] - edgeAges[layer]);
        }
    }

    /** The depth of a hiatus belongs to the sediment above it. */
    public Position locate(double depth) {
        int layer = 0;
        while (layer < count() - 1 && edges[layer + 1] < depth) {
            layer++;
        }
        return new Position(layer, (depth - edges[layer]) / widths[layer]);
    }

    /** Fills in the ages of the edges, from the top's age, each layer's own rate alpha, and the memory w. */
    public void accumulate(double topAge, double[] rates, double memory, double[] ages) {
        double rate = 0;
        for (int j = widths.length - 1; j >= 0; j--) {
            rate = remembers[j] ? memory * rate + (1 - memory) * rates[j] : rates[j];
            ages[j + 1] = rate * widths[j];
        }
        ages[0] = topAge;
        for (int j = 0; j < widths.length; j++) {
            ages[j + 1] += ages[j];
        }
    }
}
