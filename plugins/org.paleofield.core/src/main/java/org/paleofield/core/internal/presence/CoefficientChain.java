package org.paleofield.core.internal.presence;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;

/**
 * Samples one taxon's coefficients. The paper augments with Polya-Gamma variables; in ten dimensions or fewer, a Metropolis
 * step from the Laplace approximation costs one pass over the data and is nearly independent.
 */
public final class CoefficientChain {
    private static final double DEGREES_OF_FREEDOM = 10;
    /** A rare taxon's posterior is skewed; random-walk steps lead back from where the approximation is too thin. */
    private static final double WALK_SHARE = 0.2;

    private final TaxonRegression regression;
    private final TaxonRegression.Laplace laplace;
    private double[] coefficients;
    private double calibrationDensity;

    public CoefficientChain(TaxonRegression regression, TaxonRegression.Laplace laplace, RandomStream random) {
        this.regression = regression;
        this.laplace = laplace;
        coefficients = new StudentProposal(laplace.mode(), laplace.curvature(), DEGREES_OF_FREEDOM).draw(random);
        calibrationDensity = regression.logPosterior(coefficients);
    }

    /** One step given the fossil cases, which move the proposal by a Newton step from where it was fitted. */
    public double[] step(Cases fossil, RandomStream random) {
        double[] change = fossil.gradient(laplace.mode());
        Vectors.addScaled(change, -1, laplace.caseGradient());
        double[] centre = laplace.curvature().solve(change);
        Vectors.addScaled(centre, 1, laplace.mode());
        var proposal = new StudentProposal(centre, laplace.curvature(), DEGREES_OF_FREEDOM);
        boolean walk = random.uniform() < WALK_SHARE;
        double[] proposed = walk ? proposal.walk(coefficients, random) : proposal.draw(random);
        double density = regression.logPosterior(proposed);
        double logRatio = density
                + fossil.logLikelihood(proposed)
                - calibrationDensity
                - fossil.logLikelihood(coefficients)
                + (walk ? 0 : proposal.logDensity(coefficients) - proposal.logDensity(proposed));
        if (random.accepts(logRatio)) {
            coefficients = proposed;
            calibrationDensity = density;
        }
        return coefficients;
    }

    public void checkpoint(ChainState saved) {
        coefficients = saved.of(coefficients);
        calibrationDensity = saved.of(calibrationDensity);
    }
}
