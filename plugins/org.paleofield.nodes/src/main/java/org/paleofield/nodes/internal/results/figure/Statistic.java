package org.paleofield.nodes.internal.results.figure;

import java.util.List;
import org.paleofield.core.Text;

/**
 * What a map or a column shows of a variable, as the end of its name says: the "sd" of "mtwa_sd".
 *
 * @param name empty for the variable itself
 */
public record Statistic(String name, String label, Family family) {
    /** Decides the colours, and which statistics can share a scale. */
    public enum Family {
        LEVEL,
        DIFFERENCE,
        SPREAD,
        SHARE,
        /** Better above zero, and at most 1. */
        SKILL,
        /** Best at the level that the name ends with. */
        COVERAGE,
        PROBABILITY,
        OTHER
    }

    static final Statistic ITSELF = new Statistic("", "", Family.LEVEL);

    private static final List<Statistic> KNOWN = List.of(
            new Statistic("mean", "mean", Family.LEVEL),
            new Statistic("prior_mean", "prior mean", Family.LEVEL),
            new Statistic("observed", "observed", Family.LEVEL),
            new Statistic("reconstructed", "reconstructed", Family.LEVEL),
            new Statistic("reference", "reference", Family.LEVEL),
            new Statistic("background", "background", Family.LEVEL),
            new Statistic("value", "value", Family.LEVEL),
            new Statistic("anomaly", "anomaly", Family.DIFFERENCE),
            new Statistic("increment", "increment", Family.DIFFERENCE),
            new Statistic("bias", "bias", Family.DIFFERENCE),
            new Statistic("residual", "residual", Family.DIFFERENCE),
            new Statistic("significant", "sign of significant change", Family.DIFFERENCE),
            new Statistic("sd", "standard deviation", Family.SPREAD),
            new Statistic("prior_sd", "prior standard deviation", Family.SPREAD),
            new Statistic("width_50", "width of the 50 % interval", Family.SPREAD),
            new Statistic("width_90", "width of the 90 % interval", Family.SPREAD),
            new Statistic("dating_sd", "standard deviation from the dating", Family.SPREAD),
            new Statistic("dating_share", "share of the variance from the dating", Family.SHARE),
            new Statistic("rmse", "RMSE", Family.SPREAD),
            new Statistic("crps", "CRPS", Family.SPREAD),
            new Statistic("brier", "Brier score", Family.SPREAD),
            new Statistic("width_reduction", "reduction of the interval's width", Family.SHARE),
            new Statistic("variance_removed", "share of the variance removed", Family.SHARE),
            new Statistic("coverage_50", "coverage of 50 % intervals", Family.COVERAGE),
            new Statistic("coverage_90", "coverage of 90 % intervals", Family.COVERAGE),
            new Statistic("r2", "r²", Family.SHARE),
            new Statistic("beta", "skill β", Family.SKILL),
            new Statistic("correlation", "correlation", Family.SKILL),
            new Statistic("ce", "coefficient of efficiency", Family.SKILL),
            new Statistic("prior_correlation", "correlation of the prior", Family.SKILL),
            new Statistic("prior_ce", "coefficient of efficiency of the prior", Family.SKILL),
            new Statistic("prior_rmse", "RMSE of the prior", Family.SPREAD),
            new Statistic("prior_crps", "CRPS of the prior", Family.SPREAD),
            new Statistic("prior_coverage_90", "coverage of the prior's 90 % intervals", Family.COVERAGE),
            new Statistic("crpss", "CRPS skill score", Family.SKILL),
            new Statistic("bss", "Brier skill score", Family.SKILL),
            new Statistic("exceedance", "probability of exceeding the reference", Family.PROBABILITY));

    /** Any name is a statistic; those that Paleofield writes have a label and a family. */
    public static Statistic of(String name) {
        String key = Text.key(name);
        if (key.matches("q\\d\\d")) {
            return new Statistic(
                    key,
                    key.equals("q50") ? "median" : Integer.parseInt(key.substring(1)) + " % quantile",
                    Family.LEVEL);
        }
        return KNOWN.stream()
                .filter(known -> known.name.equals(key))
                .findFirst()
                .orElse(new Statistic(key, name.replace('_', ' '), Family.OTHER));
    }

    /** The longest ending of a field's name that is a known statistic or one of the others. */
    static Statistic ending(String fieldName, List<String> others) {
        String rest = Text.key(fieldName);
        while (true) {
            Statistic statistic = of(rest);
            if (statistic.family != Family.OTHER
                    || others.stream().map(Text::key).anyMatch(rest::equals)) {
                return statistic;
            }
            if (!rest.contains("_")) {
                return ITSELF;
            }
            rest = rest.substring(rest.indexOf('_') + 1);
        }
    }

    /** Whether it has the variable's unit. */
    boolean isDimensional() {
        return (family == Family.LEVEL || family == Family.DIFFERENCE || family == Family.SPREAD)
                && !name.equals("brier");
    }
}
