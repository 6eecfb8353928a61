<?xml version="1.0"?>
<network version="1.0">
  <networkStructure>
    <nodes coordinatesType="geographical">
      <node id="1"><coordinates><x>5</x><y>60</y></coordinates></node>
      <node id="2"/><node id="3"/><node id="4"/><node id="5"/><node id="6"/>
    </nodes>
    <links>
      <link id="a"><source>1</source><target> 2 </target></link>
      <link id="b"><source>1</source><target>3</target></link>
      <link id="c"><source>2</source><target>3</target></link>
      <link id="d"><source>3</source><target>4</target></link>
      <link id="e"><source>4</source><target>5</target></link>
    </links>
  </networkStructure>
  <demands><demand id="f"><source>1</source><target>6</target></demand></demands>
</network>
