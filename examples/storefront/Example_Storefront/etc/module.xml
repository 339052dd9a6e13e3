<?xml version="1.0"?>
<config>
    <module name="Example_Storefront"/>
</config>
