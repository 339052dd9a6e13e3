<?xml version="1.0" encoding="UTF-8"?>
<config>
  <module name="Storescope_Shipping">
    <sequence>
      <module name="Storescope_General"/>
    </sequence>
  </module>
</config>
