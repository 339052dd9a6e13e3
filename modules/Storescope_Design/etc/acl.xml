<?xml version="1.0" encoding="UTF-8"?>
<config>
  <acl>
    <resources>
      <resource id="Magento_Backend::admin">
        <resource id="Magento_Backend::stores">
          <resource id="Magento_Backend::stores_settings">
            <resource id="Magento_Config::config">
              <resource id="Storescope_Design::design" title="Appearance" sortOrder="30"/>
            </resource>
          </resource>
        </resource>
      </resource>
    </resources>
  </acl>
</config>
