package org.paleofield.core.regression;

import java.util.List;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * One record's regression, about the calibration years' means:
 *
 * <pre>y = level + sum of slope (x - mean) + e,   e ~ N(0, errorVariance)</pre>
 *
 * @param cell of the instrumental grid, whose climate x is
 * @param terms the strongest first
 * @param residuals by calibration year, scaled so that their squares sum to 1; 0 where there is none. Must not be changed
 */
public record RecordModel(
        String name, int cell, double level, List<Term> terms, double errorVariance, double[] residuals)
        implements Storable {
    /** One variable's part. */
    public record Term(String variable, Season season, double slope, double mean) implements Storable {
        @Override
        public Parts toParts() {
            return Parts.of("record-term", 1)
                    .with("variable", variable)
                    .with("season", season.name())
                    .with("slope", slope)
                    .with("mean", mean);
        }

        static Term fromParts(Parts parts) {
            return new Term(
                    parts.expect("record-term", 1).text("variable"),
                    parts.choice("season", Season.class),
                    parts.number("slope"),
                    parts.number("mean"));
        }
    }

    public RecordModel {
        terms = List.copyOf(terms);
    }

    public Term strongest() {
        return terms.get(0);
    }

    /** The value of the record where every variable is 0. */
    public double intercept() {
        return level
                - terms.stream().mapToDouble(term -> term.slope * term.mean).sum();
    }

    /** The value of the strongest variable that explains a value of the record, with the other variable at its mean. */
    public double invert(double value) {
        return strongest().mean + (value - level) / strongest().slope;
    }

    /** The record's error in the unit of the strongest variable. */
    public double invertedSd() {
        return Math.sqrt(errorVariance) / Math.abs(strongest().slope);
    }

    @Override
    public Parts toParts() {
        return Parts.of("record-model", 1)
                .with("name", name)
                .with("cell", cell)
                .with("level", level)
                .withAll("terms", terms)
                .with("error_variance", errorVariance)
                .with("residuals", residuals);
    }

    public static RecordModel fromParts(Parts parts) {
        return new RecordModel(
                parts.expect("record-model", 1).text("name"),
                parts.integer("cell"),
                parts.number("level"),
                parts.all("terms", Term::fromParts),
                parts.number("error_variance"),
                parts.numbers("residuals"));
    }
}
