package org.paleofield.batch.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;

/** The files of one submission: its plan, its scripts, and for each job a log and a note of how it ended. */
public record JobFolder(Path path) {
    public static final String PREPARE = "prepare";
    public static final String MERGE = "merge";
    static final String TASK = "task";

    private static final String PLAN = "plan.properties";
    private static final String JOBS = "jobs.txt";

    /** The first of slurm-1, slurm-2 and so on that is not yet among the results. */
    public static JobFolder next(Path out) {
        if (out.toString().contains("\\")) {
            throw new InputException(
                    "Slurm cannot write logs to " + out + ", as it drops backslashes.", "Choose another --out.");
        }
        int number = 1;
        while (Files.exists(out.resolve("slurm-" + number))) {
            number++;
        }
        return new JobFolder(out.resolve("slurm-" + number));
    }

    public static String task(int number) {
        return TASK + "-" + number;
    }

    public void create(Plan plan, Map<Path, String> scripts) {
        try {
            Files.createDirectories(
                    path.resolveSibling("").toFile().getCanonicalFile().toPath());
            Files.createDirectory(path);
            try (OutputStream out = Files.newOutputStream(path.resolve(PLAN))) {
                plan.toProperties().store(out, null);
            }
            for (Map.Entry<Path, String> script : scripts.entrySet()) {
                Files.writeString(
                        script.getKey(),
                        script.getValue(),
                        Charset.forName(System.getProperty("native.encoding", "UTF-8")));
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** For a submission that Slurm refused. The folder of results goes too, if nothing else is in it. */
    public void delete() {
        Stream.of(Objects.requireNonNullElse(path.toFile().listFiles(), new File[0]))
                .forEach(File::delete);
        Stream.of(path, path.resolveSibling("")).map(Path::toFile).forEach(File::delete);
    }

    public Plan plan() {
        try (InputStream in = Files.newInputStream(path.resolve(PLAN))) {
            var properties = new Properties();
            properties.load(in);
            return Plan.fromProperties(properties);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    path + " holds no readable " + PLAN + ".",
                    "Give a folder that 'paleofield submit' made, such as slurm-1 among the results.");
        }
    }

    public Instant created() {
        return Instant.ofEpochMilli(path.resolve(PLAN).toFile().lastModified());
    }

    Path script(String kind) {
        return path.resolve(kind + ".sh");
    }

    Path log(String job) {
        return path.resolve(job + ".log");
    }

    public void begin(String job) {
        try {
            Files.deleteIfExists(path.resolve(job + ".done"));
            Files.deleteIfExists(path.resolve(job + ".failed"));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    public void finish(String job) {
        try {
            Files.writeString(path.resolve(job + ".done"), "");
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    public void fail(String job, String reason) {
        try {
            Files.write(path.resolve(job + ".failed"), reason.getBytes(UTF_8));
        } catch (IOException noRoom) {
            // The job still counts as unfinished, and its own fault is the one to report.
        }
    }

    boolean isDone(String job) {
        return Files.exists(path.resolve(job + ".done"));
    }

    List<Integer> unfinished() {
        return IntStream.rangeClosed(1, plan().tasks())
                .filter(number -> !isDone(task(number)))
                .boxed()
                .toList();
    }

    /** Names each job that the merge lacks, with what is known of the cause, and says what to do. */
    public Optional<String> failures() {
        List<Integer> unfinished = unfinished();
        if (unfinished.isEmpty()) {
            return Optional.empty();
        }
        List<String> lines = new ArrayList<>();
        String retry = "paleofield retry " + Shell.word(path.toString());
        if (isDone(PREPARE)) {
            lines.add("Nothing was merged, as " + unfinished.size() + " of the " + plan().tasks()
                    + " tasks did not finish.");
            unfinished.forEach(number -> lines.add("  Task " + number + ": " + cause(task(number))));
            lines.add("Submit only these again, with a new merge and if need be a new --time or --mem: " + retry);
            lines.add("Or run one here: sh " + Shell.word(script(TASK).toString()) + " " + unfinished.get(0));
        } else {
            lines.add("No task ran, as the job that prepares their inputs did not finish. " + cause(PREPARE));
            lines.add("When that is mended: " + retry);
        }
        return Optional.of(String.join("\n", lines));
    }

    private String cause(String job) {
        String reason = read(job + ".failed");
        if (!Files.exists(log(job))) {
            return reason.isEmpty() ? "It never started." : reason;
        }
        return (reason.isEmpty() ? "It was killed, or Java could not start." : reason) + " See " + log(job);
    }

    /** All that were submitted so far. Some folders have only the numbers, and the cluster in the plan. */
    List<Job> jobs() {
        String planned = plan().cluster();
        return read(JOBS)
                .lines()
                .map(Job::parse)
                .map(job -> job.cluster().isEmpty() ? new Job(job.number(), planned) : job)
                .toList();
    }

    void addJobs(List<Job> jobs) {
        try {
            Files.write(path.resolve(JOBS), jobs.stream().map(Job::line).toList(), CREATE, APPEND);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private String read(String name) {
        try {
            return new String(Files.readAllBytes(path.resolve(name)), UTF_8);
        } catch (IOException absent) {
            return "";
        }
    }

    private InputException unwritable(IOException fault) {
        return new InputException(
                "Nothing can be written in " + path + " (" + fault + ").",
                "Check that you may write there and that the disk has room.");
    }
}
