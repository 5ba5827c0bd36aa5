package org.paleofield.batch.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.paleofield.batch.internal.cache.Cache;
import org.paleofield.batch.internal.cache.Digest;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Parts;

/** One node's samplers in the cache. Each chain has one entry, which is replaced now and then, and removed when the node is done. */
final class NodeCheckpoints implements Checkpoints {
    /** A chain works at least so many times as long as its last checkpoint took to write. */
    private static final int WORK_PER_WRITE = 50;

    private final Keeper keeper;
    private final String key;
    private final boolean experiments;
    private final Progress progress;
    private final Map<String, Integer> opened = new HashMap<>();
    private final Set<String> names = ConcurrentHashMap.newKeySet();
    private final AtomicInteger resumed = new AtomicInteger();

    /**
     * The key covers the program, and the node's settings and inputs.
     *
     * @param experiments whether each sampler's result is kept as an experiment, so that its checkpoints can go when it ends
     */
    NodeCheckpoints(Keeper keeper, String key, boolean experiments, Progress progress) {
        this.keeper = keeper;
        this.key = key;
        this.experiments = experiments;
        this.progress = progress;
    }

    @Override
    public synchronized Slot open(Parts identity) {
        String digest = Digest.of(identity).hex();
        String name = "checkpoint-"
                + Digest.of(List.of(key, digest, "" + opened.merge(digest, 1, Integer::sum)))
                        .hex();
        names.add(name);
        return new Kept(name);
    }

    /** The monitor by which the node's samplers find these. */
    Monitor monitor() {
        return new FindingMonitor(progress) {
            @Override
            public Optional<Checkpoints> checkpoints() {
                return Optional.of(NodeCheckpoints.this);
            }
        };
    }

    /** The number of chains that went on from a checkpoint. */
    int resumed() {
        return resumed.get();
    }

    void discard() {
        names.forEach(keeper::discard);
    }

    private final class Kept implements Slot {
        private final String name;
        private double written = progress.seconds();
        private double pause = keeper.checkpointSeconds();

        Kept(String name) {
            this.name = name;
        }

        @Override
        public Optional<Parts> last() {
            Optional<Parts> last = keeper.find(name).map(Cache.Entry::value);
            if (last.isPresent() && resumed.getAndIncrement() == 0) {
                progress.note("Resuming from the last checkpoint.");
            }
            return last;
        }

        @Override
        public void offer(Supplier<Parts> state) {
            double now = progress.seconds();
            if (now - written >= pause) {
                keeper.keepIfPossible(Cache.Entry.of(name, state.get()), now - written);
                written = progress.seconds();
                pause = Math.max(keeper.checkpointSeconds(), WORK_PER_WRITE * (written - now));
            }
        }

        @Override
        public void finish() {
            if (experiments && names.remove(name)) {
                keeper.discard(name);
            }
        }
    }
}
