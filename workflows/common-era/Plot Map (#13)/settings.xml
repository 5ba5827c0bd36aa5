<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" key="settings.xml">
    <entry key="factory" type="xstring" value="org.paleofield.knime.nodes.PlotMapFactory"/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="node-name" type="xstring" value="Plot Map"/>
    <entry key="node-bundle-name" type="xstring" value="Paleofield for KNIME"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.paleofield.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Paleofield"/>
    <entry key="node-feature-name" type="xstring" value="Paleofield"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.paleofield.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Paleofield"/>
    <config key="model">
        <entry key="statistics" type="xstring" value="correlation, crpss, ce, prior_ce, coverage_90, prior_coverage_90"/>
        <entry key="variables" type="xstring" value=""/>
        <entry key="ages" type="xstring" value=""/>
        <entry key="times" type="xstring" value=""/>
        <entry key="months" type="xstring" value=""/>
        <entry key="members" type="xstring" value=""/>
        <entry key="title" type="xstring" value="Skill in the test years"/>
        <entry key="file" type="xstring" value=""/>
        <entry key="caption" type="xstring" value=""/>
        <entry key="show_title" type="xboolean" value="true"/>
        <entry key="columns" type="xint" value="2"/>
        <entry key="dpi" type="xint" value="150"/>
        <entry key="projection" type="xstring" value="automatic"/>
        <entry key="central_longitude" type="xdouble" value="0"/>
        <entry key="cover" type="xstring" value="none"/>
        <entry key="significance" type="xboolean" value="true"/>
        <entry key="mask_statistic" type="xstring" value=""/>
        <entry key="mask_below" type="xdouble" value="0.05"/>
        <entry key="scale" type="xstring" value="automatic"/>
        <entry key="minimum" type="xstring" value=""/>
        <entry key="maximum" type="xstring" value=""/>
        <entry key="share_scale" type="xstring" value="variable"/>
        <entry key="colour_sites" type="xboolean" value="true"/>
        <entry key="site_column" type="xstring" value=""/>
        <entry key="site_rows" type="xstring" value=""/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Skill maps"/>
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
