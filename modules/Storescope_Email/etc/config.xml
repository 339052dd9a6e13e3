<?xml version="1.0" encoding="UTF-8"?>
<config>
  <default>
    <trans_email>
      <ident_general>
        <name>My shop</name>
        <email>hello@example.com</email>
      </ident_general>
      <ident_sales>
        <name>My shop orders</name>
        <email>orders@example.com</email>
      </ident_sales>
      <ident_support>
        <name>My shop support</name>
        <email>help@example.com</email>
      </ident_support>
    </trans_email>
    <sales_email>
      <order>
        <enabled>1</enabled>
        <identity>sales</identity>
        <copy_method>bcc</copy_method>
      </order>
    </sales_email>
  </default>
</config>
