package org.paleofield.core.model.kalman.internal.filter;

/** One way of updating a {@link Background}. It is called from several threads at once. */
interface Update {
    /** The targets, given the observations. */
    Analysis analyse(Observed observed);

    /** What the observations predict for other proxies, whose values are not looked at. The variances include their errors. */
    Prediction predict(Observed observed, Observed wanted);
}
