package org.paleofield.core;

import java.util.Optional;
import java.util.function.Supplier;
import org.paleofield.core.data.Parts;

/**
 * Keeps the latest state of long computations, so that one which is stopped can go on from there. It belongs to one
 * program, one set of data and one set of settings, and is called from several threads.
 */
public interface Checkpoints {
    /** The place of one computation, for one thread at a time. The identity tells it from all others here. */
    Slot open(Parts identity);

    /** For one of several repeats. Its name must be the same in every run, and say all that sets it apart. */
    default Checkpoints within(String repeat) {
        return identity -> open(Parts.of("repeat", 1).with("name", repeat).with("identity", identity));
    }

    /** Holds one state at a time. */
    interface Slot {
        /** What an earlier run kept last. */
        Optional<Parts> last();

        /** Called wherever the work could go on from. The state is asked for only if it is time to keep one. */
        void offer(Supplier<Parts> state);

        /** No more will be offered. */
        default void finish() {}
    }
}
