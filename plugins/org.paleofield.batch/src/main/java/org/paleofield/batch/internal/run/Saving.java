package org.paleofield.batch.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowArchive;
import org.paleofield.batch.internal.workflow.WorkflowCopy;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Settings;

/** Writes a copy of a workflow that needs nothing outside itself: its settings are as given, and its inputs are under data/. */
public final class Saving {
    private final WorkflowFolder folder;
    private final Workflow workflow;
    private final List<Node> catalogue;
    private final Invocation invocation;
    private final Luggage luggage = new Luggage();
    private final Map<Integer, Settings> settings = new HashMap<>();

    /** A setting that names a file. */
    private record Place(WorkflowNode node, String key, String location, boolean written) {}

    public Saving(WorkflowFolder folder, List<Node> catalogue, Invocation invocation) {
        this.folder = folder;
        this.catalogue = catalogue;
        this.invocation = invocation;
        workflow = WorkflowReader.read(folder, catalogue);
    }

    /** The first three are as in {@link RunOptions}. */
    public void save(Optional<Path> data, List<String> assignments, OptionalInt seed, Destination to) {
        to.check(List.of(folder.source()));
        Path out = Encodings.typedPath("results")
                .resolve(Encodings.path(folder.name()))
                .toAbsolutePath();
        new Run(folder, workflow, options(data, assignments, seed, out), invocation).configure();
        var overrides = new Overrides(workflow, seed, assignments);
        workflow.nodes().forEach(node -> settings.put(node.number(), overrides.settingsOf(node)));
        try {
            relocate(new Locations(folder, data, out), out);
            to.check(luggage.sources());
            Map<Path, Path> files = luggage.files(to.path());
            boolean otherData = !files.values().stream().allMatch(file -> file.startsWith(folder.path()));
            Path scratch = to.scratch(invocation);
            Path copy = scratch.resolve("copy").resolve(to.name());
            WorkflowCopy.write(folder, workflow, settings, otherData, copy);
            for (Map.Entry<Path, Path> file : files.entrySet()) {
                copy(file.getValue(), copy.resolve(file.getKey()));
            }
            // The copy is read back, as a colleague's run will read it.
            var saved = new WorkflowFolder(copy, copy);
            new Run(
                            saved,
                            WorkflowReader.read(saved, catalogue),
                            options(Optional.empty(), List.of(), OptionalInt.empty(), out),
                            invocation)
                    .configure();
            String account = account(files, copy, to);
            Path finished = to.isArchive() ? WorkflowArchive.pack(copy, scratch.resolve("copy.knwf")) : copy;
            invocation.uninterrupted(() -> deliver(finished, to));
            invocation.out().print(Invocation.printable(account));
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    to.path() + " cannot be saved (" + e.getMessage() + "). Nothing was changed.",
                    "Check that you may read the inputs and write there, that the disk has room, and that no program holds it open.");
        }
    }

    private static RunOptions options(Optional<Path> data, List<String> assignments, OptionalInt seed, Path out) {
        return new RunOptions(data, out, assignments, seed, 1, out, 0, 0);
    }

    /** Points every input into data/, and every result into results/. */
    private void relocate(Locations locations, Path out) throws IOException {
        List<Place> places = workflow.nodes().stream().flatMap(this::placesOf).toList();
        List<Place> inData = places.stream()
                .filter(place -> !place.written && locations.isInData(place.location))
                .toList();
        inData.forEach(place ->
                luggage.keep(Locations.underData(place.location).orElseThrow(), locations.input(place.location)));
        Map<Path, WorkflowNode> writers = new HashMap<>();
        for (Place place : places) {
            Path moved = place.written
                    ? Locations.RESULTS.resolve(out.relativize(locations.output(place.location, false)))
                    : Locations.underData(place.location)
                            .orElseGet(() -> luggage.add(locations.input(place.location), place.node.number()));
            WorkflowNode first = place.written ? writers.putIfAbsent(moved, place.node) : null;
            if (first != null) {
                throw new InputException(
                        place.node.title() + ": In the copy, " + moved + " is also written by " + first.title() + ".",
                        "Give one of the two another file name.");
            }
            settings.put(place.node.number(), settingsOf(place.node).with(place.key, Locations.inWorkflow(moved)));
        }
        if (!inData.isEmpty()) {
            luggage.addNotesOf(locations.input(Locations.DATA.toString()));
        }
    }

    private Stream<Place> placesOf(WorkflowNode node) {
        return node.node().parameters().stream()
                .flatMap(parameter -> parameter.domain() instanceof Domain.Location domain
                        ? Stream.of(new Place(
                                node,
                                parameter.key(),
                                settingsOf(node).text(parameter),
                                domain.access().writes()))
                        : Stream.empty())
                .filter(place -> !place.location.isEmpty());
    }

    private Settings settingsOf(WorkflowNode node) {
        return Objects.requireNonNull(settings.get(node.number()));
    }

    /** The bytes alone: a copy of a link or of a file that is read-only is a plain file. */
    private void copy(Path from, Path to) throws IOException {
        if (invocation.isCancelled()) {
            throw new CancellationException();
        }
        Files.createDirectories(to.getParent());
        try (InputStream in = Files.newInputStream(from)) {
            Files.copy(in, to);
        }
    }

    private static void deliver(Path finished, Destination to) {
        try {
            to.receive(finished);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Names every file, so that the user sees what is being handed over. */
    private static String account(Map<Path, Path> files, Path copy, Destination to) throws IOException {
        var text = new StringBuilder(
                "Saved " + to.path() + ", with " + Text.count(files.size(), "file", "files") + " of data.\n");
        for (Map.Entry<Path, Path> file : files.entrySet()) {
            text.append("  " + Summary.nameIn(copy, copy.resolve(file.getKey())) + " ("
                    + Text.number((double) Files.size(file.getValue()) / 1e3) + " kB) from " + file.getValue() + "\n");
        }
        return text + "Import it into KNIME, or give it to 'paleofield run'.\n";
    }
}
