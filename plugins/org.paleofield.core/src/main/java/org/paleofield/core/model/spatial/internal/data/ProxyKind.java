package org.paleofield.core.model.spatial.internal.data;

import java.util.Locale;

/** The kinds of proxy, each of which has regional and common errors of its own. */
public enum ProxyKind {
    VALUES,
    PRESENCES,
    ASSEMBLAGES,
    /** Sites with their own likelihoods, which share no errors. */
    OTHER;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
