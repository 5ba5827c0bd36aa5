package org.paleofield.core.transfer;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.assemblage.ClimateColumns;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.transfer.internal.FittedResponses;

/**
 * The probability that each taxon is present, as a quadratic logistic function of one to three climate variables (Weitzel
 * et al. 2019, equation 3). Only {@link #fit} makes instances that the models accept.
 */
public interface ResponseFunctions extends TransferModel {
    String KIND = "response-functions";

    /** The columns of {@link #validation}. */
    TableSpec VALIDATION = TableSpec.of(
            ColumnSpec.text("model"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    /** Fits to a table with a row for each modern sample: its coordinates, its climate, and a column for each taxon. */
    static ResponseFunctions fit(Table modern, ResponseSettings settings, Monitor monitor) {
        return FittedResponses.fit(Presences.read(modern, settings, monitor), settings, monitor);
    }

    /** The variables that a fit to such a table would have, if the settings name these. */
    static List<String> variablesOf(TableSpec modern, List<String> chosen) {
        return ClimateColumns.joint(modern, chosen).stream().map(Text::key).toList();
    }

    static ResponseFunctions fromParts(Parts parts) {
        return FittedResponses.fromParts(parts);
    }

    @Override
    default ResponseFunctions refit(Table modern, Monitor monitor) {
        return fit(modern, settings(), monitor);
    }

    ResponseSettings settings();

    /** The unit of each variable; empty if not known. */
    List<String> units();

    /** At the posterior mode of the taxon's coefficients. The climate is in the order of {@link #variables}. */
    double probability(int taxon, double... climate);

    /** The modern samples used: a column for each variable, then a column of 0 and 1 for each taxon. */
    Table calibration();

    /** The exponent on the fossil likelihood, as given or chosen. */
    double power();

    /** The errors and coverage of local reconstructions of modern samples, held out by blocks. */
    Table validation();
}
