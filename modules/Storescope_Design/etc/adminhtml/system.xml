<?xml version="1.0" encoding="UTF-8"?>
<config>
  <system>
    <section id="design" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
      <label>Appearance</label>
      <tab>general</tab>
      <resource>Storescope_Design::design</resource>
      <group id="header" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Brand</label>
        <attribute type="expanded">1</attribute>
        <field id="logo_src" type="image" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Logo</label>
          <backend_model>Magento\Config\Model\Config\Backend\Image\Logo</backend_model>
          <upload_dir config="system/filesystem/media" scope_info="1">logo</upload_dir>
          <base_url type="media" scope_info="1">logo</base_url>
        </field>
        <field id="logo_alt" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Logo description</label>
          <comment>Read aloud in place of the image.</comment>
        </field>
        <field id="brand_color" type="color" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Brand colour</label>
        </field>
        <field id="typeface" type="select" sortOrder="35" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Typeface</label>
          <source_model>Storescope\Design\Source\Typefaces</source_model>
        </field>
        <field id="welcome" type="text" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Greeting</label>
        </field>
      </group>
      <group id="announcement" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Announcement bar</label>
        <field id="enabled" type="select" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
          <label>Show an announcement</label>
          <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
        </field>
        <field id="text" type="text" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Text</label>
          <validate>required-entry validate-length maximum-length-140</validate>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="link" type="text" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Link</label>
          <validate>validate-url</validate>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="last_day" type="date" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Last day</label>
          <comment>When empty, it stays until you turn it off.</comment>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
      </group>
      <group id="head" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Search engines and tabs</label>
        <field id="default_title" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Page title</label>
          <validate>validate-no-html-tags</validate>
        </field>
        <field id="default_description" type="textarea" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Page description</label>
          <frontend_model>Storescope\Design\Field\SearchSnippet</frontend_model>
          <validate>validate-no-html-tags</validate>
        </field>
        <field id="shortcut_icon" type="image" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Tab icon</label>
          <backend_model>Magento\Config\Model\Config\Backend\Image\Favicon</backend_model>
          <upload_dir config="system/filesystem/media" scope_info="1">favicon</upload_dir>
          <base_url type="media" scope_info="1">favicon</base_url>
        </field>
      </group>
      <group id="footer" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
        <label>Footer</label>
        <field id="copyright" type="text" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Copyright line</label>
        </field>
        <field id="absolute_footer" type="editor" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Closing text</label>
        </field>
        <field id="terms" type="file" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
          <label>Terms of sale</label>
          <comment>A PDF for customers to download.</comment>
          <backend_model>Magento\Config\Model\Config\Backend\File\Pdf</backend_model>
          <upload_dir config="system/filesystem/media" scope_info="1">legal</upload_dir>
          <base_url type="media" scope_info="1">legal</base_url>
        </field>
      </group>
    </section>
  </system>
</config>
