/**
 * The likelihood of whole assemblages, calibrated forward.
 *
 * <pre>
 * (1) s = f(assemblage)                                   scores, from any transfer function f
 * (2) s = a + A c + e                                     fitted to scores of withheld blocks
 * (3) z = A^-1 (s - a) = c + A^-1 e                       a sample's estimate
 * (4) z = c + w (own + record + regional) + g common      its error, in parts
 * </pre>
 *
 * <table>
 * <caption>Symbols</caption>
 * <tr><td>c, the climate on its scales</td><td>{@link JointTraining}</td></tr>
 * <tr><td>f, s</td><td>{@link Scorer}</td></tr>
 * <tr><td>a, A, z</td><td>{@link ForwardRegression}</td></tr>
 * <tr><td>own, record, regional</td><td>{@link ErrorSplit}</td></tr>
 * <tr><td>w</td><td>{@link Widening}</td></tr>
 * <tr><td>common, g</td><td>{@link CommonError}</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.transfer.internal.forward;

import org.jspecify.annotations.NullMarked;
