<?xml version="1.0" encoding="UTF-8"?>
<treebank>
<alpino_ds version="1.3" language="en" layer="Pas">
  <node id="0" rel="top" begin="0" end="6" cat="top">
    <node id="1" rel="--" begin="0" end="6" cat="smain">
      <node id="2" rel="nsubj" begin="0" end="1" pos="name" postag="NNP" root="Zoë" lemma="Zoë" word="Zoë"/>
      <node id="3" rel="nsubj" begin="1" end="2" pos="noun" postag="NNS" root="🙂" lemma="🙂" word="🙂"/>
      <node id="4" rel="hd" begin="2" end="3" pos="verb" postag="VBD" root="open" lemma="open" word="opened"/>
      <node id="5" rel="dobj" begin="3" end="5" cat="np">
        <node id="6" rel="det" begin="3" end="4" pos="det" postag="DT" root="the" lemma="the" word="the"/>
        <node id="7" rel="hd" begin="4" end="5" pos="noun" postag="NN" root="café" lemma="café" word="café" space="no"/>
      </node>
      <node id="8" rel="punct" begin="5" end="6" pos="punct" postag="." root="." lemma="." word="."/>
    </node>
  </node>
  <sentence sentid="0">Zoë 🙂 opened the café .</sentence>
  <pas id="0" predicate="open" head="opened" text="opened" node="4" positions="2" negated="false" kind="clause" voice="active" status="asserted" confidence="0.913">
    <subject lemma="🙂" head="🙂" text="🙂" node="3" positions="1" role="subject"/>
    <object lemma="café" head="café" text="the café" node="7" positions="3 4" role="object"/>
  </pas>
</alpino_ds>
<alpino_ds version="1.3" language="en" layer="Pas">
  <node id="0" rel="top" begin="0" end="4" cat="top">
    <node id="1" rel="--" begin="0" end="4" cat="smain">
      <node id="2" rel="nsubj" begin="0" end="1" pos="name" postag="NNP" root="Acme" lemma="Acme" word="Acme"/>
      <node id="3" rel="hd" begin="1" end="2" pos="verb" postag="VBD" root="acquire" lemma="acquire" word="acquired"/>
      <node id="4" rel="dobj" begin="2" end="3" pos="name" postag="NNP" root="Globex" lemma="Globex" word="Globex" space="no"/>
      <node id="5" rel="punct" begin="3" end="4" pos="punct" postag="." root="." lemma="." word="."/>
    </node>
  </node>
  <sentence sentid="1">Acme acquired Globex .</sentence>
  <pas id="1" predicate="acquire" head="acquired" text="acquired" node="3" positions="1" negated="false" kind="clause" voice="active" status="asserted" confidence="0.904">
    <subject lemma="Acme" head="Acme" text="Acme" node="2" positions="0" role="subject"/>
    <object lemma="Globex" head="Globex" text="Globex" node="4" positions="2" role="object"/>
  </pas>
</alpino_ds>
</treebank>
