package org.paleofield.core.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/** The result of a reconstruction: draws, the verdict on them, and what is needed to judge, explain and repeat it. */
public final class Posterior implements Storable {
    public static final String KIND = "posterior";

    private final String model;
    private final Draws draws;
    private final Diagnostics diagnostics;
    private final Convergence convergence;
    private final @Nullable Draws prior;
    private final @Nullable Problem problem;
    private final List<Finding> findings;

    private Posterior(
            String model,
            Draws draws,
            Diagnostics diagnostics,
            Convergence convergence,
            @Nullable Draws prior,
            @Nullable Problem problem,
            List<Finding> findings) {
        this.model = model;
        this.draws = draws;
        this.diagnostics = diagnostics;
        this.convergence = convergence;
        this.prior = prior;
        this.problem = problem;
        this.findings = List.copyOf(findings);
    }

    /** Diagnoses the draws of a model, which has a name such as "Spatial BHM". */
    public static Posterior of(String model, Draws draws, Monitor monitor) {
        Diagnostics diagnostics = Diagnostics.of(draws, monitor);
        return new Posterior(model, draws, diagnostics, diagnostics.convergence(), null, null, List.of());
    }

    /** Adds draws of the reconstructed quantities without the data, against which skill is measured. */
    public Posterior withPrior(Draws priorDraws) {
        return new Posterior(model, draws, diagnostics, convergence, priorDraws, problem, findings);
    }

    public Posterior withProblem(Problem solved) {
        return new Posterior(model, draws, diagnostics, convergence, prior, solved, findings);
    }

    /** Replaces the verdict, for a method that the chains' statistics cannot judge, such as an optimiser. */
    public Posterior withConvergence(Convergence verdict) {
        return new Posterior(model, draws, diagnostics, verdict, prior, problem, findings);
    }

    /** Adds a sentence that every figure and file made from this posterior must show. */
    public Posterior withCaveat(String caveat) {
        return withFindings(List.of(Finding.of(Finding.Severity.CAVEAT, caveat)));
    }

    /** Adds those that it does not carry yet. Answers on convergence are passed over, as it has its own. */
    public Posterior withFindings(List<Finding> more) {
        List<Finding> all = new ArrayList<>(findings);
        for (Finding finding : more) {
            if (!Check.CONVERGENCE.isAnsweredBy(finding) && all.stream().noneMatch(finding::repeats)) {
                all.add(finding);
            }
        }
        return new Posterior(model, draws, diagnostics, convergence, prior, problem, all);
    }

    public String model() {
        return model;
    }

    public Draws draws() {
        return draws;
    }

    public Layout layout() {
        return draws.layout();
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    public Convergence convergence() {
        return convergence;
    }

    public Optional<Draws> prior() {
        return Optional.ofNullable(prior);
    }

    public Optional<Problem> problem() {
        return Optional.ofNullable(problem);
    }

    /** All that was found in making this result, beginning with whether it converged. */
    public List<Finding> findings() {
        return Stream.concat(Stream.of(convergence.finding()), findings.stream())
                .toList();
    }

    /** What every figure and file must show, which includes a failure to converge. */
    public List<String> caveats() {
        return Finding.caveats(findings());
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 2)
                .with("model", model)
                .with("draws", draws)
                .with("diagnostics", diagnostics)
                .with("convergence", convergence)
                .withOptional("prior", prior())
                .withOptional("problem", problem())
                .withAll("findings", findings);
    }

    /** The function restores the problem, whose class only the model knows. */
    public static Posterior fromParts(Parts parts, Function<Parts, Problem> problems) {
        Optional<Problem> problem = parts.expect(KIND, 2).optional("problem").map(problems);
        Draws draws = Draws.fromParts(parts.child("draws"), problem);
        return new Posterior(
                parts.text("model"),
                draws,
                Diagnostics.fromParts(parts.child("diagnostics"), draws.layout()),
                Convergence.fromParts(parts.child("convergence")),
                parts.optional("prior")
                        .map(prior -> Draws.fromParts(prior, problem))
                        .orElse(null),
                problem.orElse(null),
                parts.version() == 1
                        ? parts.texts("caveats").stream()
                                .map(text -> Finding.of(Finding.Severity.CAVEAT, text))
                                .toList()
                        : parts.all("findings", Finding::fromParts));
    }
}
