package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.Variables;
import org.paleofield.io.table.internal.sheet.Variables.Variable;

/** Spreads the amounts of a long table over a column for each taxon. */
final class TaxonColumns {
    private static final int MOST_REPEATS = 5;

    private final Sheet origin;
    private final Monitor monitor;
    private final Map<Variable, Taxon> byKey = new LinkedHashMap<>();
    private final Map<Variable, Taxon> bySpelling = new HashMap<>();
    private final Set<String> respelled = new LinkedHashSet<>();
    private int columns;

    /** A taxon that a sample lists twice gets a second column, so that nothing is added up unseen. */
    private record Taxon(Variable variable, List<BitSet> listed, List<double[]> amounts) {}

    TaxonColumns(Sheet origin, Monitor monitor) {
        this.origin = origin;
        this.monitor = monitor;
    }

    List<Converted> spread(Table table, Column taxa, Column amounts, int[] sampleOf, int samples) {
        IntFunction<Variable> variableOf = Variables.inColumns(taxa.texts(), name -> table.columns().stream()
                .filter(column -> name.test(column.name()))
                .findFirst()
                .map(Column::texts));
        for (int row = 0; row < sampleOf.length; row++) {
            if (taxa.isMissing(row)) {
                throw new InputException(
                        "The taxon is missing in " + origin.place(row) + ".", "Name it, or remove that row.");
            }
            Taxon taxon = bySpelling.computeIfAbsent(variableOf.apply(row), this::taxon);
            int repeat = freeRepeat(taxon, row, sampleOf[row], samples);
            taxon.listed.get(repeat).set(sampleOf[row]);
            taxon.amounts.get(repeat)[sampleOf[row]] = amounts.number(row);
        }
        if (!respelled.isEmpty()) {
            monitor.raise(Finding.note(Codes.NAMES, "Spellings taken as one taxon: " + Text.list(respelled) + "."));
        }
        var variables =
                new Variables(byKey.values().stream().map(Taxon::variable).toList(), monitor);
        boolean oneUnit = byKey.keySet().stream().map(Variable::unit).distinct().count() == 1;
        List<Converted> spread = new ArrayList<>();
        for (Taxon taxon : byKey.values()) {
            monitor.checkCancelled();
            Cells about = variables.column(taxon.variable, List.of());
            for (double[] values : taxon.amounts) {
                boolean whole = Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == (int) value);
                Column column =
                        whole ? Column.ofIntegers(about.name(), values) : Column.ofNumbers(about.name(), values);
                spread.add(Converted.of(column.withUnit(oneUnit ? amounts.unit() : about.unit()), about, ""));
            }
            // Columns copy their values, and this table can be most of the heap.
            taxon.amounts.clear();
        }
        return spread;
    }

    /** The group describes a taxon, and does not tell two apart. */
    private Taxon taxon(Variable spelt) {
        var key = new Variable(Text.key(spelt.name()), spelt.element(), spelt.unit(), spelt.context(), "");
        Taxon known = byKey.computeIfAbsent(key, unused -> new Taxon(spelt, new ArrayList<>(), new ArrayList<>()));
        if (!known.variable.name().equals(spelt.name())) {
            respelled.add(spelt.name() + " as " + known.variable.name());
        }
        return known;
    }

    private int freeRepeat(Taxon taxon, int row, int sample, int samples) {
        int repeat = 0;
        while (repeat < taxon.listed.size() && taxon.listed.get(repeat).get(sample)) {
            repeat++;
        }
        if (repeat == MOST_REPEATS) {
            throw new InputException(
                    "One sample lists '" + taxon.variable.name() + "' more than " + MOST_REPEATS + " times, last in "
                            + origin.place(row) + ".",
                    "Name the column that tells the samples apart 'sample', in the file or under 'Rename' (rename).");
        }
        if (repeat == taxon.listed.size()) {
            Limits.requireColumns(++columns);
            Memory.require(
                    (double) Double.BYTES * samples * columns,
                    "A table of " + samples + " samples and " + columns + " or more taxa",
                    "the samples or the taxa");
            taxon.listed.add(new BitSet());
            taxon.amounts.add(new double[samples]);
        }
        return repeat;
    }
}
