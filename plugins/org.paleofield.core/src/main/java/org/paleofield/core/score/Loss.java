package org.paleofield.core.score;

/** What a model, its prior and its baseline score for one target under one rule; NaN where there is no forecast. */
public record Loss(double model, double prior, double baseline) {
    static final Loss NONE = new Loss(Double.NaN, Double.NaN, Double.NaN);
}
