<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.Run3dVarFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Run 3D-Var"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="model">
        <entry key="choose_scales" type="xboolean" value="true"/>
        <entry key="discrepancy" type="xboolean" value="true"/>
        <entry key="spatial_scale" type="xdouble" value="400"/>
        <entry key="month_scale" type="xdouble" value="1"/>
        <entry key="inflation" type="xdouble" value="1"/>
        <entry key="precipitation_inflation" type="xdouble" value="1"/>
        <entry key="error_inflation" type="xdouble" value="1"/>
        <entry key="site_variance" type="xdouble" value="0"/>
        <entry key="draws" type="xint" value="500"/>
        <entry key="max_iterations" type="xint" value="5000"/>
        <entry key="seed" type="xint" value="1"/>
        <entry key="orbit" type="xstring" value="6ka"/>
        <entry key="eccentricity" type="xdouble" value="0.0167"/>
        <entry key="obliquity" type="xdouble" value="23.44"/>
        <entry key="perihelion" type="xdouble" value="283"/>
        <entry key="site_column" type="xstring" value=""/>
        <entry key="lat_column" type="xstring" value=""/>
        <entry key="lon_column" type="xstring" value=""/>
        <entry key="variable_column" type="xstring" value=""/>
        <entry key="value_column" type="xstring" value=""/>
        <entry key="anomaly_column" type="xstring" value=""/>
        <entry key="sd_column" type="xstring" value=""/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Analysis"/>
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
