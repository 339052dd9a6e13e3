<?xml version="1.0" encoding="UTF-8"?>
<config>
  <default>
    <payment>
      <card>
        <active>0</active>
        <title>Credit or debit card</title>
        <mode>test</mode>
        <payment_action>authorize_capture</payment_action>
        <cctypes>AE,VI,MC</cctypes>
        <allowspecific>0</allowspecific>
        <sort_order>10</sort_order>
      </card>
      <banktransfer>
        <active>1</active>
        <title>Bank transfer</title>
        <instructions>Give your order number as the reference. We ship once the money has arrived.</instructions>
        <allowspecific>0</allowspecific>
        <sort_order>20</sort_order>
      </banktransfer>
    </payment>
  </default>
</config>
