<?xml version="1.0" encoding="UTF-8"?>
<treebank source="tests">
  <!-- The first tree has an index, two multi-word units and a discontinuous ppart. -->
  <alpino_ds version="1.3">
    <node begin="0" cat="top" end="10" id="0" rel="top">
      <node begin="0" cat="smain" end="10" id="1" rel="--">
        <node begin="4" end="5" id="2" pos="verb" rel="hd" root="word" word="werd"/>
        <node begin="5" cat="mwu" end="7" id="3" index="1" rel="su">
          <node begin="5" end="6" id="4" neclass="PER" pos="name" rel="mwp" root="Willem" word="Willem"/>
          <node begin="6" end="7" id="5" neclass="PER" pos="name" rel="mwp" root="Oranje" word="Oranje"/>
        </node>
        <node begin="0" cat="ppart" end="10" id="6" rel="vc">
          <node begin="0" cat="pp" end="4" id="7" rel="mod">
            <node begin="0" end="1" id="8" pos="prep" rel="hd" root="op" word="Op"/>
            <node begin="1" cat="mwu" end="4" id="9" rel="obj1">
              <node begin="1" end="2" id="10" pos="noun" rel="mwp" root="10" word="10"/>
              <node begin="2" end="3" id="11" pos="noun" rel="mwp" root="juli" word="juli"/>
              <node begin="3" end="4" id="12" pos="noun" rel="mwp" root="1584" word="1584"/>
            </node>
          </node>
          <node begin="5" end="7" id="13" index="1" rel="obj1"/>
          <node begin="9" end="10" id="14" pos="verb" rel="hd" root="vermoord" word="vermoord"/>
          <node begin="7" cat="pp" end="9" id="15" rel="mod">
            <node begin="7" end="8" id="16" pos="prep" rel="hd" root="in" word="in"/>
            <node begin="8" end="9" id="17" neclass="LOC" pos="name" rel="obj1" root="Delft" word="Delft"/>
          </node>
        </node>
      </node>
    </node>
    <sentence sentid="a">Op 10 juli 1584 werd Willem Oranje in Delft vermoord .</sentence>
    <comments>
      <comment>Één &lt;opmerking&gt; &amp; meer</comment>
    </comments>
  </alpino_ds>
  <alpino_ds version="1.3">
    <node begin="0" cat="top" end="6" id="0" rel="top">
      <node begin="0" cat="smain" end="6" id="1" rel="--">
        <node begin="0" cat="np" end="3" id="2" rel="su">
          <node begin="0" end="1" id="3" pos="det" rel="det" root="de" word="De"/>
          <node begin="1" end="2" id="4" pos="noun" rel="hd" root="humanist" word="humanist"/>
          <node begin="2" end="3" id="5" neclass="PER" pos="name" rel="app" root="Erasmus" word="Erasmus"/>
        </node>
        <node begin="3" end="4" id="6" pos="verb" rel="hd" root="sterf" word="stierf"/>
        <node begin="4" cat="pp" end="6" id="7" rel="pc">
          <node begin="4" end="5" id="8" pos="prep" rel="hd" root="aan" word="aan"/>
          <node begin="5" end="6" id="9" pos="noun" rel="obj1" root="dysenterie" word="dysenterie"/>
        </node>
      </node>
    </node>
    <sentence sentid="b">De humanist Erasmus stierf aan dysenterie</sentence>
  </alpino_ds>
</treebank>
