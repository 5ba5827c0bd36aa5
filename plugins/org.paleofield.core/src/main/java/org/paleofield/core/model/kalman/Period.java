package org.paleofield.core.model.kalman;

import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/**
 * Which maps are made, and from which simulated years.
 *
 * @param firstYear CE; older proxies are not used, and the maps begin with the first that is
 * @param step the years that a map averages; 0 for the simulations' own step
 * @param window the years of the simulations around a map that are its prior; 0 for all of them, which is a fixed prior
 * @param oneSlice whether all proxies are of one period, whatever their dates. Undated proxies always are
 */
public record Period(double firstYear, double lastYear, double step, double window, boolean oneSlice) {
    public static final Period ALL = new Period(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0, false);

    public Period {
        if (!(firstYear <= lastYear)) {
            throw new InputException(
                    "The maps would run from " + Text.number(firstYear) + " back to " + Text.number(lastYear) + ".",
                    "Give the earlier year first.");
        }
        if (!(step == 0 || step >= 1) || !(window >= 0)) {
            throw new InputException(
                    "The step or the window is impossible.", "Use a step of a year or more, and a positive window.");
        }
    }

    public Period withYears(double first, double last) {
        return new Period(first, last, step, window, oneSlice);
    }

    public Period withStep(double years) {
        return new Period(firstYear, lastYear, years, window, oneSlice);
    }

    public Period withWindow(double years) {
        return new Period(firstYear, lastYear, step, years, oneSlice);
    }

    public Period asOneSlice() {
        return new Period(firstYear, lastYear, step, window, true);
    }
}
