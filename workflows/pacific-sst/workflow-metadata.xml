<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
    <last-modified>2026-01-01T00:00:00Z</last-modified>
    <description>Reconstructs sea surface temperature and the El Nino indices from sediment cores and an instrumental record, with a hierarchical and a semi-Bayesian model, and tests both on years they have not seen. The example data are synthetic.</description>
    <tags>
        <tag>Paleofield</tag>
        <tag>paleoclimate</tag>
    </tags>
</workflow-metadata>
