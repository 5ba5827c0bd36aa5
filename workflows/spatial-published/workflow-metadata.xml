<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
    <last-modified>2026-01-01T00:00:00Z</last-modified>
    <description>Runs the model of Weitzel et al. (2019) with the paper's settings. On real pollen it finds under half of a change, with intervals that are too narrow: use spatial-pollen for a result. The example data are synthetic, and meet the paper's assumptions.</description>
    <tags>
        <tag>Paleofield</tag>
        <tag>paleoclimate</tag>
    </tags>
</workflow-metadata>
