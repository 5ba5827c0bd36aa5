<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.paleofield.feature" version="0.0.0">
    <category name="category"/>
  </feature>
  <category-def name="category" label="Paleofield">
    <description>Bayesian reconstruction of past climate.</description>
  </category-def>
</site>
