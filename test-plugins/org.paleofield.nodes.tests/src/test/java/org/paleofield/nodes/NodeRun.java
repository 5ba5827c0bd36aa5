package org.paleofield.nodes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Storable;
import org.paleofield.nodes.api.Host;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Result;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/** Runs one node as a host would: set, connect, run, then read the outputs and what was reported. */
public final class NodeRun {
    private final Node node;
    private final List<Optional<Traced>> inputs;
    private Settings settings;
    private Result result;

    private NodeRun(Node node) {
        this.node = node;
        settings = Settings.defaults(node);
        inputs = new ArrayList<>(Collections.nCopies(node.inputs().size(), Optional.empty()));
    }

    public static NodeRun of(String id) {
        return new NodeRun(Catalogue.find(id).orElseThrow());
    }

    public static NodeRun of(Node node) {
        return new NodeRun(node);
    }

    public NodeRun set(String key, Object value) {
        settings = settings.with(key, value.toString());
        return this;
    }

    /** Connects an input, counted from 0. */
    public NodeRun input(int port, Storable value) {
        inputs.set(port, Optional.of(value instanceof Traced traced ? traced : Traced.of(value)));
        return this;
    }

    public NodeRun run() {
        result = node.execute(settings, inputs, new PlainHost());
        return this;
    }

    public <T> T output(int port, Class<T> type) {
        return type.cast(traced(port).value());
    }

    public Traced traced(int port) {
        return result.outputs().get(port);
    }

    public Step step() {
        return result.step();
    }

    /** Takes locations as paths. */
    private static final class PlainHost implements Host {
        @Override
        public Monitor monitor() {
            return Monitor.silent();
        }

        @Override
        public Path input(String location) {
            return Path.of(location);
        }

        @Override
        public Path output(String location) {
            return Path.of(location);
        }
    }
}
