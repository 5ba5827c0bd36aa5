<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0" content-type="text/plain">
    <last-modified>2026-01-01T00:00:00Z</last-modified>
    <description>Reconstructs a temperature map for every year from 1000 CE on that has proxies, by the ensemble Kalman filter. The records are calibrated from 1920 on, and the instrumental years from 1880 to 1919 test the result. The data here are synthetic.</description>
    <tags>
        <tag>Paleofield</tag>
        <tag>paleoclimate</tag>
    </tags>
</workflow-metadata>
