<?xml version="1.0" encoding="UTF-8"?>
<config>
  <default>
    <general>
      <store_information>
        <name>My shop</name>
        <country_id>US</country_id>
      </store_information>
      <locale>
        <code>en_US</code>
        <timezone>UTC</timezone>
        <weight_unit>kgs</weight_unit>
        <firstday>1</firstday>
        <weekend>0,6</weekend>
      </locale>
      <country>
        <default>US</default>
        <allow>AT,CA,CH,DE,ES,FR,GB,IE,IT,MX,NL,US</allow>
        <optional_zip_countries>IE</optional_zip_countries>
      </country>
      <single_store_mode>
        <enabled>0</enabled>
      </single_store_mode>
    </general>
  </default>
</config>
