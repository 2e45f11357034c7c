(: Every name with its class: <name class="PERSON" positions="0 1">Alan Turing</name>
   The corpus needs named entities: paxflow run INPUT -o DIR --set spacy.entities=true :)

for $name in //node[alpino:name(.)][alpino:neclass(.)]
order by number($name/@begin)
return
  <name class="{alpino:neclass($name)}" positions="{alpino:positions($name)}">{
    alpino:yield($name)
  }</name>
