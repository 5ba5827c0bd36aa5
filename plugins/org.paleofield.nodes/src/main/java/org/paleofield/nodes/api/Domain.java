package org.paleofield.nodes.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** The values that a setting can take, which decide its control in a dialog. Every value has a text form. */
public sealed interface Domain<T> {
    /** Throws an {@link InputException} that says what is allowed. */
    T parse(String text);

    String format(T value);

    /** What is allowed, as a phrase such as "a whole number from 1 to 64". */
    String describe();

    private static InputException refusal(String text, Domain<?> domain) {
        return new InputException("'" + text + "' is not allowed.", "Give " + domain.describe() + ".");
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Stored in a workflow as a boolean. */
    record Flag() implements Domain<Boolean> {
        @Override
        public Boolean parse(String text) {
            return switch (Text.key(text)) {
                case "true" -> true;
                case "false" -> false;
                default -> throw refusal(text, this);
            };
        }

        @Override
        public String format(Boolean value) {
            return value.toString();
        }

        @Override
        public String describe() {
            return "true or false";
        }
    }

    /** Stored in a workflow as an int. The limits are included. */
    record Whole(int min, int max) implements Domain<Integer> {
        @Override
        public Integer parse(String text) {
            try {
                int value = Integer.parseInt(text.strip());
                if (value < min || value > max) {
                    throw refusal(text, this);
                }
                return value;
            } catch (NumberFormatException e) {
                throw refusal(text, this);
            }
        }

        @Override
        public String format(Integer value) {
            return value.toString();
        }

        @Override
        public String describe() {
            return "a whole number from " + min + " to " + max;
        }
    }

    /** Stored in a workflow as a double. The limits are included, and may be infinite; a value may not. */
    record Real(double min, double max) implements Domain<Double> {
        @Override
        public Double parse(String text) {
            try {
                double value = new BigDecimal(text.strip()).doubleValue();
                if (!(value >= min && value <= max && Double.isFinite(value))) {
                    throw refusal(text, this);
                }
                return value;
            } catch (NumberFormatException e) {
                throw refusal(text, this);
            }
        }

        @Override
        public String format(Double value) {
            return Double.isFinite(value) ? plain(value) : value.toString();
        }

        @Override
        public String describe() {
            if (Double.isFinite(min)) {
                return Double.isFinite(max)
                        ? "a number from " + plain(min) + " to " + plain(max)
                        : "a number of at least " + plain(min);
            }
            return Double.isFinite(max) ? "a number of at most " + plain(max) : "a number";
        }
    }

    /** A number, or nothing for "automatic" or "none". Like all that follow, it is stored in a workflow as a string. */
    record OptionalReal(Real range) implements Domain<OptionalDouble> {
        @Override
        public OptionalDouble parse(String text) {
            return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(range.parse(text));
        }

        @Override
        public String format(OptionalDouble value) {
            return value.isPresent() ? range.format(value.getAsDouble()) : "";
        }

        @Override
        public String describe() {
            return range.describe() + ", or nothing";
        }
    }

    /** Free text. */
    record Words(boolean multiline) implements Domain<String> {
        @Override
        public String parse(String text) {
            return text;
        }

        @Override
        public String format(String value) {
            return value;
        }

        @Override
        public String describe() {
            return "text";
        }
    }

    /** One of a few options. */
    record Choice<T>(List<Option<T>> options) implements Domain<T> {
        @Override
        public T parse(String text) {
            return options.stream()
                    .filter(option -> option.key().equals(Text.key(text)))
                    .findFirst()
                    .orElseThrow(() -> refusal(text, this))
                    .value();
        }

        @Override
        public String format(T value) {
            return options.stream()
                    .filter(option -> option.value().equals(value))
                    .findFirst()
                    .orElseThrow()
                    .key();
        }

        @Override
        public String describe() {
            return "one of " + options.stream().map(Option::key).collect(Collectors.joining(", "));
        }
    }

    /** At least one of a few options. */
    record Choices<T>(Choice<T> each) implements Domain<List<T>> {
        @Override
        public List<T> parse(String text) {
            List<T> values =
                    NameList.split(text).stream().map(each::parse).distinct().toList();
            if (values.isEmpty()) {
                throw refusal(text, this);
            }
            return values;
        }

        @Override
        public String format(List<T> values) {
            return NameList.join(values.stream().map(each::format).toList());
        }

        @Override
        public String describe() {
            return "at least " + each.describe() + ", with commas between";
        }
    }

    /** A column of a table input, or a variable of any other; empty lets the node decide. */
    record Name(Port<?> source) implements Domain<String> {
        @Override
        public String parse(String text) {
            return text;
        }

        @Override
        public String format(String value) {
            return value;
        }

        @Override
        public String describe() {
            return (source.type() == PortType.TABLE ? "a column" : "a variable") + " of the input " + source.name();
        }
    }

    /** Several names, offered from an input if there is one; empty lets the node decide. */
    record Names(Optional<Port<?>> source) implements Domain<List<String>> {
        @Override
        public List<String> parse(String text) {
            return NameList.split(text);
        }

        @Override
        public String format(List<String> values) {
            return NameList.join(values);
        }

        @Override
        public String describe() {
            return source.map(port -> (port.type() == PortType.TABLE ? "columns" : "variables") + " of the input "
                                    + port.name())
                            .orElse("names")
                    + ", with commas between";
        }
    }

    /**
     * A path or a URL, such as {@code knime://knime.workflow/data/fossil.csv}.
     *
     * @param extensions what a file chooser offers, without dots
     */
    record Location(Access access, List<String> extensions) implements Domain<String> {
        /** What the node does there. */
        public enum Access {
            READ_FILE,
            READ_FILE_OR_FOLDER,
            WRITE_FILE,
            /** Writes a file only if one is named. */
            WRITE_FILE_OPTIONAL;

            public boolean writes() {
                return this == WRITE_FILE || this == WRITE_FILE_OPTIONAL;
            }
        }

        @Override
        public String parse(String text) {
            return text.strip();
        }

        @Override
        public String format(String value) {
            return value;
        }

        @Override
        public String describe() {
            return access == Access.READ_FILE_OR_FOLDER ? "a file or a folder" : "a file";
        }
    }
}
