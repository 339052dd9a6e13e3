<?xml version="1.0" encoding="UTF-8"?>
<config>
  <default>
    <design>
      <header>
        <brand_color>#2f5fd0</brand_color>
        <welcome>Welcome</welcome>
      </header>
      <announcement>
        <enabled>0</enabled>
      </announcement>
      <head>
        <default_title>My shop</default_title>
      </head>
    </design>
  </default>
</config>
