package org.paleofield.batch.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the command line asks of a run.
 *
 * @param data an absolute path that replaces the workflow's data/ folder
 * @param out an absolute path that replaces the workflow's results/ folder
 * @param assignments each of the form NODE.KEY=VALUE
 * @param cache the absolute path of the folder for finished work
 * @param cacheLimit in bytes
 * @param checkpointSeconds the shortest time between two checkpoints of a chain
 */
public record RunOptions(
        Optional<Path> data,
        Path out,
        List<String> assignments,
        OptionalInt seed,
        int threads,
        Path cache,
        long cacheLimit,
        double checkpointSeconds) {}
