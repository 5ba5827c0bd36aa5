package org.paleofield.core.score;

import org.paleofield.core.Finding;

/** The scoring rules. Each is a loss: lower is better. A proper one is lowest, on average, for the true distribution. */
public enum Rule {
    /** For a value. */
    CRPS("crps", "crpss", "CRPS", true),
    /** For presences: (outcome - p)^2 over all taxa, where p is the mean probability. */
    PROPER_BRIER("proper_brier", "proper_bss", "proper Brier score", true),
    /** For data of any other likelihood: minus the logarithm of their mean density. Its ratios mean nothing. */
    LOG("log_score", "", "log score", true),
    /**
     * Weitzel's: (1 - p)^2 over the taxa present, for each draw. It rewards narrowness, and predicting every taxon
     * everywhere. For the event that a value exceeds a threshold it is the ordinary, proper score.
     */
    BRIER("brier", "bss", "Brier score", false),
    /** Over all taxa, but still for each draw, so that it rewards narrowness. */
    BRIER_WITH_ABSENCES("brier_with_absences", "bss_with_absences", "Brier score with absences", false);

    /** Goes with every table that holds an improper score. */
    static final Finding IMPROPER = Finding.note(
            "improper-score",
            "The scores brier and bss, with or without absences, are improper: they reward a narrow prediction even if it is wrong. Judge by proper_brier and proper_bss.");

    private final String metric;
    private final String skill;
    private final String label;
    private final boolean proper;

    Rule(String metric, String skill, String label, boolean proper) {
        this.metric = metric;
        this.skill = skill;
        this.label = label;
        this.proper = proper;
    }

    /** Its name in tables. With "prior_" or "baseline_" in front, it names theirs. */
    public String metric() {
        return metric;
    }

    /** The name of 1 - score / prior's score, and with "_baseline" behind of that against the baseline; or empty. */
    public String skill() {
        return skill;
    }

    public String label() {
        return label;
    }

    public boolean isProper() {
        return proper;
    }
}
