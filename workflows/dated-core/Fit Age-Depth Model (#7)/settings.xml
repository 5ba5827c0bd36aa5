<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.FitAgeDepthModelFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Fit Age-Depth Model"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="model">
        <entry key="curve" type="xstring" value=""/>
        <entry key="delta_r" type="xdouble" value="0"/>
        <entry key="delta_r_sd" type="xdouble" value="0"/>
        <entry key="top_age" type="xstring" value=""/>
        <entry key="top_sd" type="xdouble" value="5"/>
        <entry key="top_depth" type="xdouble" value="0"/>
        <entry key="hiatuses" type="xstring" value=""/>
        <entry key="hiatus_years" type="xstring" value=""/>
        <entry key="youngest_age" type="xdouble" value="-80"/>
        <entry key="thickness" type="xstring" value=""/>
        <entry key="accumulation_mean" type="xstring" value=""/>
        <entry key="accumulation_shape" type="xstring" value=""/>
        <entry key="outlier_share" type="xdouble" value="0.05"/>
        <entry key="age_models" type="xint" value="200"/>
        <entry key="memory_mean" type="xdouble" value="0.5"/>
        <entry key="memory_strength" type="xdouble" value="10"/>
        <entry key="plot" type="xstring" value=""/>
        <entry key="title" type="xstring" value=""/>
        <entry key="file" type="xstring" value=""/>
        <entry key="caption" type="xstring" value=""/>
        <entry key="show_title" type="xboolean" value="true"/>
        <entry key="columns" type="xint" value="0"/>
        <entry key="dpi" type="xint" value="300"/>
        <entry key="chains" type="xint" value="4"/>
        <entry key="warm_up" type="xint" value="100"/>
        <entry key="draws" type="xint" value="500"/>
        <entry key="until_converged" type="xboolean" value="true"/>
        <entry key="max_iterations" type="xint" value="32000"/>
        <entry key="seed" type="xint" value="1"/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Age-depth model"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="2785166"/>
        <entry key="defFontSize" type="xint" value="10"/>
        <entry key="annotation-version" type="xint" value="20151123"/>
        <config key="styles"/>
    </config>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings"/>
    <config key="ports"/>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
    </config>
</config>
