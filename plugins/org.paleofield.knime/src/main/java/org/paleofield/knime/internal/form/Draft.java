package org.paleofield.knime.internal.form;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Storable;
import org.paleofield.nodes.api.Condition;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Offer;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.Settings;

/**
 * A node's settings while they are edited, valid or not, and what either kind of dialog says of them.
 *
 * @param texts by key
 */
public record Draft(Node node, Map<String, String> texts, Surroundings surroundings) implements Offer.Context {
    public String text(Parameter<?> parameter) {
        return texts.getOrDefault(parameter.key(), parameter.whenAbsentText());
    }

    public Parameter<?> parameter(String key) {
        return node.parameters().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** The first thing that would stop the node. */
    public Optional<String> problem() {
        try {
            surroundings.check(Settings.load(node, texts));
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.getMessage());
        } catch (RuntimeException e) {
            // The dialog is where a setting that causes a fault can be changed, so it has to open.
            return Optional.of("The settings could not be checked: " + e);
        }
    }

    /** Whether the setting is of a kind for which names may be offered. */
    public static boolean hasChooser(Parameter<?> parameter) {
        return source(parameter).isPresent()
                || (parameter.offer().isPresent()
                        && (parameter.domain() instanceof Domain.Names || parameter.domain() instanceof Domain.Words));
    }

    /** The names to choose from. None if they cannot be found, for which {@link #problem} has the reason. */
    public List<String> offered(Parameter<?> parameter) {
        try {
            return parameter
                    .offer()
                    .map(offer -> offer.names(this))
                    .or(() -> source(parameter).map(this::names))
                    .orElse(List.of())
                    .stream()
                    .filter(name -> !name.isBlank())
                    .distinct()
                    .toList();
        } catch (RuntimeException e) {
            return List.of();
        }
    }

    /** Whether the other settings are such that this one has an effect. */
    public boolean applies(Parameter<?> parameter) {
        return dependencies(parameter).stream().allMatch(among -> among.holdsFor(canonical(among.key())));
    }

    /** A changed setting stays in sight though it has no effect, since the node may warn of it. */
    public boolean isShown(Parameter<?> parameter) {
        return isChanged(parameter) || (suitsWiring(parameter) && applies(parameter));
    }

    public boolean isChanged(Parameter<?> parameter) {
        return !List.of(parameter.defaultText(), parameter.whenAbsentText()).contains(canonical(parameter.key()));
    }

    public boolean suitsWiring(Parameter<?> parameter) {
        return conditions(parameter)
                .noneMatch(condition -> condition instanceof Condition.Connected connected
                        && surroundings.isConnected(connected.input()) == connected.negated());
    }

    /** What other settings must be for this one to apply. */
    public List<Condition.Among> dependencies(Parameter<?> parameter) {
        return conditions(parameter)
                .filter(Condition.Among.class::isInstance)
                .map(Condition.Among.class::cast)
                .distinct()
                .toList();
    }

    /** Whether a file lies outside the workflow's folder, so that sharing the workflow leaves it behind. */
    public boolean isOutside(Parameter<?> parameter) {
        try {
            return parameter.domain() instanceof Domain.Location
                    && surroundings
                            .file(text(parameter))
                            .flatMap(file -> surroundings.folder().map(folder -> !folder.contains(file)))
                            .orElse(false);
        } catch (InputException e) {
            return false;
        }
    }

    @Override
    public <T> T get(Parameter<T> parameter) {
        return parameter.parse(text(parameter));
    }

    @Override
    public Optional<Path> file(Parameter<String> location) {
        return surroundings.file(text(location)).filter(Files::exists);
    }

    @Override
    public List<String> names(Port<?> input) {
        return surroundings.names(input);
    }

    @Override
    public <T extends Storable> Optional<T> value(Port<T> input) {
        return surroundings.value(input).map(input.type().valueClass()::cast);
    }

    /** Its own, and those of the settings that it depends on. */
    private Stream<Condition> conditions(Parameter<?> parameter) {
        return parameter.conditions().stream()
                .flatMap(condition -> condition instanceof Condition.Among among
                        ? Stream.concat(Stream.of(condition), conditions(parameter(among.key())))
                        : Stream.of(condition));
    }

    private String canonical(String key) {
        try {
            return canonical(parameter(key));
        } catch (InputException e) {
            return text(parameter(key));
        }
    }

    private <T> String canonical(Parameter<T> parameter) {
        return parameter.domain().format(get(parameter));
    }

    private static Optional<Port<?>> source(Parameter<?> parameter) {
        if (parameter.domain() instanceof Domain.Name name) {
            return Optional.of(name.source());
        }
        return parameter.domain() instanceof Domain.Names names ? names.source() : Optional.empty();
    }
}
