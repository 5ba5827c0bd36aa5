package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;

/** A core of known age that owes nothing to the model. One date in ten is 300 to 2,000 years off, mostly too old. */
record KnownCore(double[] ageAtCm, List<LabDate> dates, List<LabDate> outliers) {
    /** An invented curve with plateaus and reversals, so that most dates have several modes. */
    static final CalibrationCurve WIGGLY = wiggly();

    /** How the logarithm of the years per cm varies. */
    enum Kind {
        /** Two slow waves. */
        SMOOTH,
        /** A first-order autoregression over 10 to 100 cm. */
        ROUGH,
        /** A few abrupt changes. */
        STEPPED
    }

    private static CalibrationCurve wiggly() {
        double[] ages =
                IntStream.rangeClosed(0, 10_000).mapToDouble(i -> 5.0 * i).toArray();
        double[] means = new double[ages.length];
        double[] sds = new double[ages.length];
        for (int i = 0; i < ages.length; i++) {
            means[i] = 100 + 0.9 * ages[i] + 110 * Math.sin(ages[i] / 190) + 40 * Math.sin(ages[i] / 33);
            sds[i] = 12 + ages[i] / 500;
        }
        return CalibrationCurve.of("wiggly", ages, means, sds);
    }

    static KnownCore draw(Kind kind, RandomStream random) {
        int length = 150 + random.index(650);
        double[] logs = logRates(kind, length, random);
        double[] ages = new double[length + 1];
        for (int cm = 0; cm < length; cm++) {
            ages[cm + 1] = ages[cm] + Math.exp(logs[cm]);
        }
        double years = 3000 + 11_000 * random.uniform();
        double top = 300 + 1000 * random.uniform();
        for (int cm = 0; cm <= length; cm++) {
            ages[cm] = top + years * ages[cm] / ages[length];
        }
        int count = 6 + random.index(15);
        List<LabDate> dates = new ArrayList<>();
        List<LabDate> outliers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int depth = (int) (length * (i + random.uniform()) / count);
            double sd = 30 + 50 * random.uniform();
            boolean outlier = random.uniform() < 0.1;
            double shift = outlier ? (300 + 1700 * random.uniform()) * (random.uniform() < 0.7 ? 1 : -1) : 0;
            double age = Math.abs(ages[depth] + shift);
            double measured = WIGGLY.mean(age) + Math.hypot(sd, WIGGLY.sd(age)) * random.normal();
            LabDate date = LabDate.of("core", "date " + i, depth, Math.max(100, measured), sd, WIGGLY);
            dates.add(date);
            if (outlier) {
                outliers.add(date);
            }
        }
        return new KnownCore(ages, dates, outliers);
    }

    private static double[] logRates(Kind kind, int length, RandomStream random) {
        double spread = 0.3 + 0.5 * random.uniform();
        double keep = Math.exp(-1 / (10 + 90 * random.uniform()));
        double[] waves = random.normals(2);
        double level = random.normal();
        double[] logs = new double[length];
        for (int cm = 0; cm < length; cm++) {
            double along = (double) cm / length;
            level = switch (kind) {
                case SMOOTH -> Math.sin(7 * along + 3 * waves[0]) + Math.sin(17 * along + 3 * waves[1]);
                case ROUGH -> keep * level + Math.sqrt(1 - keep * keep) * random.normal();
                case STEPPED -> random.uniform() < 4.0 / length ? random.normal() : level;
            };
            logs[cm] = spread * level;
        }
        return logs;
    }

    /** Every tenth centimetre between the first and the last date. */
    double[] depths() {
        return IntStream.iterate(
                        (int) dates.get(0).depth(),
                        cm -> cm <= dates.get(dates.size() - 1).depth(),
                        cm -> cm + 10)
                .asDoubleStream()
                .toArray();
    }

    /** The share of its samples whose 90 % interval holds the truth. */
    double coverage(CoreChronology fit) {
        return fit.samples().stream()
                .mapToInt(age -> age.q05() <= truth(age) && truth(age) <= age.q95() ? 1 : 0)
                .average()
                .orElseThrow();
    }

    double truth(CoreChronology.Age age) {
        return ageAtCm[(int) age.depth()];
    }
}
