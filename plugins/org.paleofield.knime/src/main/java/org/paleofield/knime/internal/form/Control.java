package org.paleofield.knime.internal.form;

import java.util.List;
import javax.swing.JComponent;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Parameter;

/** The widget of one setting. It holds the setting's text form, valid or not. */
interface Control {
    JComponent component();

    String text();

    void show(String text);

    /** Whether it takes the whole width of the form. */
    default boolean isWide() {
        return true;
    }

    /** Takes up what it needs of the workflow. */
    default void adapt(Surroundings surroundings) {}

    /** Gives a chooser its names, and leaves the text as it is. */
    default void offer(List<String> names) {}

    /** The widget that suits a setting; it calls {@code changed} after each edit. */
    static Control of(Parameter<?> parameter, Runnable changed) {
        Domain<?> domain = parameter.domain();
        if (domain instanceof Domain.Flag) {
            return new FlagControl(changed);
        }
        if (domain instanceof Domain.Choice<?> choice) {
            return new ChoiceControl(List.copyOf(choice.options()), changed);
        }
        if (domain instanceof Domain.Choices<?> choices) {
            return new ChoicesControl(List.copyOf(choices.each().options()), changed);
        }
        if (Draft.hasChooser(parameter)) {
            return domain instanceof Domain.Names ? new NamesControl(changed) : new NameControl(changed);
        }
        if (domain instanceof Domain.Location location) {
            return new LocationControl(location, changed);
        }
        if (domain instanceof Domain.Words words) {
            return words.multiline() ? TextControl.paragraphs(changed) : TextControl.line(changed);
        }
        return domain instanceof Domain.Names ? TextControl.line(changed) : TextControl.number(changed);
    }
}
