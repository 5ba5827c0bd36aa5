package org.paleofield.core.model.spatial;

/** How the ensemble's members m_k make the mean of the field C, about which it has the prior's covariance. */
public enum ProcessStage {
    /** The members' average. */
    GAUSSIAN,
    /** A weighted average, with weights lambda ~ Dirichlet(1/2). */
    REGRESSION,
    /** One member z, drawn with weights omega ~ Dirichlet(1/2); Silverman's factor shrinks the covariance. */
    KERNEL
}
