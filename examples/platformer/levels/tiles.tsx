<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.8" name="tiles" tilewidth="16" tileheight="16" tilecount="144" columns="16">
 <image source="tiles.png" width="256" height="144"/>
 <tile id="48">
  <animation>
   <frame tileid="48" duration="167"/>
   <frame tileid="49" duration="167"/>
   <frame tileid="50" duration="167"/>
   <frame tileid="51" duration="167"/>
  </animation>
 </tile>
 <tile id="53">
  <animation>
   <frame tileid="53" duration="100"/>
   <frame tileid="54" duration="100"/>
   <frame tileid="55" duration="100"/>
   <frame tileid="56" duration="100"/>
  </animation>
 </tile>
</tileset>
