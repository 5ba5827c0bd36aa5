package org.paleofield.core.internal.presence;

import java.util.BitSet;
import java.util.List;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.GaussianFactor;
import org.paleofield.core.likelihood.SiteLikelihood;

/** One sample's likelihood: the probabilities of the presences and absences that count, multiplied and raised to the power. */
final class SamplePresences implements SiteLikelihood {
    private final PresenceLikelihood responses;
    private final BitSet present;
    private final int[] counted;

    SamplePresences(PresenceLikelihood responses, BitSet found) {
        this.responses = responses;
        Indicators.Evidence evidence = responses.indicators().of(found);
        present = evidence.present();
        BitSet either = (BitSet) present.clone();
        either.or(evidence.absent());
        counted = either.stream().toArray();
    }

    @Override
    public List<String> variables() {
        return responses.variables();
    }

    @Override
    public double logDensity(double[] climate) {
        double[] terms = responses.basis().terms(climate);
        double sum = 0;
        for (int taxon : counted) {
            double logit = Vectors.dot(responses.modes()[taxon], terms);
            sum -= Logistic.softplus(present.get(taxon) ? -logit : logit);
        }
        return responses.power() * sum;
    }

    @Override
    public double[] gradient(double[] climate) {
        double[] terms = responses.basis().terms(climate);
        double[] byTerm = new double[terms.length];
        for (int taxon : counted) {
            double[] coefficients = responses.modes()[taxon];
            double residual = (present.get(taxon) ? 1 : 0) - Logistic.probability(Vectors.dot(coefficients, terms));
            Vectors.addScaled(byTerm, responses.power() * residual, coefficients);
        }
        return responses.basis().toClimate(terms, byTerm);
    }

    /** With the Fisher information of the taxa that count, as the log density itself is not always concave. */
    @Override
    public GaussianFactor approximation(double[] climate) {
        double[] terms = responses.basis().terms(climate);
        double[][] information = new double[climate.length][climate.length];
        for (int taxon : counted) {
            double[] coefficients = responses.modes()[taxon];
            double p = Logistic.probability(Vectors.dot(coefficients, terms));
            double[] slopes = responses.basis().toClimate(terms, coefficients);
            for (int v = 0; v < slopes.length; v++) {
                Vectors.addScaled(information[v], responses.power() * p * (1 - p) * slopes[v], slopes);
            }
        }
        return GaussianFactor.at(climate, gradient(climate), information);
    }

    @Override
    public SiteLikelihood simulate(double[] climate, RandomStream random) {
        var drawn = new BitSet();
        for (int taxon = 0; taxon < responses.taxa().size(); taxon++) {
            drawn.set(taxon, random.uniform() < responses.probability(taxon, climate));
        }
        return new SamplePresences(responses, drawn);
    }
}
