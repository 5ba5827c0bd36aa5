package org.paleofield.author;

/** An output port that can be wired to an input. A node stands for its first output. */
public interface Source {
    PlacedNode owner();

    /** Counts from 1, as KNIME does. */
    int port();
}
