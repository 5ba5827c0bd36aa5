package org.paleofield.nodes.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.internal.common.FigureOutput;

class UsedSettingsTest {
    private static final Parameter<Boolean> SMOOTH = Parameter.flag("smooth", "Smooth", true);
    private static final Port<Table> SERIES = Port.optional(PortType.TABLE, "Series", "");
    private static final Parameter<Double> SPAN =
            Parameter.real("span", "Span", 1, 0, 9).unit("km").onlyWhen(SMOOTH, true);
    private static final Parameter<Integer> WINDOW =
            Parameter.whole("window", "Window", 1, 0, 9).onlyWith(SERIES);
    private static final Node TOY = Node.declare("toy", "Toy", Category.PREPARE)
            .inputs(SERIES)
            .parameters(SMOOTH, SPAN, WINDOW)
            .runs(run -> {});

    @Test
    void onlyWhatAppliesIsNamedAndItIsNotRounded() {
        Settings settings = Settings.defaults(TOY).with("span", "0.123456").with("window", "3");
        assertThat(UsedSettings.sentence(TOY, Settings.defaults(TOY), port -> true, Set.of()))
                .isEmpty();
        assertThat(UsedSettings.sentence(TOY, settings, port -> true, Set.of()))
                .hasValue("In Toy, these settings were not the defaults: Span = 0.123456 (km); Window = 3.");
        assertThat(UsedSettings.sentence(TOY, settings.with("smooth", "false"), port -> false, Set.of()))
                .hasValue("In Toy, these settings were not the defaults: Smooth = off.");
        assertThat(UsedSettings.sentence(TOY, settings, port -> false, Set.of("span")))
                .isEmpty();
    }

    static List<Node> nodes() {
        return Catalogue.nodes();
    }

    /** No two settings of a node may read alike there, and none that bears on a result may be missing. */
    @ParameterizedTest
    @MethodSource("nodes")
    void everySettingOfEveryNodeChangesTheTextInAWayOfItsOwn(Node node) {
        List<String> texts = new ArrayList<>();
        for (Parameter<?> parameter : node.parameters()) {
            if (parameter.domain() instanceof Domain.Location || FigureOutput.PARAMETERS.contains(parameter)) {
                continue;
            }
            Settings shown = Settings.defaults(node);
            Set<Port<?>> absent = new HashSet<>();
            for (Condition condition : parameter.conditions()) {
                if (condition instanceof Condition.Among among
                        && !among.holdsFor(shown.texts().get(among.key()))) {
                    Parameter<?> other = node.parameters().stream()
                            .filter(each -> each.key().equals(among.key()))
                            .findFirst()
                            .orElseThrow();
                    shown = shown.with(
                            among.key(),
                            among.negated() ? another(other) : among.texts().get(0));
                } else if (condition instanceof Condition.Connected wire && wire.negated()) {
                    absent.add(wire.input());
                }
            }
            String text = UsedSettings.sentence(
                            node,
                            shown.with(parameter.key(), another(parameter)),
                            port -> !absent.contains(port),
                            Set.of())
                    .orElse("");
            assertThat(text).as(parameter.key()).contains(parameter.label() + " = ");
            texts.add(text);
        }
        assertThat(texts).doesNotHaveDuplicates();
    }

    private static String another(Parameter<?> parameter) {
        Domain<?> domain = parameter.domain() instanceof Domain.Choices<?> several
                ? several.each()
                : parameter.domain() instanceof Domain.OptionalReal optional ? optional.range() : parameter.domain();
        Stream<String> values = Stream.of("true", "false");
        if (domain instanceof Domain.Choice<?> choice) {
            values = choice.options().stream().map(Option::key);
        } else if (domain instanceof Domain.Whole whole) {
            values = Stream.of("" + whole.min(), "" + whole.max());
        } else if (domain instanceof Domain.Real real) {
            values = Stream.of(real.min(), real.max(), 7.0)
                    .filter(Double::isFinite)
                    .map(real::format);
        }
        return values.filter(value -> !value.equals(parameter.defaultText()))
                .findFirst()
                .orElseThrow();
    }
}
