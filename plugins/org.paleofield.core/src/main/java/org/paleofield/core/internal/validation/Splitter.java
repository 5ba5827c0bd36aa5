package org.paleofield.core.internal.validation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;

/** Splits data into folds. A unit, such as a site or a block, is a group of data that no fold divides. */
public final class Splitter {
    private final int[] unitOf;
    private final int units;

    private Splitter(int[] unitOf, int units) {
        this.unitOf = unitOf;
        this.units = units;
    }

    /** Data with equal keys form a unit. The units are numbered from 0, in the order of their first data. */
    public static Splitter by(int count, IntFunction<?> key) {
        Map<Object, Integer> numbers = new HashMap<>();
        int[] unitOf = new int[count];
        Arrays.setAll(unitOf, i -> numbers.computeIfAbsent(key.apply(i), any -> numbers.size()));
        return new Splitter(unitOf, numbers.size());
    }

    /** The units are boxes of this height and width in degrees, counted from the equator and from Greenwich. */
    public static Splitter byBlock(double[] lats, double[] lons, double height, double width) {
        return by(lats.length, i -> block(lats[i], lons[i], height, width));
    }

    /** A key that all places of one such box share. */
    public static Object block(double lat, double lon, double height, double width) {
        double east = lon - 360 * Math.floor(lon / 360);
        // Adding zero makes -0.0 and 0.0 one key.
        return List.of(Math.floor(lat / height) + 0.0, Math.floor(east / width) + 0.0);
    }

    /** The number of data. */
    public int size() {
        return unitOf.length;
    }

    public int units() {
        return units;
    }

    public int unitOf(int datum) {
        return unitOf[datum];
    }

    /** Each unit in turn. */
    public List<Fold> each() {
        return folds(units, unit -> unit);
    }

    /** Each unit in turn, with every datum within the distance of one of its own; only the unit is scored. */
    public List<Fold> eachWithin(double kilometres, IntToDoubleFunction lat, IntToDoubleFunction lon) {
        record Position(double lat, double lon) {
            double distanceKm(double otherLat, double otherLon) {
                return Grid.distanceKm(lat, lon, otherLat, otherLon);
            }
        }
        return each().stream()
                .map(fold -> {
                    List<Position> own = Arrays.stream(fold.scored())
                            .mapToObj(i -> new Position(lat.applyAsDouble(i), lon.applyAsDouble(i)))
                            .distinct()
                            .toList();
                    return new Fold(fold.scored(), fold.keeps().and(i -> {
                        for (Position here : own) {
                            if (here.distanceKm(lat.applyAsDouble(i), lon.applyAsDouble(i)) <= kilometres) {
                                return false;
                            }
                        }
                        return true;
                    }));
                })
                .toList();
    }

    /** The units dealt at random into so many folds, or into one each if they are fewer. */
    public List<Fold> dealt(int folds, RandomStream random) {
        int[] turn = random.permutation(units);
        return folds(Math.min(folds, units), unit -> turn[unit] % folds);
    }

    /** The units dealt in their order. */
    public List<Fold> inTurn(int folds) {
        return folds(Math.min(folds, units), unit -> unit % folds);
    }

    /** One fold of the first units: this share of them, but at least one, and never all of several. */
    public Fold first(double share) {
        long count = Math.max(1, Math.min(units - 1, Math.round(share * units)));
        return folds(2, unit -> unit < count ? 0 : 1).get(0);
    }

    /** The same units in random order. */
    public Splitter shuffled(RandomStream random) {
        int[] order = random.permutation(units);
        int[] number = new int[units];
        IntStream.range(0, units).forEach(i -> number[order[i]] = i);
        return new Splitter(Arrays.stream(unitOf).map(unit -> number[unit]).toArray(), units);
    }

    private List<Fold> folds(int count, IntUnaryOperator foldOfUnit) {
        int[] foldOf = Arrays.stream(unitOf).map(foldOfUnit).toArray();
        List<IntStream.Builder> members =
                IntStream.range(0, count).mapToObj(f -> IntStream.builder()).toList();
        IntStream.range(0, foldOf.length).forEach(i -> members.get(foldOf[i]).add(i));
        return IntStream.range(0, count)
                .mapToObj(f -> new Fold(members.get(f).build().toArray(), i -> foldOf[i] != f))
                .toList();
    }
}
