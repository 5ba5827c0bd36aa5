package org.paleofield.batch.internal.slurm;

import java.util.List;

/**
 * A job that Slurm has taken. Its number means nothing without its cluster.
 *
 * @param cluster empty for the one that the login node belongs to
 */
record Job(String number, String cluster) {
    /** From what {@code sbatch --parsable} prints: the number, and a semicolon and the cluster if one was chosen. */
    static Job parse(String text) {
        String[] parts = text.split(";", 2);
        return new Job(parts[0], parts.length > 1 ? parts[1].strip() : "");
    }

    /** The form that {@link #parse} reads. */
    String line() {
        return cluster.isEmpty() ? number : number + ";" + cluster;
    }

    /** The options that send any of Slurm's commands to a cluster. */
    static List<String> reaching(String cluster) {
        return cluster.isEmpty() ? List.of() : List.of("--clusters=" + cluster);
    }

    @Override
    public String toString() {
        return cluster.isEmpty() ? number : number + " on cluster " + cluster;
    }
}
