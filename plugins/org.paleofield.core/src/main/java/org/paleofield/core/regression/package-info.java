/**
 * Proxy models for annual records, as in the Last Millennium Reanalysis (Tardif et al. 2019). Each record y is regressed on the
 * instrumental climate of its nearest cell, in the season that fits best:
 *
 * <pre>y = a + b T + c P + e,   e ~ N(0, R)</pre>
 *
 * T is temperature and P moisture; either may be absent. R is the mean squared residual.
 *
 * <table>
 * <caption>Symbols, and their classes</caption>
 * <tr><td>y</td><td>{@link AnnualRecord}</td></tr>
 * <tr><td>a, b, c, R</td><td>{@link RecordModel}, fitted by RecordFit</td></tr>
 * <tr><td>The choice of variables and season, and the screening</td><td>Screening</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.regression;

import org.jspecify.annotations.NullMarked;
