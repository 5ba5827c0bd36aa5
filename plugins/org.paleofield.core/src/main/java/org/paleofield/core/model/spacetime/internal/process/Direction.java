package org.paleofield.core.model.spacetime.internal.process;

/** The way in which a pass runs through time: from a "near" end, where the field is held fixed, to a "far" one. */
public enum Direction {
    FORWARD,
    BACKWARD;

    Direction opposite() {
        return this == FORWARD ? BACKWARD : FORWARD;
    }

    /** 0 for the oldest end and 1 for the youngest. */
    public int farEnd() {
        return this == FORWARD ? 1 : 0;
    }

    /** The time step at a position of the pass. */
    public int step(int position, int steps) {
        return this == FORWARD ? position : steps - 1 - position;
    }

    /** The change that leads to a position of the pass; change t takes step t to step t + 1. */
    public int change(int position, int steps) {
        return this == FORWARD ? position - 1 : steps - 1 - position;
    }

    int sign() {
        return this == FORWARD ? 1 : -1;
    }
}
