package org.paleofield.nodes.api;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.data.Storable;

/** Adjacent inputs of one type, whose number the user may choose. Saved workflows hold that number under its name. */
public final class PortRow<T extends Storable> {
    private final String name;
    private final IntFunction<Port<T>> port;
    private final int least;
    private final int most;
    private final int initially;
    private final int whenAbsent;

    private PortRow(String name, IntFunction<Port<T>> port, int least, int most, int initially, int whenAbsent) {
        this.name = name;
        this.port = port;
        this.least = least;
        this.most = most;
        this.initially = initially;
        this.whenAbsent = whenAbsent;
    }

    /** Any number of optional inputs, named "Table 1", "Table 2" and so on. A node starts with one. */
    public static <T extends Storable> PortRow<T> of(PortType<T> type, String name, String help) {
        return of(type, name, 1, help);
    }

    /** As above, numbered from {@code first}. */
    public static <T extends Storable> PortRow<T> of(PortType<T> type, String name, int first, String help) {
        return new PortRow<>(
                name, i -> Port.optional(type, name + " " + (first + i), help), 0, Integer.MAX_VALUE, 1, 1);
    }

    static <T extends Storable> PortRow<T> fixed(Port<T> port) {
        return new PortRow<>(port.name(), i -> port, 1, 1, 1, 1);
    }

    /** One optional input that a new node lacks. A workflow that does not say has it, as it was once always there. */
    static <T extends Storable> PortRow<T> onRequest(Port<T> port) {
        return new PortRow<>(port.name(), i -> port, 0, 1, 0, 1);
    }

    /** How many a new node has. */
    public PortRow<T> initially(int count) {
        return new PortRow<>(name, port, least, most, count, whenAbsent);
    }

    public int initially() {
        return initially;
    }

    /** How many a node has that was saved before they could be chosen, which keeps its wiring. */
    public PortRow<T> whenAbsent(int count) {
        return new PortRow<>(name, port, least, most, initially, count);
    }

    public int whenAbsent() {
        return whenAbsent;
    }

    public String name() {
        return name;
    }

    public int most() {
        return most;
    }

    /** Whether this is an ordinary input, which is always there. */
    public boolean isFixed() {
        return least == most;
    }

    /** Counts from 0. */
    public Port<T> port(int index) {
        return port.apply(index);
    }

    List<Port<T>> ports(int count) {
        if (count < least || count > most) {
            throw new IllegalArgumentException("A node cannot have " + count + " inputs '" + name + "'");
        }
        return IntStream.range(0, count).mapToObj(port).toList();
    }
}
