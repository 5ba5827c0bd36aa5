package org.paleofield.core;

/**
 * The questions that decide whether a result can be believed. Whoever asks one reports the answer either way, as a
 * {@link Finding}, so that a check that passed can be told from one that never ran.
 */
public enum Check {
    CONVERGENCE("Convergence", "the sampler has not converged", "convergence", "not-converged"),
    COVERAGE("Coverage of withheld data", "its intervals are too narrow", "coverage", "poor-coverage"),
    SKILL("Skill against a baseline", "a simple baseline does better", "skill", "no-skill"),
    PRIOR_CONFLICT("Agreement with the prior", "the proxies contradict the prior", "prior", "prior-conflict"),
    OUTLIERS("Outliers", "an outlier bends it", "values", "outlier"),
    ANALOGUES("Modern analogues", "samples lack modern analogues", "analogues", "no-analogue"),
    EXTRAPOLATION("Extrapolation", "estimates leave the calibrated range", "range", "extrapolation"),
    DUPLICATE_MEMBERS("Duplicate simulations", "a simulation counts twice", "members", "duplicate-member");

    private final String label;
    private final String fault;
    private final String stem;
    private final String code;

    Check(String label, String fault, String stem, String code) {
        this.label = label;
        this.fault = fault;
        this.stem = stem;
        this.code = code;
    }

    public String label() {
        return label;
    }

    /** What a failure means for the result, as a clause. */
    String fault() {
        return fault;
    }

    /** The code of a failure. */
    public String code() {
        return code;
    }

    public Finding failed(String text, String remedy) {
        return Finding.caveat(code, text, remedy);
    }

    /** The text gives the figures that were found. */
    public Finding passed(String text) {
        return Finding.note(stem + "-ok", text);
    }

    /** The question has no meaning for this method or these data, and the text says why. */
    public Finding doesNotApply(String text) {
        return Finding.note(stem + "-not-applicable", text);
    }

    /** Whether the finding is an answer to this check, of any kind. */
    public boolean isAnsweredBy(Finding finding) {
        return finding.code().equals(code)
                || finding.code().equals(passed("").code())
                || finding.code().equals(doesNotApply("").code());
    }
}
