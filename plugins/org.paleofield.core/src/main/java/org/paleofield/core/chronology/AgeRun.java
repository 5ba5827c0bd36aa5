package org.paleofield.core.chronology;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;

/**
 * What is kept of the reconstruction with one age model.
 *
 * @param convergence judged on all the draws, like the largest R-hat and the smallest bulk ESS
 */
public record AgeRun(Draws draws, Draws prior, Convergence convergence, double rhat, double ess, List<Finding> findings)
        implements Storable {
    /** Keeps at most so many evenly spaced draws of each chain. */
    public static AgeRun of(Posterior fit, int perChain) {
        Column rhats = fit.diagnostics().table().column("rhat");
        return new AgeRun(
                thin(fit.draws(), perChain),
                thin(fit.prior().orElseThrow(), perChain),
                fit.convergence(),
                IntStream.range(0, rhats.size())
                        .mapToDouble(rhats::number)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN),
                fit.diagnostics().worstEss(),
                fit.findings());
    }

    private static Draws thin(Draws draws, int most) {
        int kept = Math.min(most, draws.perChain());
        return Draws.wrap(
                draws.layout(),
                draws.chains(),
                IntStream.range(0, draws.chains() * kept)
                        .mapToObj(i -> row(draws, i / kept, i % kept, kept))
                        .toList());
    }

    /** One of so many evenly spaced draws of a chain. */
    static float[] row(Draws draws, int chain, int index, int count) {
        int draw = chain * draws.perChain() + (int) ((long) index * draws.perChain() / count);
        float[] row = new float[draws.layout().size()];
        for (int value = 0; value < row.length; value++) {
            row[value] = (float) draws.get(draw, value);
        }
        return row;
    }

    @Override
    public Parts toParts() {
        return Parts.of("age-run", 2)
                .with("draws", draws)
                .with("prior", prior)
                .with("convergence", convergence)
                .with("rhat", rhat)
                .with("ess", ess)
                .withAll("findings", findings);
    }

    public static AgeRun fromParts(Parts parts) {
        return new AgeRun(
                Draws.fromParts(parts.expect("age-run", 2).child("draws")),
                Draws.fromParts(parts.child("prior")),
                Convergence.fromParts(parts.child("convergence")),
                parts.number("rhat"),
                parts.number("ess"),
                parts.version() == 1
                        ? parts.texts("caveats").stream()
                                .map(text -> Finding.of(Finding.Severity.CAVEAT, text))
                                .toList()
                        : parts.all("findings", Finding::fromParts));
    }
}
