package org.paleofield.core.model.kalman.internal.filter;

import java.util.List;
import org.paleofield.core.model.kalman.internal.data.Item;
import org.paleofield.core.model.kalman.internal.data.ProxyErrors;

/**
 * The observations of the steps that share a network.
 *
 * @param estimates the position of each among the background's estimates
 * @param values y, by step and then observation
 * @param factor f, on the errors' covariance
 */
record Observed(List<Item> items, int[] estimates, double[][] values, ProxyErrors errors, double factor) {
    int size() {
        return estimates.length;
    }

    int steps() {
        return values.length;
    }

    double variance(int i) {
        return factor * errors.variance(items.get(i));
    }

    /** Of the errors of one of these, and of another item. */
    double covariance(int i, Item other) {
        return factor * errors.covariance(items.get(i), other);
    }
}
