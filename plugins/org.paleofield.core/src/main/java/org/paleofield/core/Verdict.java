package org.paleofield.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Finding.Severity;

/** One judgement over all findings of a result. It is good only if every {@link Check} ran and none failed. */
public final class Verdict {
    /** The code of a finding that says that other findings may have been lost on the way. */
    public static final String INCOMPLETE_HISTORY = "incomplete-history";

    /** These failures spoil some samples or places; the others spoil the result as a whole. */
    private static final Set<Check> LOCAL = Set.of(Check.ANALOGUES, Check.EXTRAPOLATION);

    /** From the best to the worst. */
    public enum Grade {
        /** There is no reconstruction to judge, and no caveat. */
        NOTHING_TO_JUDGE,
        PASSED,
        /** Nothing failed, but not everything was checked. */
        UNCHECKED,
        /** A caveat limits what the result may be used for. */
        LIMITED,
        /** The result should not be used as it stands. */
        FAILED
    }

    /** How a check came out. */
    public enum Outcome {
        PASSED,
        /** It found something that does not limit the result. */
        WARNING,
        FAILED,
        DOES_NOT_APPLY,
        NOT_RUN;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private final List<Finding> findings;
    private final boolean reconstruction;

    private Verdict(List<Finding> findings, boolean reconstruction) {
        List<Finding> distinct = new ArrayList<>();
        findings.stream()
                .filter(finding -> distinct.stream().noneMatch(finding::repeats))
                .forEachOrdered(distinct::add);
        this.findings = List.copyOf(distinct);
        this.reconstruction = reconstruction;
    }

    /** Of a reconstruction: the findings of its posterior, with those of its validation. */
    public static Verdict of(List<Finding> findings) {
        return new Verdict(findings, true);
    }

    /** Of work that reconstructs nothing, such as preparing data. No check is expected of it. */
    public static Verdict ofPreparation(List<Finding> findings) {
        return new Verdict(findings, false);
    }

    /** Those that are expected, or were answered. */
    public List<Check> checks() {
        return Arrays.stream(Check.values())
                .filter(check -> reconstruction || !answers(check).isEmpty())
                .toList();
    }

    public List<Finding> answers(Check check) {
        return findings.stream().filter(check::isAnsweredBy).toList();
    }

    /** The worst of its answers, where several nodes gave one. */
    public Outcome outcome(Check check) {
        List<Finding> answers = answers(check);
        if (answers.stream().anyMatch(answer -> answer.severity() == Severity.CAVEAT)) {
            return Outcome.FAILED;
        }
        if (answers.stream().anyMatch(answer -> answer.code().equals(check.code()))) {
            return Outcome.WARNING;
        }
        if (answers.stream()
                .anyMatch(answer -> answer.code().equals(check.passed("").code()))) {
            return Outcome.PASSED;
        }
        return answers.isEmpty() ? Outcome.NOT_RUN : Outcome.DOES_NOT_APPLY;
    }

    public List<Finding> findings(Severity severity) {
        return findings.stream()
                .filter(finding -> finding.severity() == severity)
                .toList();
    }

    /** Whether any finding is this grave, or graver. */
    public boolean reaches(Severity severity) {
        return findings.stream().anyMatch(finding -> finding.severity().compareTo(severity) >= 0);
    }

    public Grade grade() {
        if (!LOCAL.containsAll(with(Outcome.FAILED))) {
            return Grade.FAILED;
        }
        if (reaches(Severity.CAVEAT)) {
            return Grade.LIMITED;
        }
        if (!with(Outcome.NOT_RUN).isEmpty() || !incomplete().isEmpty()) {
            return Grade.UNCHECKED;
        }
        return reconstruction ? Grade.PASSED : Grade.NOTHING_TO_JUDGE;
    }

    /** One sentence, without its full stop. */
    public String headline() {
        String warnings = Text.count(findings(Severity.WARNING).size(), "warning", "warnings");
        boolean warned = !findings(Severity.WARNING).isEmpty();
        return switch (grade()) {
            case FAILED ->
                outcome(Check.CONVERGENCE) == Outcome.FAILED
                        ? "Not converged: do not rely on these results yet"
                        : "Do not use this result as it stands: "
                                + with(Outcome.FAILED).stream()
                                        .map(Check::fault)
                                        .collect(Collectors.joining("; "));
            case LIMITED ->
                "Use this result with care: read its "
                        + Text.count(findings(Severity.CAVEAT).size(), "caveat", "caveats");
            case UNCHECKED ->
                with(Outcome.NOT_RUN).isEmpty()
                        ? "Not fully checked: the history is incomplete, so findings may be missing"
                        : "Not fully checked: nothing failed, but "
                                + Text.count(with(Outcome.NOT_RUN).size(), "check", "checks") + " did not run";
            case PASSED ->
                "Every check passed"
                        + (warned ? "; read the " + warnings + " on data that were left out or changed" : "");
            case NOTHING_TO_JUDGE ->
                "No climate was reconstructed; " + (warned ? "read the " + warnings : "there are no warnings");
        };
    }

    /** Why the grade is no better, each with what to do about it. */
    public List<String> reasons() {
        List<Check> notRun = with(Outcome.NOT_RUN);
        boolean unvalidated = notRun.contains(Check.COVERAGE) || notRun.contains(Check.SKILL);
        return Stream.concat(
                        Stream.concat(findings(Severity.CAVEAT).stream(), incomplete().stream())
                                .map(Finding::message),
                        notRun.isEmpty()
                                ? Stream.empty()
                                : Stream.of("Not run: "
                                        + notRun.stream()
                                                .map(check -> check.label().toLowerCase(Locale.ROOT))
                                                .collect(Collectors.joining("; "))
                                        + "."
                                        + (unvalidated
                                                ? " Skill and intervals are tested on withheld data, by Cross-Validate or Write Results."
                                                : "")))
                .toList();
    }

    /** The headline, and then the reasons. */
    public List<String> lines() {
        return Stream.concat(Stream.of(headline() + "."), reasons().stream()).toList();
    }

    private List<Check> with(Outcome outcome) {
        return checks().stream().filter(check -> outcome(check) == outcome).toList();
    }

    private List<Finding> incomplete() {
        return findings.stream()
                .filter(finding -> finding.code().equals(INCOMPLETE_HISTORY))
                .toList();
    }
}
