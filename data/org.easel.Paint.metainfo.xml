<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.easel.Paint</id>
  <name>Easel Paint</name>
  <summary>Draw with shapes that stay editable</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT OR Apache-2.0</project_license>
  <developer_name>The Easel contributors</developer_name>
  <description>
    <p>
      Easel Paint has the tools of a simple paint program, but every line, fill and word that you
      draw can be moved, reshaped and restyled afterwards.
    </p>
    <p>
      It opens SVG drawings and common picture formats, and exports to those and to PDF. For students
      of computer graphics, it runs drawing scripts step by step with the classic pixel algorithms.
    </p>
  </description>
  <launchable type="desktop-id">org.easel.Paint.desktop</launchable>
  <provides>
    <binary>easel-paint</binary>
    <mediatype>application/x-easel</mediatype>
  </provides>
  <requires>
    <display_length compare="ge">600</display_length>
  </requires>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-20"/>
  </releases>
</component>
