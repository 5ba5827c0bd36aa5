package org.paleofield.core.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec.Counted;

/** One column of a table. A missing number is NaN, and a missing text is empty. */
public final class Column implements Storable {
    private final ColumnSpec spec;
    private final double[] numbers;
    private final List<String> texts;

    private Column(ColumnSpec spec, double[] numbers, List<String> texts) {
        this.spec = spec;
        this.numbers = numbers;
        this.texts = texts;
    }

    public static Column ofNumbers(String name, double... values) {
        return new Column(ColumnSpec.number(name), values.clone(), List.of());
    }

    /** Whole numbers, given as doubles so that NaN can mark the missing ones. */
    public static Column ofIntegers(String name, double... values) {
        for (double value : values) {
            if (!Double.isNaN(value) && value != (int) value) {
                throw new IllegalArgumentException("Column " + name + " cannot hold " + value);
            }
        }
        return new Column(ColumnSpec.integer(name), values.clone(), List.of());
    }

    public static Column ofTexts(String name, List<String> values) {
        return new Column(ColumnSpec.text(name), new double[0], List.copyOf(values));
    }

    public ColumnSpec spec() {
        return spec;
    }

    public String name() {
        return spec.name();
    }

    public ColumnType type() {
        return spec.type();
    }

    public String unit() {
        return spec.unit();
    }

    public int size() {
        return type().isNumeric() ? numbers.length : texts.size();
    }

    public boolean isMissing(int row) {
        return type().isNumeric() ? Double.isNaN(numbers[row]) : texts.get(row).isEmpty();
    }

    /** The cell as a number. In a text column, anything but a missing cell or a plain number is the analyst's error. */
    public double number(int row) {
        if (type().isNumeric()) {
            return numbers[row];
        }
        String text = texts.get(row).strip();
        try {
            return text.isEmpty() ? Double.NaN : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "Column '" + name() + "' must hold numbers, but row " + (row + 1) + " has '" + text + "'.",
                    "Correct that cell, or leave it empty if the value is missing.");
        }
    }

    /** The cell as text; a whole number has no decimal point. */
    public String text(int row) {
        if (!type().isNumeric()) {
            return texts.get(row);
        }
        double value = numbers[row];
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public double[] numbers() {
        return type().isNumeric()
                ? numbers.clone()
                : IntStream.range(0, size()).mapToDouble(this::number).toArray();
    }

    public List<String> texts() {
        return IntStream.range(0, size()).mapToObj(this::text).toList();
    }

    public Column named(String name) {
        return new Column(new ColumnSpec(name, type(), unit(), spec.counted()), numbers, texts);
    }

    public Column withUnit(String unit) {
        return new Column(new ColumnSpec(name(), type(), unit, spec.counted()), numbers, texts);
    }

    /** The same column, stated to be a taxon or not. */
    public Column counted(Counted counted) {
        return new Column(new ColumnSpec(name(), type(), unit(), counted), numbers, texts);
    }

    /** The given rows, in the given order. */
    public Column rows(int[] rows) {
        return type().isNumeric()
                ? new Column(
                        spec,
                        Arrays.stream(rows).mapToDouble(row -> numbers[row]).toArray(),
                        texts)
                : new Column(
                        spec, numbers, Arrays.stream(rows).mapToObj(texts::get).toList());
    }

    @Override
    public Parts toParts() {
        return Parts.of("column", 2)
                .with("name", name())
                .with("type", type().name())
                .with("unit", unit())
                .with("counted", spec.counted().name())
                .with("numbers", numbers)
                .withTexts("texts", texts);
    }

    public static Column fromParts(Parts parts) {
        parts.expect("column", 2);
        var spec = new ColumnSpec(
                parts.text("name"),
                parts.choice("type", ColumnType.class),
                parts.text("unit"),
                parts.version() == 1 ? Counted.UNSTATED : parts.choice("counted", Counted.class));
        return new Column(spec, parts.numbers("numbers"), parts.texts("texts"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column that
                && spec.equals(that.spec)
                && Arrays.equals(numbers, that.numbers)
                && texts.equals(that.texts);
    }

    @Override
    public int hashCode() {
        return Objects.hash(spec, Arrays.hashCode(numbers), texts);
    }

    @Override
    public String toString() {
        return name() + " [" + Text.list(texts()) + "]";
    }
}
