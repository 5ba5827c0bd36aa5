package org.paleofield.io.internal.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Memory;

/** An open NetCDF file, whichever library reads it. Nothing is decoded here. */
public interface Dataset extends Closeable {
    /** The file's own text attributes. */
    Map<String, String> attributes();

    List<Variable> variables();

    /** A box of a numeric variable, the last dimension fastest. */
    double[] read(Variable variable, int[] origin, int[] shape) throws IOException;

    /** The entries of a variable of strings, or the rows of one of characters. */
    List<String> texts(Variable variable) throws IOException;

    default double[] read(Variable variable) throws IOException {
        int[] shape = variable.shape().stream().mapToInt(Integer::intValue).toArray();
        Memory.require(
                Arrays.stream(shape).asDoubleStream().reduce(2 * Double.BYTES, (a, b) -> a * b),
                "The variable '" + variable.name() + "'",
                "the file");
        return read(variable, new int[shape.length], shape);
    }

    default Optional<Variable> find(String name) {
        return variables().stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst();
    }
}
