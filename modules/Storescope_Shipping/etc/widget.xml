<?xml version="1.0" encoding="UTF-8"?>
<widgets xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <widget id="delivery_promise" class="Storescope\Shipping\Widget\DeliveryPromise">
    <label>Delivery promise</label>
    <description>Tells customers how soon an order leaves.</description>
    <parameters>
      <parameter name="heading" xsi:type="text" visible="true" required="true">
        <label>Heading</label>
        <value>Order today, and it leaves today</value>
      </parameter>
      <parameter name="method" xsi:type="block" visible="true">
        <label>Delivery method</label>
        <block class="Storescope\Shipping\Source\ActiveMethods"/>
      </parameter>
      <parameter name="style" xsi:type="select" visible="true">
        <label>Style</label>
        <options>
          <option name="line" value="line" selected="true"><label>One line</label></option>
          <option name="countdown" value="countdown"><label>Countdown</label></option>
        </options>
      </parameter>
      <parameter name="late_text" xsi:type="text" visible="true">
        <label>After the cut-off</label>
        <depends>
          <parameter name="style" value="countdown"/>
        </depends>
      </parameter>
    </parameters>
  </widget>
</widgets>
