package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.paleofield.core.Finding;
import org.paleofield.core.internal.validation.GroupedMean;
import org.paleofield.core.internal.validation.Regions;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.internal.validation.ValidationChecks.Coverage;
import org.paleofield.core.internal.validation.ValidationChecks.Skill;

/**
 * Asks the checks of coverage and skill of single scores, for each variable. Their errors may be correlated within
 * groups, which are regions unless others are given.
 */
public final class ScoreChecks {
    private static final String PRIOR = "the prior";

    private final List<Score> scores;
    private final Function<List<Score>, Splitter> grouping;
    private final boolean byPeriod;
    private final Optional<JointDraws> joint;

    private ScoreChecks(
            List<Score> scores,
            Function<List<Score>, Splitter> grouping,
            boolean byPeriod,
            Optional<JointDraws> joint) {
        this.scores = scores;
        this.grouping = grouping;
        this.byPeriod = byPeriod;
        this.joint = joint;
    }

    public static ScoreChecks of(List<Score> scores) {
        return new ScoreChecks(List.copyOf(scores), ScoreChecks::regions, false, Optional.empty());
    }

    /** Targets with equal keys, such as the years of a decade, are a group. At least five groups are needed. */
    public ScoreChecks groupedBy(Function<Score, ?> key) {
        return new ScoreChecks(scores, own -> Splitter.by(own.size(), i -> key.apply(own.get(i))), byPeriod, joint);
    }

    /** Also checks each period by itself, where a few old samples would be lost among many young ones. */
    public ScoreChecks byPeriod() {
        return new ScoreChecks(scores, grouping, true, joint);
    }

    ScoreChecks with(JointDraws draws) {
        return new ScoreChecks(scores, grouping, byPeriod, Optional.of(draws));
    }

    /**
     * The answers on coverage and on skill.
     *
     * @param data as in "withheld values"
     * @param baseline its name, as in "inverse distance"
     */
    public List<Finding> findings(String data, String baseline) {
        List<Coverage> coverages = new ArrayList<>();
        List<Skill> skills = new ArrayList<>();
        cases().forEach((subject, own) -> {
            Rule rule = own.get(0).rule().orElse(Rule.BRIER);
            if (rule == Rule.CRPS) {
                coverages.add(coverage(subject, own));
            }
            if (rule.isProper()) {
                skill(subject, own, rule, baseline, Loss::baseline).ifPresent(skills::add);
                skill(subject, own, rule, PRIOR, Loss::prior).ifPresent(skills::add);
            }
        });
        return List.of(ValidationChecks.coverage(data, coverages), ValidationChecks.skill(data, skills));
    }

    private Map<String, List<Score>> cases() {
        Map<String, List<Score>> variables = Scorecard.grouped(scores, Target::variable);
        Map<String, List<Score>> cases = new LinkedHashMap<>(variables);
        variables.forEach((variable, own) -> {
            Map<String, List<Score>> periods = Scorecard.grouped(own, Target::period);
            if (byPeriod && periods.size() > 1) {
                periods.forEach((period, then) -> cases.put(variable + " at " + period, then));
            }
        });
        return cases;
    }

    private Coverage coverage(String subject, List<Score> own) {
        Coverage grouped = Coverage.of(subject, mean(own, score -> score.isCovered() ? 1 : 0));
        return joint.map(draws -> new Coverage(
                        subject,
                        grouped.share(),
                        grouped.testable() || draws.suffice(own),
                        () -> draws.confirm(grouped.chance().getAsDouble(), own, JointDraws::squaredDeviate)))
                .orElse(grouped);
    }

    private Optional<Skill> skill(
            String subject, List<Score> all, Rule rule, String rival, ToDoubleFunction<Loss> theirs) {
        List<Score> own = all.stream()
                .filter(score -> Double.isFinite(theirs.applyAsDouble(score.loss(rule))))
                .toList();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        Skill grouped = Skill.of(
                rule.label() + " of " + subject,
                rival,
                mean(own, score -> theirs.applyAsDouble(score.loss(rule))).mean(),
                mean(own, score -> score.loss(rule).model() - theirs.applyAsDouble(score.loss(rule))));
        return Optional.of(joint.filter(any -> rule == Rule.CRPS)
                .map(draws -> new Skill(
                        grouped.subject(),
                        rival,
                        grouped.score(),
                        grouped.rivalScore(),
                        grouped.testable() || draws.suffice(own),
                        () -> draws.confirm(
                                grouped.chance().getAsDouble(), own, draws.excessOver(rival.equals(PRIOR)))))
                .orElse(grouped));
    }

    private GroupedMean mean(List<Score> own, ToDoubleFunction<Score> value) {
        return GroupedMean.of(grouping.apply(own), i -> value.applyAsDouble(own.get(i)), i -> own.get(i)
                .target()
                .weight());
    }

    /** Without coordinates each site is a group, and without sites each target. */
    private static Splitter regions(List<Score> own) {
        List<Target> targets = own.stream().map(Score::target).toList();
        return targets.stream().anyMatch(target -> Double.isNaN(target.lat() + target.lon()))
                ? Splitter.by(
                        targets.size(),
                        i -> targets.get(i).site().isEmpty()
                                ? i
                                : targets.get(i).site())
                : Regions.of(targets.size(), i -> targets.get(i).lat(), i -> targets.get(i)
                        .lon());
    }
}
