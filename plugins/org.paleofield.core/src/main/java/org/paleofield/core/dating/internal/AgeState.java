package org.paleofield.core.dating.internal;

import java.util.Arrays;
import org.paleofield.core.mcmc.ChainState;

/** One age model, and how well it fits each date. A chain has two, and proposes into the spare one. */
final class AgeState {
    /** Through the memory, a move changes distant ages by less than this many years; their fit is kept. */
    private static final double UNMOVED = 1e-6;

    private final AccumulationModel model;
    private final double[] dateAges;
    private final double[] fits;

    /** Each layer's own rate, alpha. */
    final double[] rates;

    final double[] ages;
    double topAge;

    /** Of a whole section, w. */
    double memory;

    AgeState(AccumulationModel model) {
        this.model = model;
        rates = new double[model.sections().count()];
        ages = new double[rates.length + 1];
        dateAges = new double[model.dateCount()];
        fits = new double[dateAges.length];
    }

    void copy(AgeState other) {
        System.arraycopy(other.rates, 0, rates, 0, rates.length);
        topAge = other.topAge;
        memory = other.memory;
    }

    /** Works out the ages, and returns by how much the log-likelihood exceeds that of another state. */
    double gainOver(AgeState other, double blur) {
        model.sections().accumulate(topAge, rates, memory, ages);
        double gain = 0;
        for (int i = 0; i < fits.length; i++) {
            double age = model.position(i).age(ages);
            if (Math.abs(age - other.dateAges[i]) < UNMOVED) {
                dateAges[i] = other.dateAges[i];
                fits[i] = other.fits[i];
            } else {
                double before = other.fits[i];
                dateAges[i] = age;
                fits[i] = model.date(i).logDensity(age, blur);
                gain += fits[i] - before;
            }
        }
        return gain;
    }

    /** Works out everything anew. */
    void refit(double blur) {
        Arrays.fill(dateAges, Double.NaN);
        gainOver(this, blur);
    }

    void checkpoint(ChainState saved) {
        saved.fill(dateAges);
        saved.fill(fits);
        saved.fill(rates);
        saved.fill(ages);
        topAge = saved.of(topAge);
        memory = saved.of(memory);
    }
}
