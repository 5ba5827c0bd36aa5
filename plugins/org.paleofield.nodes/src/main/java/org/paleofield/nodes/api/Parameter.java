package org.paleofield.nodes.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.paleofield.core.InputException;

/**
 * A setting of a node.
 *
 * @param key what workflows store and {@code --set} takes: lower case with underscores, and never changed
 * @param whenAbsent the value in a workflow saved before the key existed, which must give the old behaviour
 * @param unit empty if it has none
 * @param conditions a dialog shows the setting while all of them hold
 */
public record Parameter<T>(
        String key,
        String label,
        Domain<T> domain,
        T defaultValue,
        T whenAbsent,
        String help,
        String unit,
        boolean isAdvanced,
        List<Condition> conditions,
        Optional<Offer> offer) {

    /** Every node that draws random numbers has this one, so that {@code --seed} reaches them all. */
    public static final Parameter<Integer> SEED = whole("seed", "Seed", 1, 0, Integer.MAX_VALUE)
            .help("The same seed gives the same result, on any number of threads.")
            .advanced();

    /** A setting that is always shown, and offers no names. */
    public Parameter(
            String key,
            String label,
            Domain<T> domain,
            T defaultValue,
            T whenAbsent,
            String help,
            String unit,
            boolean isAdvanced) {
        this(key, label, domain, defaultValue, whenAbsent, help, unit, isAdvanced, List.of(), Optional.empty());
    }

    public static <T> Parameter<T> of(String key, String label, Domain<T> domain, T defaultValue) {
        return new Parameter<>(key, label, domain, defaultValue, defaultValue, "", "", false);
    }

    public static Parameter<Boolean> flag(String key, String label, boolean defaultValue) {
        return of(key, label, new Domain.Flag(), defaultValue);
    }

    public static Parameter<Integer> whole(String key, String label, int defaultValue, int min, int max) {
        return of(key, label, new Domain.Whole(min, max), defaultValue);
    }

    public static Parameter<Double> real(String key, String label, double defaultValue, double min, double max) {
        return of(key, label, new Domain.Real(min, max), defaultValue);
    }

    /** Empty by default; the help says what empty means. */
    public static Parameter<OptionalDouble> optionalReal(String key, String label, double min, double max) {
        return of(key, label, new Domain.OptionalReal(new Domain.Real(min, max)), OptionalDouble.empty());
    }

    public static Parameter<String> text(String key, String label, String defaultValue) {
        return of(key, label, new Domain.Words(false), defaultValue);
    }

    /** The first option is the default. */
    public static <T> Parameter<T> choice(String key, String label, List<Option<T>> options) {
        return of(
                key,
                label,
                new Domain.Choice<>(List.copyOf(options)),
                options.get(0).value());
    }

    /** All options are chosen by default. */
    public static <T> Parameter<List<T>> choices(String key, String label, List<Option<T>> options) {
        return of(
                key,
                label,
                new Domain.Choices<>(new Domain.Choice<>(List.copyOf(options))),
                options.stream().map(Option::value).toList());
    }

    /** A column or variable of an input; empty by default. */
    public static Parameter<String> name(String key, String label, Port<?> source) {
        return of(key, label, new Domain.Name(source), "");
    }

    /** Columns or variables of an input; empty by default. */
    public static Parameter<List<String>> names(String key, String label, Port<?> source) {
        return of(key, label, new Domain.Names(Optional.of(source)), List.of());
    }

    /** Names that are typed in; empty by default. */
    public static Parameter<List<String>> names(String key, String label) {
        return of(key, label, new Domain.Names(Optional.empty()), List.of());
    }

    /** Empty by default. */
    public static Parameter<String> location(
            String key, String label, Domain.Location.Access access, String... extensions) {
        return of(key, label, new Domain.Location(access, List.of(extensions)), "");
    }

    public Parameter<T> help(String text) {
        return new Parameter<>(key, label, domain, defaultValue, whenAbsent, text, unit, isAdvanced, conditions, offer);
    }

    public Parameter<T> unit(String text) {
        return new Parameter<>(key, label, domain, defaultValue, whenAbsent, help, text, isAdvanced, conditions, offer);
    }

    /** Moves it among the dialog's advanced settings. */
    public Parameter<T> advanced() {
        return new Parameter<>(key, label, domain, defaultValue, whenAbsent, help, unit, true, conditions, offer);
    }

    /** Another default, for new nodes and for workflows that lack the key. */
    public Parameter<T> byDefault(T value) {
        return new Parameter<>(key, label, domain, value, value, help, unit, isAdvanced, conditions, offer);
    }

    public Parameter<T> whenAbsent(T value) {
        return new Parameter<>(key, label, domain, defaultValue, value, help, unit, isAdvanced, conditions, offer);
    }

    /** Shows it only while another setting has one of these values. */
    @SafeVarargs
    public final <V> Parameter<T> onlyWhen(Parameter<V> other, V... values) {
        List<String> texts = new ArrayList<>();
        for (V value : values) {
            texts.add(other.domain.format(value));
        }
        return only(new Condition.Among(other.key, List.copyOf(texts), false));
    }

    /** Hides it while another setting has this value, such as an empty text. */
    public <V> Parameter<T> unless(Parameter<V> other, V value) {
        return only(new Condition.Among(other.key, List.of(other.domain.format(value)), true));
    }

    /** Shows it only while an optional input is connected. */
    public Parameter<T> onlyWith(Port<?> input) {
        return only(new Condition.Connected(input, false));
    }

    /** Hides it while an optional input is connected. */
    public Parameter<T> onlyWithout(Port<?> input) {
        return only(new Condition.Connected(input, true));
    }

    /** Gives a text or a list of typed names a chooser. */
    public Parameter<T> offers(Offer names) {
        return new Parameter<>(
                key, label, domain, defaultValue, whenAbsent, help, unit, isAdvanced, conditions, Optional.of(names));
    }

    private Parameter<T> only(Condition condition) {
        List<Condition> all =
                Stream.concat(conditions.stream(), Stream.of(condition)).toList();
        return new Parameter<>(key, label, domain, defaultValue, whenAbsent, help, unit, isAdvanced, all, offer);
    }

    /** Reads the text form; a refusal names this setting. */
    public T parse(String text) {
        try {
            return domain.parse(text);
        } catch (InputException e) {
            throw e.in("Setting '" + label + "' (" + key + ")");
        }
    }

    public String defaultText() {
        return domain.format(defaultValue);
    }

    public String whenAbsentText() {
        return domain.format(whenAbsent);
    }
}
