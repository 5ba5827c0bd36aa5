package org.paleofield.core.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;

/**
 * One chain on its way through the warm-up and the rounds, with its draws. What it does next follows from its own state
 * alone, so each chain has its own checkpoint, and none waits for another to make one.
 */
final class ChainRun {
    /** States completed at a time. */
    private static final int BLOCK = 50;

    private final Model model;
    private final SamplerSettings settings;
    private final int index;
    private final Chain chain;
    private final RandomStream completion;
    private final List<double[]> block = new ArrayList<>();
    private final List<float[]> kept = new ArrayList<>();
    private Optional<Checkpoints.Slot> slot = Optional.empty();
    private Round round;

    /** The iterations so far, counted from the end of the warm-up. */
    private long done;

    ChainRun(Model model, SamplerSettings settings, int index) {
        this.model = model;
        this.settings = settings;
        this.index = index;
        RandomStream random = RandomStream.of(settings.seed()).child("chains").child(index);
        chain = model.start(index, random.child("chain"));
        completion = random.child("completion");
        round = Round.first(settings);
        done = -settings.warmUp();
    }

    /**
     * Goes to the last checkpoint, if there is one. That is looked for by the state after the first transition, so one
     * made from other data, or by a processor that rounds differently, is not found.
     */
    void resume(Checkpoints checkpoints) {
        iterate();
        slot = ChainState.save(this::checkpoint)
                .map(first -> checkpoints.open(Parts.of("chain-identity", 1)
                        .with("model", model.name())
                        .with("values", model.layout().size())
                        .with("settings", settings)
                        .with("chain", index)
                        .with("first", first)));
        slot.flatMap(Checkpoints.Slot::last).ifPresent(last -> {
            ChainState.restore(last.bytes("state"), this::checkpoint);
            kept.clear();
            kept.addAll(List.of(last.rows("draws")));
        });
    }

    Round round() {
        return round;
    }

    long iterationsUntil(Round last) {
        return last.total() - done;
    }

    void runThrough(Round last, Progress progress) {
        while (done < last.total()) {
            iterate();
            slot.ifPresent(own -> own.offer(this::toParts));
            progress.tick();
        }
    }

    List<float[]> kept() {
        return kept;
    }

    void finish() {
        slot.ifPresent(Checkpoints.Slot::finish);
    }

    private void iterate() {
        if (done < 0) {
            chain.warmUp((int) (settings.warmUp() + done++), settings.warmUp());
            return;
        }
        if (done == round.total()) {
            round = round.next(settings).orElseThrow();
            if (round.halves()) {
                dropEverySecond();
            }
        }
        chain.step();
        long left = round.total() - ++done;
        if (left % round.thinning() == 0) {
            block.add(chain.state());
            if (block.size() == BLOCK || left == 0) {
                kept.addAll(model.complete(new ArrayList<>(block), completion));
                block.clear();
            }
        }
    }

    private void dropEverySecond() {
        List<float[]> halved = IntStream.range(0, kept.size() / 2)
                .mapToObj(i -> kept.get(2 * i + 1))
                .toList();
        kept.clear();
        kept.addAll(halved);
    }

    /** The draws are not copied. */
    private Parts toParts() {
        return Parts.of("chain-checkpoint", 1)
                .with("state", ChainState.save(this::checkpoint).orElseThrow())
                .with("draws", kept.toArray(float[][]::new));
    }

    private void checkpoint(ChainState saved) {
        done = saved.of(done);
        while (round.total() < done) {
            round = round.next(settings).orElseThrow();
        }
        saved.stream(completion);
        saved.fill(block);
        chain.checkpoint(saved);
    }
}
