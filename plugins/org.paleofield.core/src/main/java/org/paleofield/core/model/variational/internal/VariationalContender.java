package org.paleofield.core.model.variational.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Reconstructor;
import org.paleofield.core.model.variational.VariationalProblem;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Observable;

/** 3D-Var in a twin experiment, where proxies see, and scores judge, the variables that need no sunlight. */
public record VariationalContender(String name, VariationalSettings settings) implements Contender {
    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public void check(Fields ensemble) {
        Background.of(ensemble, Optional.empty(), settings.orbit(), Monitor.silent(1));
    }

    @Override
    public Fields observe(Fields truth) {
        List<double[]> derived = Background.observe(truth);
        return Fields.of(
                truth.grid(),
                Stream.of(Observable.values())
                        .filter(variable -> !variable.needsRadiation())
                        .map(variable -> Field.of(
                                variable.key(),
                                variable.unit(),
                                derived.stream().mapToDouble(variable::in).toArray()))
                        .toList());
    }

    @Override
    public Map<String, Reconstructor> prepare(Fields ensemble, Monitor building) {
        return Map.of(name, (proxies, seed, monitor) -> VariationalProblem.of(
                        ensemble, Optional.empty(), proxies, settings, monitor)
                .solveWithout(new BitSet(), seed, monitor));
    }
}
