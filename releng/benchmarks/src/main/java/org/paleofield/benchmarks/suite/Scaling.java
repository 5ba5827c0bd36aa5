package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.paleofield.core.Text;
import org.paleofield.core.posterior.Posterior;

/**
 * A problem at its base size, and with one dimension enlarged at a time. The process first solves the base problem twice
 * untimed, or else Java's compiler would inflate the base time and hide the growth.
 *
 * @param base the base size, in words
 */
public record Scaling(String name, String base, String heap, Problems problems, List<Dimension> dimensions)
        implements Part {
    private static final String BASE = "base";
    private static final String COLUMNS = "Part | Size | Processor, s | Growth | The mathematics needs | Result";

    /**
     * Something to enlarge.
     *
     * @param name one word, such as "taxa"
     * @param factor ten, unless the cost is cubic and the problem would then not fit
     * @param needs the growth of the cost that cannot be avoided, such as "10 (linear)"
     */
    public record Dimension(String name, int factor, String needs) {
        public Dimension(String name, String needs) {
            this(name, 10, needs);
        }
    }

    /** Which dimension is enlarged, if any. */
    public record Size(String enlarged, int factor) {
        /** The base count, or the factor times that if this is the enlarged dimension. */
        public int of(String dimension, int baseCount) {
            return enlarged.equals(dimension) ? factor * baseCount : baseCount;
        }
    }

    /** Builds the inputs, untimed, and returns the work to time. A posterior or a text that it gives is reported. */
    public interface Problems {
        Supplier<?> prepare(Data data, Size size);
    }

    public Scaling(String name, String base, Problems problems, Dimension... dimensions) {
        this(name, base, Context.DEFAULT_HEAP, problems, List.of(dimensions));
    }

    @Override
    public void run(Context context, Report report) throws IOException {
        List<String> known = dimensions.stream().map(Dimension::name).toList();
        if (!known.containsAll(context.only())) {
            throw new IOException("Its dimensions are " + Text.list(known) + ".");
        }
        List<String> variants = new ArrayList<>(List.of(BASE));
        variants.addAll(context.only().isEmpty() ? known : context.only());
        context.measure(String.join("+", variants), heap);
        Usage first = context.recorded(BASE);
        row(report, base, first, "", "");
        for (Dimension dimension : dimensions) {
            if (variants.contains(dimension.name())) {
                Usage usage = context.recorded(dimension.name());
                String growth = Text.fixed(usage.processor() / first.processor(), 1);
                row(report, dimension.factor() + " x " + dimension.name(), usage, growth, dimension.needs());
            }
        }
    }

    private void row(Report report, String size, Usage usage, String growth, String needs) {
        report.row(
                "Scaling",
                COLUMNS,
                String.join(
                        " | ", "`" + name + "`", size, Text.number(usage.processor()), growth, needs, usage.remark()));
    }

    @Override
    public void measure(Context context, String variant) throws IOException {
        Usage start = Usage.start();
        var unchanged = new Size(BASE, 1);
        solve(context, "warm-up", unchanged);
        solve(context, "warm-up", unchanged);
        solve(context, BASE, unchanged);
        for (Dimension dimension : dimensions) {
            if (List.of(variant.split("\\+")).contains(dimension.name())) {
                solve(context, dimension.name(), new Size(dimension.name(), dimension.factor()));
            }
        }
        context.record(variant, start.stop());
    }

    private void solve(Context context, String variant, Size size) throws IOException {
        Supplier<?> work = problems.prepare(context.data(), size);
        Usage start = Usage.start();
        Object result = work.get();
        context.record(variant, start.stop().with(describe(result)));
    }

    private static String describe(Object result) {
        if (result instanceof Posterior posterior) {
            return posterior.draws().count() + " draws of " + posterior.layout().size() + " values";
        }
        return result instanceof String text ? text : "";
    }
}
