<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-fsp">
    <comment>FSP model</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mayhap"/>
    <glob pattern="*.lts"/>
    <glob pattern="*.fsp"/>
  </mime-type>
  <mime-type type="text/x-dmts">
    <comment>Disjunctive modal transition system</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mayhap"/>
    <glob pattern="*.dmts"/>
  </mime-type>
  <mime-type type="text/x-aldebaran">
    <comment>Aldebaran transition system</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mayhap"/>
    <glob pattern="*.aut"/>
  </mime-type>
  <mime-type type="text/x-mc2">
    <comment>MC2 model</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mayhap"/>
    <!-- WarpScript has this extension too, and keeps it unless the text is MC2's. -->
    <glob pattern="*.mc2" weight="40"/>
    <magic priority="40">
      <match type="string" offset="0" value="vars">
        <match type="string" offset="4:4096" value="rules"/>
      </match>
      <match type="string" offset="0:4096" value="\nvars">
        <match type="string" offset="0:4096" value="rules"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="text/x-fvs">
    <comment>FVS scenarios</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mayhap"/>
    <glob pattern="*.fvs"/>
  </mime-type>
</mime-info>
