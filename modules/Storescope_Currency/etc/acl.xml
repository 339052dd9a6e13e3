<?xml version="1.0" encoding="UTF-8"?>
<config>
  <acl>
    <resources>
      <resource id="Magento_Backend::admin">
        <resource id="Magento_Backend::stores">
          <resource id="Magento_Backend::stores_settings">
            <resource id="Magento_Config::config">
              <resource id="Storescope_Currency::currency" title="Currency" sortOrder="40"/>
            </resource>
          </resource>
        </resource>
      </resource>
    </resources>
  </acl>
</config>
