package org.paleofield.core.proxy;

/**
 * What a column of a table of samples holds.
 *
 * @param evidence what shows it, as a noun phrase such as "its name"
 * @param doubtful whether the evidence is thin or divided, so that the analyst should look
 */
public record Meaning(Kind kind, String evidence, boolean doubtful) {
    /** Only a taxon is part of a sample's sum. */
    public enum Kind {
        TAXON,
        /** It has a {@link org.paleofield.core.data.Role}, or the caller has a use for it. */
        STANDARD,
        CLIMATE,
        /** A total or a subtotal of taxa. */
        SUM,
        /** Marker spores, sample volumes, charcoal and the like. */
        LABORATORY,
        /** Any other number. */
        OTHER,
        TEXT
    }

    public static Meaning of(Kind kind, String evidence) {
        return new Meaning(kind, evidence, false);
    }

    public static Meaning doubtful(Kind kind, String evidence) {
        return new Meaning(kind, evidence, true);
    }

    public boolean isTaxon() {
        return kind == Kind.TAXON;
    }
}
