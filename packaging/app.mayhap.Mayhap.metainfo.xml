<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.mayhap.Mayhap</id>
  <name>Mayhap</name>
  <summary>Write, draw and check behaviour models</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Mayhap is a workbench for models of how concurrent systems behave. It draws and animates a model, and checks
      it for deadlock, safety, progress and temporal properties. Each verdict comes with its explanation.
    </p>
    <p>
      A model may leave questions open. Mayhap then says which properties depend on the answers. It also compares
      and merges models, and synthesises controllers from goals.
    </p>
  </description>
  <launchable type="desktop-id">mayhap.desktop</launchable>
  <provides>
    <binary>mayhap</binary>
    <mediatype>text/x-fsp</mediatype>
    <mediatype>text/x-dmts</mediatype>
    <mediatype>text/x-aldebaran</mediatype>
    <mediatype>text/x-mc2</mediatype>
    <mediatype>text/x-fvs</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
