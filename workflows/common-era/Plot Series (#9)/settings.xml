<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.PlotSeriesFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Plot Series"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="node_creation_config">
        <config key="Second overlay"/>
    </config>
    <config key="model">
        <entry key="x_column" type="xstring" value=""/>
        <entry key="y_column" type="xstring" value=""/>
        <entry key="panel_columns" type="xstring" value="variable, region"/>
        <entry key="line_column" type="xstring" value=""/>
        <entry key="inner_band" type="xstring" value=""/>
        <entry key="outer_band" type="xstring" value=""/>
        <entry key="rows" type="xstring" value=""/>
        <entry key="title" type="xstring" value="Indices through time"/>
        <entry key="file" type="xstring" value=""/>
        <entry key="caption" type="xstring" value=""/>
        <entry key="show_title" type="xboolean" value="true"/>
        <entry key="columns" type="xint" value="1"/>
        <entry key="dpi" type="xint" value="150"/>
        <entry key="label" type="xstring" value=""/>
        <entry key="x_label" type="xstring" value=""/>
        <entry key="y_label" type="xstring" value=""/>
        <entry key="common_scale" type="xboolean" value="false"/>
        <entry key="oldest_left" type="xboolean" value="true"/>
        <entry key="most_panels" type="xint" value="32"/>
        <entry key="overlay_label" type="xstring" value="Overlay"/>
        <entry key="overlay_style" type="xstring" value="lines"/>
        <entry key="overlay_column" type="xstring" value=""/>
        <entry key="second_label" type="xstring" value="Second overlay"/>
        <entry key="second_style" type="xstring" value="lines"/>
        <entry key="second_column" type="xstring" value=""/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Indices figure"/>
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
