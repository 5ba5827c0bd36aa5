<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
    <last-modified>2026-01-01T00:00:00Z</last-modified>
    <description>Sea surface temperatures from measured UK'37, TEX86, Mg/Ca and foraminiferal d18O, and their mean history. The example data are synthetic.</description>
    <tags>
        <tag>Paleofield</tag>
        <tag>paleoclimate</tag>
    </tags>
</workflow-metadata>
