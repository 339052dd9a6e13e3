/** A widget.xml with a parameter of each kind. */
export const WIDGETS_XML = `<widgets xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <widget id="promo" class="Test\\Shop\\Block\\Promo" is_email_compatible="true">
    <label>Promo strip</label><description>A line of text above the page</description>
    <parameters>
      <parameter name="headline" xsi:type="text" required="true" sort_order="1"><label>Headline</label></parameter>
      <parameter name="look" xsi:type="select" sort_order="2"><label>Look</label><options>
        <option name="plain" value="plain"><label>Plain</label></option>
        <option name="timer" value="timer"><label>With a timer</label></option>
      </options></parameter>
      <parameter name="hours" xsi:type="text" required="true" sort_order="3"><label>Hours</label>
        <depends><parameter name="look" value="timer"/></depends>
      </parameter>
      <parameter name="page_id" xsi:type="block" sort_order="4"><label>Page</label><block class="Test\\Shop\\Block\\PageChooser"/></parameter>
      <parameter name="template" xsi:type="text" visible="false" sort_order="5"><value>promo.phtml</value></parameter>
    </parameters>
  </widget>
  <widget id="list" class="Test\\Shop\\Block\\Items">
    <label>Item list</label>
    <parameters>
      <parameter name="show_pager" xsi:type="select" source_model="Magento\\Config\\Model\\Config\\Source\\Yesno"><label>Pager</label></parameter>
      <parameter name="unique_id" xsi:type="text" visible="false"/>
      <parameter name="condition" xsi:type="conditions" class="Test\\Shop\\Block\\Rules"><label>Conditions</label></parameter>
    </parameters>
  </widget>
</widgets>`;
